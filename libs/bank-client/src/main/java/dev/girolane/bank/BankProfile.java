package dev.girolane.bank;

import dev.girolane.model.Mode;
import dev.girolane.money.Bic;
import java.net.URI;
import java.time.Duration;

/**
 * How to reach one bank.
 *
 * @param url the base of its API, before the dialect's paths
 * @param readInterval how often its statements may be read
 * @param deltaReads whether it can list only the entries after a given one
 */
public record BankProfile(
        Bic bic,
        String name,
        Mode mode,
        String url,
        Dialect dialect,
        BankCredentials credentials,
        Duration readInterval,
        boolean deltaReads) {
    public boolean has(Dialect.Feature feature) {
        return dialect.has(feature);
    }

    /** A BIC says where its bank is. */
    public String country() {
        return bic.value().substring(4, 6);
    }

    /** The address of a path at this bank. A whole URL stays as it is. */
    public URI resolve(String path) {
        return URI.create(path.startsWith("/") ? url + path : path);
    }

    @Override
    public String toString() {
        return "BankProfile[" + bic + "]";
    }
}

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

    /** Returns another bank that is reached in the same way, as an aggregator's banks are. */
    public BankProfile forBank(Bic otherBic, String otherName) {
        return new BankProfile(otherBic, otherName, mode, url, dialect, credentials, readInterval, deltaReads);
    }

    /** Returns the country code that is part of the BIC. */
    public String country() {
        return bic.value().substring(4, 6);
    }

    /**
     * Resolves a path against this bank's URL. An absolute URL is returned as it is. {@code {auth}} stands for the bank's URL with
     * {@code auth.} in place of a leading {@code api.} in its host.
     */
    public URI resolve(String path) {
        if (path.startsWith("{auth}")) {
            return URI.create(path.replace("{auth}", url.replaceFirst("://api\\.", "://auth.")));
        }
        return URI.create(path.startsWith("/") ? url + path : path);
    }

    @Override
    public String toString() {
        return "BankProfile[" + bic + "]";
    }
}

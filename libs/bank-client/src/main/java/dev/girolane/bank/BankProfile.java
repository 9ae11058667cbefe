package dev.girolane.bank;

import dev.girolane.events.Mode;
import dev.girolane.money.Bic;
import java.time.Duration;

/**
 * How to reach one bank.
 *
 * @param url the base of its Berlin Group API, before {@code /v1}
 * @param readInterval how often its statements may be read
 * @param deltaReads whether it can list only the entries after a given one
 */
public record BankProfile(
        Bic bic, String name, Mode mode, String url, String token, Duration readInterval, boolean deltaReads) {
    @Override
    public String toString() {
        return "BankProfile[" + bic + "]";
    }
}

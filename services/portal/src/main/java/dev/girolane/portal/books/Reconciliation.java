package dev.girolane.portal.books;

import dev.girolane.money.Iban;
import java.time.Instant;
import java.util.Currency;
import org.jspecify.annotations.Nullable;

/** One collection account's books, held against its bank. */
public record Reconciliation(
        String collectionAccountId,
        Iban iban,
        Currency currency,
        @Nullable Long bankBalance,
        @Nullable Instant bankBalanceAt,
        long ledgerBalance,
        @Nullable Long difference,
        long suspense,
        long inFlight,
        @Nullable String sendingStopped,
        long unproved,
        long unprovedEntries) {

    public String verdict() {
        return bankBalance == null || difference == null ? "no_balance_yet" : difference == 0 ? "agrees" : "differs";
    }
}

package dev.girolane.portal.books;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.money.Iban;
import dev.girolane.portal.page.Formats;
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

    public String remedy() {
        return switch (requireNonNullElse(sendingStopped, "")) {
            case "statement_stale" ->
                "Its statement is overdue. Mend the feed, import a recent statement, or type today's balance.";
            case "balance_differs" -> "The bank's balance is not the books'.";
            case "withdrawal_under_way" -> "An import is being withdrawn. Sending goes on by itself when that is done.";
            case "unknown_debit" ->
                "A debit has one of our references, and nothing explains it. Assign it among the unmatched entries, or withdraw its file if that was a wrong one.";
            default -> Formats.words(sendingStopped);
        };
    }
}

package dev.girolane.portal.books;

import java.util.Currency;
import java.util.List;

/** What an import or a withdrawal does to one collection account's books. */
public record Effects(
        Currency currency,
        long entries,
        boolean complete,
        Tally settled,
        Tally unsettled,
        Tally debitSums,
        Tally suspense,
        Tally unlisted,
        Tally completed,
        Tally reopened,
        Tally sentBack,
        Tally cancelled,
        Tally alreadyLeft,
        List<Overdraft> overdrawn) {
    public record Tally(long count, long amount, List<String> ids) {}

    public record Overdraft(String accountId, long available) {}
}

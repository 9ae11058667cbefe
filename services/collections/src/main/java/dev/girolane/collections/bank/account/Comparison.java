package dev.girolane.collections.bank.account;

import dev.girolane.model.feed.BankBalance;

/** The bank's balance beside the books' at the same place in the statement. */
public record Comparison(BankBalance bank, long books) {
    public long difference() {
        return Math.subtractExact(bank.amount(), books);
    }
}

package dev.girolane.model.feed;

import dev.girolane.model.id.CollectionAccountId;
import java.util.List;

/** The bank's latest balance of some feeds. One that has none, or is not known, is left out. */
public record BankBalances(List<Entry> feeds) {
    public record Entry(CollectionAccountId id, BankBalance balance) {}

    public record Question(List<CollectionAccountId> feeds) {}
}

package dev.girolane.model.feed;

import org.jspecify.annotations.Nullable;

/**
 * An entry with its place in its account's sequence, which starts at 1 and has no gaps.
 *
 * @param refines the sequence of an earlier entry, when this is no new money but only a fuller account of that one
 * @param withdraws the sequence of an earlier entry, when this says that the bank never booked that one
 */
public record NumberedEntry(
        long sequence,
        BankEntry entry,
        @Nullable Long refines,
        @Nullable Long withdraws) {
    public NumberedEntry(long sequence, BankEntry entry, @Nullable Long refines) {
        this(sequence, entry, refines, null);
    }
}

package dev.girolane.collections.books.rules;

import dev.girolane.events.Mode;
import dev.girolane.events.feed.BankEntry;
import dev.girolane.events.id.CollectionAccountId;
import dev.girolane.events.id.SeriesId;
import org.jspecify.annotations.Nullable;

/**
 * An entry that has gone to suspense.
 *
 * @param sequence its place in the statement; none for money that came back after the operator had sent it back
 * @param series whose next payment it waits for
 * @param alarming a debit with one of our references that the books cannot account for
 */
public record Unmatched(
        Mode mode,
        CollectionAccountId account,
        @Nullable Long sequence,
        BankEntry entry,
        @Nullable SeriesId series,
        boolean alarming) {}

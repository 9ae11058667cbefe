package dev.girolane.ais.entry.rules;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * An entry as one listing shows it.
 *
 * @param valueDay only if it has one reference, and a value date that is not its booking date
 * @param isMoney false for a notification with no id, which may describe an entry but never adds one
 * @param sameAs the sighting that described its entry when they were last compared, which may be itself
 * @param describes the entry in the feed that has its words, if one has
 */
public record Sighting(
        long id,
        Listing listing,
        @Nullable LocalDate valueDay,
        Clues clues,
        boolean isMoney,
        long sameAs,
        @Nullable Booked describes) {
    /** An entry in the feed. */
    public record Booked(long sequence, boolean detailed) {}

    LocalDate day() {
        return listing.day();
    }

    /** Whether one is dated as the other's value date is. */
    boolean sharesValueDay(Sighting other) {
        return day().equals(other.valueDay) || other.day().equals(valueDay);
    }

    /** Whether something proves that the two are different entries. */
    boolean contradicts(Sighting other) {
        return listing.id() == other.listing.id()
                || clues.namesOtherReference(other.clues)
                || clues.namesOtherPayer(other.clues)
                || (listing.isWordedLike(other.listing)
                        && !listing.overlaps(other.listing)
                        && clues.isWordedOtherwise(other.clues));
    }
}

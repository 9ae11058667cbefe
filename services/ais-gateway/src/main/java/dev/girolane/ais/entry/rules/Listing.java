package dev.girolane.ais.entry.rules;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * What one source shows of one day. No two of its sightings are the same entry.
 *
 * @param format is the same for sources that word an entry alike, and give it the same id
 * @param whole whether it is known to show all of its day
 * @param segment its statement, if that starts or ends on this day and its balances add up
 */
public record Listing(
        long id,
        LocalDate day,
        Kind kind,
        String format,
        boolean whole,
        @Nullable Segment segment,
        boolean withdrawn) {
    public enum Kind {
        STATEMENT,
        /** A file that tells of only some entries. */
        NOTIFICATION,
        /** The bank's API. */
        BANK,
        /** Entries that were stored before there were listings. All of them are different. */
        EARLIER
    }

    /** Starts the format of every CSV file and sheet. */
    public static final String TABLE = "table";

    /** The date in a table may be a value date instead. */
    boolean isByBookingDate() {
        return !format.startsWith(TABLE);
    }

    boolean isWordedLike(Listing other) {
        return kind == other.kind && format.equals(other.format);
    }

    /** Whether one of the two is known to show all that the other does. */
    boolean overlaps(Listing other) {
        return day.equals(other.day)
                && (whole
                        || other.whole
                        || (segment != null
                                && other.segment != null
                                && (segment.opening() == other.segment.opening()
                                        || segment.closing() == other.segment.closing())));
    }
}

package dev.girolane.ais.entry;

import dev.girolane.database.Statement;
import dev.girolane.model.id.CollectionAccountId;
import java.util.List;

/**
 * The staged entries of one account that are to be merged as a whole.
 *
 * @param parts of the load
 * @param chained the earlier statements that make one view with this
 */
public record EntrySource(
        CollectionAccountId feed, StagedEntries staged, List<Integer> parts, Kind kind, List<Long> chained) {
    public enum Kind {
        /** All that was booked on its days, as far as it goes. */
        STATEMENT("NULL"),
        /** The same, from the API. */
        FULL_READING("own_ref"),
        /** What the API says is new. It is trusted by its ids. */
        NEW_FROM_API("own_ref"),
        /** Trusted by its ids too; an entry with none only adds detail. */
        NOTIFICATION("NULL");

        private final String apiReference;

        Kind(String apiReference) {
            this.apiReference = apiReference;
        }

        String apiReference() {
            return apiReference;
        }
    }

    /** A statement that starts with {@code seen}, these entries, as its first common table. */
    Statement seen() {
        return Statement.of(
                "WITH seen AS NOT MATERIALIZED (SELECT * FROM staged_entry WHERE load = ? AND part = ANY (?))",
                staged.id(),
                parts.toArray(Integer[]::new));
    }
}

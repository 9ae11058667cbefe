package dev.girolane.ais.entry;

import dev.girolane.database.Statement;
import dev.girolane.model.id.CollectionAccountId;
import java.util.List;

/**
 * The staged entries of one account that are to be merged as a whole.
 *
 * @param parts the numbers under which its statements' entries were staged
 * @param chained the stored statements whose balances chain with this one, and whose entries it therefore does not repeat
 */
public record EntrySource(
        CollectionAccountId feed, StagedEntries staged, List<Integer> parts, Kind kind, List<Long> chained) {
    public enum Kind {
        /** A statement file, which lists every entry of the hours that it covers. */
        STATEMENT("NULL"),
        /** A read by date from the bank's API, which is as complete as a statement. */
        FULL_READING("own_ref"),
        /** The entries that the API lists after a given one. Their ids tell whether they are new. */
        NEW_FROM_API("own_ref"),
        /** A notification file, which lists only some entries. One with no id only adds detail to a stored entry. */
        NOTIFICATION("NULL");

        private final String apiReference;

        Kind(String apiReference) {
            this.apiReference = apiReference;
        }

        String apiReference() {
            return apiReference;
        }
    }

    /** Starts an SQL statement whose first common table, {@code staged}, holds these entries. */
    Statement withStaged() {
        return Statement.of(
                "WITH staged AS NOT MATERIALIZED (SELECT * FROM staged_entry WHERE load = ? AND part = ANY (?))",
                staged.id(),
                parts.toArray(Integer[]::new));
    }
}

package dev.girolane.ais.entry;

import dev.girolane.database.Statement;
import dev.girolane.model.id.CollectionAccountId;
import java.util.List;

/**
 * The staged entries of one account that one statement, notification or reading shows.
 *
 * @param parts the numbers under which they were staged
 */
public record EntrySource(CollectionAccountId feed, StagedEntries staged, List<Integer> parts) {
    /** Starts an SQL statement whose first common table, {@code staged}, holds these entries. */
    Statement withStaged() {
        return Statement.of(
                "WITH staged AS NOT MATERIALIZED (SELECT * FROM staged_entry WHERE load = ? AND part = ANY (?))",
                staged.id(),
                parts.toArray(Integer[]::new));
    }
}

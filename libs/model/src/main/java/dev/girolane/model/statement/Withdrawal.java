package dev.girolane.model.statement;

import dev.girolane.model.Mode;
import dev.girolane.model.feed.FeedChanges;
import java.util.List;

/** An import that has been withdrawn, or would be, and the entries that leave each account because of that. */
public record Withdrawal(StatementView statement, List<FeedChanges> changes) {
    public record Request(Mode mode, Author author, boolean dryRun) {}
}

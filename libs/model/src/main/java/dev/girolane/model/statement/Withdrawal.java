package dev.girolane.model.statement;

import dev.girolane.model.Mode;
import dev.girolane.model.feed.FeedChanges;
import dev.girolane.model.id.AccountId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An import that has been withdrawn, or would be, and the entries that leave each account because of that. */
public record Withdrawal(StatementView statement, List<FeedChanges> changes) {
    /** @param owner whose import it must be; none when the operator asks, who reaches all */
    public record Request(Mode mode, @Nullable AccountId owner, Author author, boolean dryRun) {}
}

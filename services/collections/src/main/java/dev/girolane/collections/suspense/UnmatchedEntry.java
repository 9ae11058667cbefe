package dev.girolane.collections.suspense;

import dev.girolane.collections.books.rules.Assignment;
import dev.girolane.collections.books.rules.Unmatched;
import dev.girolane.events.json.Json;
import dev.girolane.web.problem.Problem;
import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** An entry in suspense, or one that was. */
record UnmatchedEntry(
        UnmatchedId id,
        Unmatched unmatched,
        Status status,
        @Nullable Assignment assignment,
        Instant createdAt) {
    @Schema(name = "UnmatchedStatus")
    enum Status {
        OPEN,
        ASSIGNED,
        /** Sent back; the assignment names the refund. */
        RETURNED,
        /** The bank described it more fully, and it was matched again. */
        REPLACED
    }

    UnmatchedEntry in(Status next, @Nullable Assignment nextAssignment) {
        return new UnmatchedEntry(id, unmatched, next, nextAssignment, createdAt);
    }

    void require(Status expected) {
        if (status != expected) {
            throw Problem.conflict(
                    "entry_" + Json.name(status),
                    "This entry is " + Json.name(status) + ", and this needs one that is " + Json.name(expected) + ".");
        }
    }
}

package dev.girolane.model.feed;

import dev.girolane.model.id.CollectionAccountId;
import java.net.URI;
import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * How far a feed has been read.
 *
 * @param approvalUrl where the account's holder allows the reading, while the bank waits for that
 * @param freshUntil when the next reading or statement is overdue
 * @param revision of the {@link NewFeed} that it follows
 */
public record FeedView(
        CollectionAccountId id,
        long lastSequence,
        boolean reading,
        @Nullable URI approvalUrl,
        @Nullable BankBalance balance,
        @Nullable Instant freshUntil,
        @Nullable LocalDate consentValidUntil,
        long revision) {
    public FeedView(
            CollectionAccountId id,
            long lastSequence,
            boolean reading,
            @Nullable URI approvalUrl,
            @Nullable BankBalance balance,
            @Nullable Instant freshUntil) {
        this(id, lastSequence, reading, approvalUrl, balance, freshUntil, null, 0);
    }
}

package dev.girolane.model.feed;

import dev.girolane.model.id.CollectionAccountId;
import java.net.URI;
import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * How far a feed has been read.
 *
 * @param reading whether its bank allows the reading; that the last read failed is in {@code bank}
 * @param approvalUrl where the account's holder allows the reading, while that is waited for
 * @param freshUntil when the next reading or statement is overdue
 * @param revision of the {@link NewFeed} that it follows
 * @param bank absent for an account that is fed by files
 */
public record FeedView(
        CollectionAccountId id,
        long lastSequence,
        boolean reading,
        @Nullable URI approvalUrl,
        @Nullable BankBalance balance,
        @Nullable Instant freshUntil,
        @Nullable LocalDate consentValidUntil,
        long revision,
        @Nullable BankReading bank) {

    public FeedView(
            CollectionAccountId id,
            long lastSequence,
            boolean reading,
            @Nullable URI approvalUrl,
            @Nullable BankBalance balance,
            @Nullable Instant freshUntil) {
        this(id, lastSequence, reading, approvalUrl, balance, freshUntil, null, 0, null);
    }

    /** Whether entries are coming in. */
    public boolean isWorking() {
        return reading && (bank == null || bank.lastError() == null);
    }
}

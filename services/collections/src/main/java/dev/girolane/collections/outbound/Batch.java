package dev.girolane.collections.outbound;

import dev.girolane.model.files.BankOrder;
import dev.girolane.model.id.BatchId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.Scope;
import java.net.URI;
import java.time.Instant;
import java.util.Currency;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/** Refunds and payouts from one account that go to the bank together. */
@Schema(name = "OutboundBatch")
@Builder(style = BuilderStyle.STAGED, toBuilder = "from")
public record Batch(
        BatchId id,
        BatchStatus status,
        boolean sandbox,
        CollectionAccountId collectionAccountId,
        Currency currency,
        int count,
        long amount,

        @Schema(description = "For a bank with no API: the pain.001 file to upload there.") @Nullable
        String filePath,

        @Schema(
                description =
                        "For a bank with an API: where the operator signs. It is null while `blocked_by` names an obstacle.")
        @Nullable
        URI approvalUrl,

        @Schema(description = "Why a pending batch cannot be signed or downloaded now.") @Nullable
        BatchObstacle blockedBy,

        Instant createdAt,

        @Schema(description = "How far its file has come, if an EBICS connection uploads it.") @Nullable
        BankOrder bankOrder,

        @Schema(description = "When its file was first fetched, by a person or for a connection.") @Nullable
        Instant downloadedAt,

        @Nullable Instant cancelledAt) {
    /** The approval link acts at the bank, so it is for those who may make a batch. */
    Batch shownTo(Caller caller) {
        return caller.hasScope(Scope.OUTBOUND_BATCHES_WRITE)
                ? this
                : BatchBuilder.from(this).approvalUrl(null).build();
    }

    Batch behind(@Nullable BatchObstacle obstacle) {
        return obstacle == null
                ? this
                : BatchBuilder.from(this).approvalUrl(null).blockedBy(obstacle).build();
    }
}

package dev.girolane.events.outbound;

import dev.girolane.events.id.AccountId;
import dev.girolane.events.id.BatchId;
import dev.girolane.events.id.OutboundId;
import dev.girolane.events.payment.FailureReason;
import dev.girolane.money.CreditorReference;
import java.time.Instant;
import java.util.Currency;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** A payout. Events carry it without its destination. */
@Schema(name = "Payout")
public record PayoutView(
        OutboundId id,
        AccountId accountId,
        OutboundStatus status,
        @Nullable WaitingFor waitingFor,
        long version,
        boolean sandbox,
        long amount,
        Currency currency,

        @Schema(description = "What came back, if it was returned.")
        long amountReturned,

        @Nullable FailureReason failureReason,

        @Schema(description = "What the bank statement shows for it.")
        CreditorReference transferReference,

        @Nullable Destination destination,
        @Nullable BatchId batchId,
        Instant createdAt,
        @Nullable Instant completedAt) {}

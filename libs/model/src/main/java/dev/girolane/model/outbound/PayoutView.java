package dev.girolane.model.outbound;

import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.BatchId;
import dev.girolane.model.id.OutboundId;
import dev.girolane.model.payment.FailureReason;
import dev.girolane.money.CreditorReference;
import java.time.Instant;
import java.util.Currency;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/** A payout. Events carry it without its destination. */
@Schema(name = "Payout")
@Builder(style = BuilderStyle.STAGED)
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
        @Nullable BankReason bankReason,

        @Schema(description = "What the bank statement shows for it.")
        CreditorReference transferReference,

        @Nullable Destination destination,
        @Nullable BatchId batchId,
        Instant createdAt,
        @Nullable Instant completedAt) {}

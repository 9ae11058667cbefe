package dev.girolane.model.outbound;

import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.BatchId;
import dev.girolane.model.id.OutboundId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.instruction.PayeeCheck;
import dev.girolane.model.payment.FailureReason;
import dev.girolane.money.CreditorReference;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/** A refund. Events carry it without its destination. */
@Schema(name = "Refund")
@Builder(style = BuilderStyle.STAGED)
public record RefundView(
        OutboundId id,
        AccountId accountId,

        @Schema(description = "Null when an entry in suspense is sent back.") @Nullable
        PaymentId paymentId,

        Kind kind,
        OutboundStatus status,
        @Nullable WaitingFor waitingFor,

        @Schema(description = "What the operator would be agreeing to by approving it. Empty if it needs no approval.")
        List<ApprovalReason> approvalReasons,

        long version,
        boolean sandbox,

        @Schema(description = "What the payer gets, in the currency's minor unit.")
        long amount,

        Currency currency,
        long fee,

        @Schema(description = "What came back, if it was returned.")
        long amountReturned,

        @Nullable FailureReason failureReason,
        @Nullable BankReason bankReason,
        @Nullable String reason,
        Map<String, String> metadata,

        @Schema(description = "What the bank statement shows for it.")
        CreditorReference transferReference,

        @Nullable Destination destination,

        @Schema(description = "Of a destination that is not the account that paid.")
        PayeeCheck.@Nullable Result payeeCheck,

        @Nullable BatchId batchId,
        Instant createdAt,
        @Nullable Instant completedAt) {
    /** Asked for by the merchant; more than was due; or money that the payment could not take at all. */
    @Schema(name = "RefundKind")
    public enum Kind {
        REQUESTED,
        EXCESS,
        UNWANTED
    }
}

package dev.girolane.events.instruction;

import dev.girolane.events.id.InstructionId;
import dev.girolane.events.id.PaymentId;
import dev.girolane.events.payment.FailureReason;
import java.net.URI;
import org.jspecify.annotations.Nullable;

/** An instruction's present state. Of two views, the higher version is the newer. */
public record InstructionView(
        InstructionId id,
        PaymentId paymentId,
        long version,
        InstructionStatus status,
        @Nullable FailureReason failureReason,
        @Nullable URI approvalUrl) {
    public InstructionView withoutApprovalUrl() {
        return new InstructionView(id, paymentId, version, status, failureReason, null);
    }
}

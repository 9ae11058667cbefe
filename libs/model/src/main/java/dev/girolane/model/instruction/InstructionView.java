package dev.girolane.model.instruction;

import dev.girolane.model.id.InstructionId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.payment.FailureReason;
import dev.girolane.model.payment.InstructionStatus;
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

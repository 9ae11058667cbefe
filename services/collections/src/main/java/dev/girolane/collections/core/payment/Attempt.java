package dev.girolane.collections.core.payment;

import dev.girolane.model.id.InstructionId;
import dev.girolane.model.instruction.InstructionView;
import dev.girolane.model.payment.FailureReason;
import dev.girolane.model.payment.InstructionStatus;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.money.Bic;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** One trip to a bank. Its version is that of the last word heard from `pis-gateway`. */
public record Attempt(
        InstructionId id,
        Bic bank,
        long amount,
        long version,
        InstructionStatus status,
        @Nullable FailureReason failureReason,
        Instant createdAt) {
    Attempt heard(InstructionView word) {
        return new Attempt(id, bank, amount, word.version(), word.status(), word.failureReason(), createdAt);
    }

    public PaymentView.Attempt view() {
        return new PaymentView.Attempt(id, bank, status, failureReason, createdAt);
    }

    /** Whether the payer has yet to approve it. */
    public boolean isUnapproved() {
        return status == InstructionStatus.CREATED || status == InstructionStatus.AWAITING_APPROVAL;
    }

    /** Whether the payer had something to approve at the bank, and it came to nothing. */
    public boolean cameToNothing() {
        return status == InstructionStatus.FAILED || (status == InstructionStatus.ABANDONED && !neverReachedTheBank());
    }

    /** Whether the bank was down or would not start it, so that the payer never had anything to approve. */
    public boolean neverReachedTheBank() {
        return status == InstructionStatus.ABANDONED && failureReason == FailureReason.BANK_ERROR;
    }
}

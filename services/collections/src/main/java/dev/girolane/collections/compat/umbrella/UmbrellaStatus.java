package dev.girolane.collections.compat.umbrella;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.core.payment.Payment;
import dev.girolane.model.payment.FailureReason;
import dev.girolane.model.payment.InstructionStatus;
import dev.girolane.model.payment.PaymentStatus;

/** Umbrella's detailed statuses. Some depend on how a payment came to its state, so each follows from the one before. */
enum UmbrellaStatus {
    PENDING("The payer has not gone to a bank, or has come back without approving."),
    PENDING_EXTERNAL_AUTHORIZATION("The payer is at their bank."),
    PROCESSING("The bank has not said how the payment ended."),
    INITIATED("The bank never said how the payment ended."),
    SUCCESS("The payer's bank has sent the money to your own account."),
    SETTLEMENT_IN_PROGRESS("The money is sent, and not yet all on our statement."),
    SETTLEMENT_COMPLETED("The money is on our statement."),
    SETTLEMENT_INCOMPLETE("The money did not arrive in time, or the bank took it back."),
    FAILURE_GENERIC("The bank failed, and gave no reason."),
    FAILURE_PERMISSION_DENIED("The payer left the bank without approving, and did not try again in time."),
    FAILURE_CANCELED("The payment was cancelled."),
    FAILURE_EXPIRED("The payment was not approved in time."),
    FAILURE_INSUFFICIENT_FUNDS("The payer's account does not cover the payment."),
    FAILURE_DECLINED("The bank refused the payment.");

    private final String reason;

    UmbrellaStatus(String reason) {
        this.reason = reason;
    }

    String reason() {
        return reason;
    }

    String summary() {
        return switch (this) {
            case PENDING, PENDING_EXTERNAL_AUTHORIZATION, PROCESSING, INITIATED, SETTLEMENT_IN_PROGRESS -> "PENDING";
            case SUCCESS, SETTLEMENT_COMPLETED -> "COMPLETED";
            default -> "FAILED";
        };
    }

    /** Whether the merchant is told of it. Steps on the way are not sent, because a retry could bring one after the outcome. */
    boolean isOutcome() {
        return this == INITIATED || !summary().equals("PENDING");
    }

    UmbrellaStatus next(Payment before, Payment after) {
        return switch (after.status()) {
            case PENDING -> PENDING;
            case PROCESSING -> after.isInDoubt() ? PROCESSING : PENDING_EXTERNAL_AUTHORIZATION;
            case EXECUTED ->
                before.status() != PaymentStatus.EXECUTED
                        ? after.isDirect() ? SUCCESS : SETTLEMENT_IN_PROGRESS
                        : isFlaggedOverdue(before, after) ? SETTLEMENT_INCOMPLETE : this;
            case PARTIALLY_PAID -> SETTLEMENT_IN_PROGRESS;
            case SETTLED -> SETTLEMENT_COMPLETED;
            case REVERSED -> SETTLEMENT_INCOMPLETE;
            case CANCELLED -> FAILURE_CANCELED;
            case EXPIRED -> before.status() == PaymentStatus.EXPIRED ? this : onExpiry(after);
            case FAILED ->
                switch (requireNonNullElse(after.progress().failureReason(), FailureReason.BANK_ERROR)) {
                    case DECLINED -> FAILURE_DECLINED;
                    case INSUFFICIENT_FUNDS -> FAILURE_INSUFFICIENT_FUNDS;
                    case BANK_ERROR -> FAILURE_GENERIC;
                };
        };
    }

    /** Being overdue is the only event that changes nothing of an executed payment but its version. */
    private static boolean isFlaggedOverdue(Payment before, Payment after) {
        return after.progress().version() > before.progress().version()
                && after.progress().attempts().equals(before.progress().attempts())
                && after.funds().equals(before.funds());
    }

    private UmbrellaStatus onExpiry(Payment payment) {
        return switch (this) {
            case PROCESSING -> INITIATED;
            case SETTLEMENT_IN_PROGRESS -> SETTLEMENT_INCOMPLETE;
            case PENDING ->
                payment.progress().attempts().stream()
                        .filter(attempt -> attempt.status() == InstructionStatus.ABANDONED)
                        .reduce((earlier, later) -> later)
                        .map(last -> last.failureReason() == null ? FAILURE_PERMISSION_DENIED : FAILURE_GENERIC)
                        .orElse(FAILURE_EXPIRED);
            default -> FAILURE_EXPIRED;
        };
    }
}

package dev.girolane.pis.connector;

import dev.girolane.events.instruction.InstructionStatus;
import dev.girolane.events.payment.FailureReason;
import org.jspecify.annotations.Nullable;

/** What a bank said of a payment, in our terms. */
public record BankWord(InstructionStatus status, @Nullable FailureReason reason) {
    public static BankWord of(InstructionStatus status) {
        return new BankWord(status, null);
    }
}

package dev.girolane.pis.connector.berlin;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.bank.berlin.PaymentWire;
import dev.girolane.events.instruction.InstructionStatus;
import dev.girolane.events.payment.FailureReason;
import dev.girolane.pis.connector.BankWord;

/** Reads ISO 20022 transaction statuses. One that is not known is unknown, never a failure. */
final class BerlinStatuses {
    private BerlinStatuses() {}

    static BankWord read(PaymentWire.Status answer) {
        return switch (requireNonNullElse(answer.transactionStatus(), "")) {
            case "RCVD", "PATC" -> BankWord.of(InstructionStatus.AWAITING_APPROVAL);
            case "ACTC", "PDNG", "ACCP", "ACFC", "ACWC", "ACWP", "ACSP" -> BankWord.of(InstructionStatus.ACCEPTED);
            case "ACSC", "ACCC" -> BankWord.of(InstructionStatus.EXECUTED);
            case "CANC" -> BankWord.of(InstructionStatus.ABANDONED);
            case "RJCT" ->
                new BankWord(
                        InstructionStatus.FAILED,
                        requireNonNullElse(answer.fundsAvailable(), true)
                                ? FailureReason.DECLINED
                                : FailureReason.INSUFFICIENT_FUNDS);
            default -> BankWord.of(InstructionStatus.UNKNOWN);
        };
    }
}

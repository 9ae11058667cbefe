package dev.girolane.pis.connector;

import dev.girolane.model.payment.FailureReason;
import dev.girolane.model.payment.InstructionStatus;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a bank said of a payment, as an ISO 20022 status. Its {@code code} is absent where that was not understood. */
public record BankStatus(@Nullable Code code, @Nullable Boolean fundsAvailable) {
    public static final BankStatus UNKNOWN = new BankStatus(null, null);

    public enum Code {
        RCVD,
        PATC,
        ACTC,
        PDNG,
        ACCP,
        ACFC,
        ACWC,
        ACWP,
        ACSP,
        PART,
        ACSC,
        ACCC,
        CANC,
        RJCT
    }

    public static BankStatus of(Code code) {
        return new BankStatus(code, null);
    }

    public static BankStatus read(@Nullable String code, @Nullable Boolean fundsAvailable) {
        return new BankStatus(
                Stream.of(Code.values())
                        .filter(known -> known.name().equals(code))
                        .findFirst()
                        .orElse(null),
                fundsAvailable);
    }

    public InstructionStatus status() {
        return code == null
                ? InstructionStatus.UNKNOWN
                : switch (code) {
                    case RCVD, PATC -> InstructionStatus.AWAITING_APPROVAL;
                    case ACTC, PDNG, ACCP, ACFC, ACWC, ACWP, ACSP, PART -> InstructionStatus.ACCEPTED;
                    case ACSC, ACCC -> InstructionStatus.EXECUTED;
                    case CANC -> InstructionStatus.ABANDONED;
                    case RJCT -> InstructionStatus.FAILED;
                };
    }

    public @Nullable FailureReason reason() {
        return code != Code.RJCT
                ? null
                : Boolean.FALSE.equals(fundsAvailable) ? FailureReason.INSUFFICIENT_FUNDS : FailureReason.DECLINED;
    }
}

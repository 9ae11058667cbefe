package dev.girolane.pis.connector;

import dev.girolane.bank.BankProfile;
import dev.girolane.model.payment.FailureReason;
import dev.girolane.model.payment.InstructionStatus;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a bank said of a payment, as an ISO 20022 status.
 *
 * @param code absent where it was not understood
 * @param provisional whether this is the bank's outcome for now, which may yet change: a payment that is signed and never shown as
 *     settled, or one that has failed and can still be paid
 * @param unreached whether it was given up because the bank was down, before the payer had anything to sign
 */
public record BankStatus(
        @Nullable Code code, @Nullable Boolean fundsAvailable, boolean provisional, boolean unreached) {
    public static final BankStatus UNREACHED = new BankStatus(Code.CANC, null, false, true);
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

    public BankStatus(@Nullable Code code, @Nullable Boolean fundsAvailable) {
        this(code, fundsAvailable, false, false);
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

    public BankStatus forNow() {
        return new BankStatus(code, fundsAvailable, true, unreached);
    }

    /** Whether only the authorisation's own status tells if the payment is signed. */
    public boolean isAmbiguousAt(BankProfile bank) {
        return code != null
                && !status().isFinal()
                && bank.dialect().ambiguousStatuses().contains(code.name());
    }

    /** Marks a status that this bank gives only to a signed payment. */
    public BankStatus at(BankProfile bank) {
        return code != null
                        && status() == InstructionStatus.ACCEPTED
                        && bank.dialect().signedStatuses().contains(code.name())
                ? forNow()
                : this;
    }

    /** Resolves an ambiguous status. One that is signed and still only received is in doubt, and not yet an outcome. */
    public BankStatus given(boolean signed) {
        if (status() == InstructionStatus.AWAITING_APPROVAL) {
            return signed && code == Code.RCVD ? of(Code.PDNG) : this;
        }
        return signed ? forNow() : of(Code.RCVD);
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
        if (unreached) {
            return FailureReason.BANK_ERROR;
        }
        return code != Code.RJCT
                ? null
                : Boolean.FALSE.equals(fundsAvailable) ? FailureReason.INSUFFICIENT_FUNDS : FailureReason.DECLINED;
    }
}

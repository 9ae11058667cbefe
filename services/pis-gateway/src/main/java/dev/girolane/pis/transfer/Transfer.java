package dev.girolane.pis.transfer;

import dev.girolane.model.id.InstructionId;
import dev.girolane.model.instruction.Transfers;
import dev.girolane.model.payment.FailureReason;
import dev.girolane.model.payment.InstructionStatus;
import dev.girolane.pis.connector.BankStatus;
import org.jspecify.annotations.Nullable;

/**
 * @param request absent if it was withdrawn before it was asked for
 * @param authorised whether the bank may have been asked to authorise it
 */
record Transfer(
        InstructionId id,
        Transfers.@Nullable Request request,
        InstructionStatus status,
        @Nullable FailureReason failureReason,
        @Nullable String bankId,
        boolean needsSignature,
        boolean authorised,
        @Nullable String basketId) {

    /** Records the bank's id. If a race made two transfers at the bank, the first is kept and the other is never authorised. */
    Transfer created(String idAtBank, boolean signature) {
        return status != InstructionStatus.CREATED
                ? this
                : new Transfer(
                        id, request, InstructionStatus.AWAITING_APPROVAL, null, idAtBank, signature, false, null);
    }

    Transfer refused() {
        return status != InstructionStatus.CREATED ? this : in(InstructionStatus.FAILED, FailureReason.BANK_ERROR);
    }

    Transfer authorising() {
        return status != InstructionStatus.AWAITING_APPROVAL
                ? this
                : new Transfer(id, request, status, null, bankId, needsSignature, true, basketId);
    }

    Transfer inBasket(@Nullable String basket) {
        return new Transfer(id, request, status, failureReason, bankId, needsSignature, authorised, basket);
    }

    Transfer withdrawn() {
        return authorised || status.isFinal() ? this : in(InstructionStatus.ABANDONED, null);
    }

    /** Some banks call a payment accepted before it is signed, and an answer may be overtaken, so only progress counts. */
    Transfer withReport(BankStatus reported) {
        boolean progress =
                reported.status().isFinal() || (authorised && reported.status() == InstructionStatus.ACCEPTED);
        return status.isFinal() || !progress ? this : in(reported.status(), reported.reason());
    }

    Transfers.State state() {
        return new Transfers.State(id, status, failureReason, needsSignature);
    }

    Transfer in(InstructionStatus next, @Nullable FailureReason reason) {
        return new Transfer(id, request, next, reason, bankId, needsSignature, authorised, basketId);
    }
}

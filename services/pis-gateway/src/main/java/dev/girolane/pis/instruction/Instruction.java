package dev.girolane.pis.instruction;

import dev.girolane.bank.Banks;
import dev.girolane.bank.Psu;
import dev.girolane.bank.order.Credit;
import dev.girolane.bank.order.PaymentOrder;
import dev.girolane.model.id.InstructionId;
import dev.girolane.model.instruction.InstructionView;
import dev.girolane.model.instruction.NewInstruction;
import dev.girolane.model.payment.FailureReason;
import dev.girolane.model.payment.InstructionStatus;
import dev.girolane.pis.connector.BankStatus;
import dev.girolane.pis.connector.PaymentConnector;
import dev.girolane.pis.connector.Submission;
import java.net.URI;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** @param withdrawn whether the bank is to be asked to drop it while it is still unapproved */
record Instruction(
        NewInstruction request,
        long version,
        InstructionStatus status,
        @Nullable FailureReason failureReason,
        @Nullable String bankId,
        @Nullable URI approvalUrl,
        boolean withdrawn,
        Instant createdAt) {

    InstructionId id() {
        return request.id();
    }

    Instruction opened(PaymentConnector.Opened opened) {
        return status != InstructionStatus.CREATED
                ? this
                : new Instruction(
                        request,
                        version + 1,
                        InstructionStatus.AWAITING_APPROVAL,
                        null,
                        opened.bankId(),
                        opened.page(),
                        withdrawn,
                        createdAt);
    }

    /** Gives up on an instruction that was not opened. No payer was sent to approve it, so no money can move. */
    Instruction neverOpened() {
        return status != InstructionStatus.CREATED ? this : with(InstructionStatus.ABANDONED, FailureReason.BANK_ERROR);
    }

    /** Applies the bank's status. One that is not final is ignored if the instruction changed while the bank was being asked. */
    Instruction withReport(BankStatus reported, long versionWhenAsked) {
        boolean stale = version != versionWhenAsked && !reported.status().isFinal();
        return status.isFinal() || stale || reported.status() == status
                ? this
                : with(reported.status(), reported.reason());
    }

    InstructionView view() {
        return new InstructionView(
                id(),
                request.paymentId(),
                version,
                status,
                failureReason,
                status == InstructionStatus.AWAITING_APPROVAL ? approvalUrl : null);
    }

    private Instruction with(InstructionStatus next, @Nullable FailureReason reason) {
        return new Instruction(request, version + 1, next, reason, bankId, approvalUrl, withdrawn, createdAt);
    }

    Submission submission(Banks banks) {
        Credit credit = Credit.referenced(
                request.amount(),
                request.creditorIban(),
                request.creditorName(),
                request.reference(),
                request.message());
        return new Submission(
                id().value(),
                banks.require(request.mode(), request.bank()),
                PaymentOrder.single(null, credit),
                Psu.of(request.accountId(), request.payerIp()));
    }
}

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
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jilt.Opt;
import org.jspecify.annotations.Nullable;

/**
 * @param provisional whether its final status is only the bank's outcome for now, so that the bank is still asked
 * @param withdrawn whether the bank is to be asked to drop it while it is still unapproved
 * @param withdrawalAnswered whether the bank has answered that, with yes or no
 */
@Builder(style = BuilderStyle.STAGED, toBuilder = "from")
record Instruction(
        NewInstruction request,
        long version,
        InstructionStatus status,
        Instant createdAt,
        @Opt boolean provisional,
        @Nullable FailureReason failureReason,
        @Nullable String bankId,
        @Nullable URI approvalUrl,
        @Opt boolean withdrawn,
        @Opt boolean withdrawalAnswered) {

    static Instruction created(NewInstruction request, Instant now) {
        return InstructionBuilder.instruction()
                .request(request)
                .version(1)
                .status(InstructionStatus.CREATED)
                .createdAt(now)
                .build();
    }

    boolean isOver() {
        return status.isFinal() && !provisional;
    }

    InstructionId id() {
        return request.id();
    }

    Instruction opened(PaymentConnector.Opened opened) {
        return status != InstructionStatus.CREATED
                ? this
                : InstructionBuilder.from(with(InstructionStatus.AWAITING_APPROVAL, null, false))
                        .bankId(opened.bankId())
                        .approvalUrl(opened.page())
                        .build();
    }

    /** Gives up on an instruction that was not opened. No payer was sent to approve it, so no money can move. */
    Instruction neverOpened() {
        return status != InstructionStatus.CREATED
                ? this
                : with(InstructionStatus.ABANDONED, FailureReason.BANK_ERROR, false);
    }

    /**
     * Applies the bank's status. A payment that is signed counts as executed, because most banks never say more. An answer that is not
     * the bank's last word is ignored if the instruction changed while the bank was being asked.
     */
    Instruction withReport(BankStatus reported, long versionWhenAsked) {
        boolean signed = reported.provisional() && reported.status() == InstructionStatus.ACCEPTED;
        InstructionStatus next = signed ? InstructionStatus.EXECUTED : reported.status();
        boolean stale = version != versionWhenAsked && (!next.isFinal() || (provisional && reported.provisional()));
        boolean noNews = (next == status && reported.provisional() == provisional) || (provisional && !next.isFinal());
        return isOver() || stale || noNews ? this : with(next, reported.reason(), reported.provisional());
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

    private Instruction with(InstructionStatus next, @Nullable FailureReason reason, boolean forNow) {
        return InstructionBuilder.from(this)
                .version(version + 1)
                .status(next)
                .provisional(forNow)
                .failureReason(reason)
                .build();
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

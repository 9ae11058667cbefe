package dev.girolane.collections.compat.dapit;

import dev.girolane.collections.core.payment.Payment;
import dev.girolane.database.Steps;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.util.List;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/** What a payer's browser asks while it waits. It is only a view: money settles whether or not anyone polls. */
@Singleton
final class Polling {
    private final Sessions sessions;
    private final DapitReceipts dapitReceipts;

    public record Started(boolean success, String status, String reference, String message) {}

    public record Waiting(boolean success, String status, String message, int pollCount, int maxPolls) {}

    public record TimedOut(boolean success, String status, String message) {}

    public record Partial(
            boolean success,
            String status,
            BigDecimal invoiceAmount,
            BigDecimal totalPaid,
            BigDecimal amountRemaining,
            int paymentCount,
            List<DapitReceipts.Receipt> payments,
            String message) {}

    public record Confirmed(
            boolean success,
            String status,
            @Nullable String paidAt,
            BigDecimal invoiceAmount,
            BigDecimal totalPaid,
            int paymentCount,
            List<DapitReceipts.Receipt> payments,
            boolean amountMatch) {}

    @Builder(style = BuilderStyle.STAGED)
    public record Overpaid(
            boolean success,
            String status,
            @Nullable String paidAt,
            BigDecimal invoiceAmount,
            BigDecimal totalPaid,
            BigDecimal overpaidAmount,
            BigDecimal refundFee,
            BigDecimal refundNet,
            int paymentCount,
            List<DapitReceipts.Receipt> payments,
            String message) {}

    Polling(Sessions sessions, DapitReceipts dapitReceipts) {
        this.sessions = sessions;
        this.dapitReceipts = dapitReceipts;
    }

    Uni<Started> start(Session session) {
        SessionActions.requireOpen(session);
        return sessions.startPolling(session)
                .replaceWith(
                        new Started(true, "polling", session.reference(), "We are now looking for your transfer."));
    }

    Uni<? extends Record> check(Session session) {
        Payment payment = session.payment();
        if (session.isPaid()) {
            return receipts(session)
                    .chain(receipts -> dapitReceipts.excess(payment).map(excess -> paid(session, receipts, excess)));
        }
        if (session.hasEndedUnpaid()) {
            return Steps.just(timedOut());
        }
        // A page stops polling at a part payment. One that the payer has seen must not stop it again while the rest is
        // on its way.
        if (payment.funds().received().minorUnits() > session.known()) {
            return sessions.noteShown(session)
                    .chain(() -> receipts(session))
                    .map(receipts -> partial(session, receipts));
        }
        return sessions.countPoll(session)
                .<Record>map(counted -> counted.polls() > Dapit.MOST_POLLS
                        ? timedOut()
                        : new Waiting(
                                true,
                                "pending",
                                "Your transfer has not arrived yet.",
                                counted.polls(),
                                Dapit.MOST_POLLS));
    }

    /** A payment's id is no secret, so a session that has it for its token does not say who paid. */
    private Uni<List<DapitReceipts.Receipt>> receipts(Session session) {
        boolean secret = !session.token().equals(session.payment().id().value());
        return dapitReceipts
                .receipts(session.payment())
                .map(all -> all.stream()
                        .map(receipt -> secret ? receipt : new DapitReceipts.Receipt(receipt.amount(), null, null))
                        .toList());
    }

    private static Record paid(Session session, List<DapitReceipts.Receipt> receipts, DapitReceipts.Excess excess) {
        BigDecimal total = session.payment().funds().received().toDecimal();
        if (excess.paid() == 0) {
            return new Confirmed(
                    true,
                    "confirmed",
                    session.paidAt(),
                    session.invoiceAmount(),
                    total,
                    receipts.size(),
                    receipts,
                    !session.payment().hasWriteOff());
        }
        BigDecimal over = Dapit.euros(excess.paid());
        BigDecimal fee = Dapit.euros(excess.fee());
        BigDecimal net = Dapit.euros(excess.returned());
        return OverpaidBuilder.overpaid()
                .success(true)
                .status("overpaid")
                .invoiceAmount(session.invoiceAmount())
                .totalPaid(total)
                .overpaidAmount(over)
                .refundFee(fee)
                .refundNet(net)
                .paymentCount(receipts.size())
                .payments(receipts)
                .message("You paid €%s too much. After a fee of €%s, €%s goes back to you.".formatted(over, fee, net))
                .paidAt(session.paidAt())
                .build();
    }

    private static Partial partial(Session session, List<DapitReceipts.Receipt> receipts) {
        BigDecimal total = session.payment().funds().received().toDecimal();
        BigDecimal left = session.payment().outstanding().toDecimal();
        return new Partial(
                true,
                "partial",
                session.invoiceAmount(),
                total,
                left,
                receipts.size(),
                receipts,
                "€%s of €%s has arrived, and €%s is left to pay.".formatted(total, session.invoiceAmount(), left));
    }

    private static TimedOut timedOut() {
        return new TimedOut(true, "timeout", "Your transfer has not arrived. If you have sent it, contact the seller.");
    }
}

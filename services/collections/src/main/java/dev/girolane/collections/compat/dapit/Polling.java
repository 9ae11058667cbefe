package dev.girolane.collections.compat.dapit;

import dev.girolane.collections.payment.rules.Payment;
import dev.girolane.database.Steps;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a payer's browser asks while it waits. It is only a view: money settles whether or not anyone polls. */
@Singleton
final class Polling {
    private final Sessions sessions;
    private final Takings takings;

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
            List<Takings.Receipt> payments,
            String message) {}

    public record Confirmed(
            boolean success,
            String status,
            @Nullable String paidAt,
            BigDecimal invoiceAmount,
            BigDecimal totalPaid,
            int paymentCount,
            List<Takings.Receipt> payments,
            boolean amountMatch) {}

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
            List<Takings.Receipt> payments,
            String message) {}

    Polling(Sessions sessions, Takings takings) {
        this.sessions = sessions;
        this.takings = takings;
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
                    .chain(receipts -> takings.excess(payment).map(excess -> paid(session, receipts, excess)));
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
    private Uni<List<Takings.Receipt>> receipts(Session session) {
        boolean secret = !session.token().equals(session.payment().id().value());
        return takings.receipts(session.payment())
                .map(all -> all.stream()
                        .map(receipt -> secret ? receipt : new Takings.Receipt(receipt.amount(), null, null))
                        .toList());
    }

    private static Record paid(Session session, List<Takings.Receipt> receipts, Takings.Excess excess) {
        BigDecimal total = session.payment().funds().received().toDecimal();
        if (excess.paid() == 0) {
            return new Confirmed(
                    true, "confirmed", session.paidAt(), session.amount(), total, receipts.size(), receipts, true);
        }
        BigDecimal over = Dapit.euros(excess.paid());
        BigDecimal fee = Dapit.euros(excess.fee());
        BigDecimal net = Dapit.euros(excess.returned());
        return new Overpaid(
                true,
                "overpaid",
                session.paidAt(),
                session.amount(),
                total,
                over,
                fee,
                net,
                receipts.size(),
                receipts,
                "You paid €%s too much. After a fee of €%s, €%s goes back to you.".formatted(over, fee, net));
    }

    private static Partial partial(Session session, List<Takings.Receipt> receipts) {
        BigDecimal total = session.payment().funds().received().toDecimal();
        BigDecimal left = session.payment().outstanding().toDecimal();
        return new Partial(
                true,
                "partial",
                session.amount(),
                total,
                left,
                receipts.size(),
                receipts,
                "€%s of €%s has arrived, and €%s is left to pay.".formatted(total, session.amount(), left));
    }

    private static TimedOut timedOut() {
        return new TimedOut(true, "timeout", "Your transfer has not arrived. If you have sent it, contact the seller.");
    }
}

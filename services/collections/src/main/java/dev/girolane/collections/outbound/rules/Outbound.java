package dev.girolane.collections.outbound.rules;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.ledger.Posting;
import dev.girolane.collections.ledger.Posting.Book;
import dev.girolane.events.id.AccountId;
import dev.girolane.events.id.InstructionId;
import dev.girolane.events.id.OutboundId;
import dev.girolane.events.json.Json;
import dev.girolane.events.ledger.LedgerAccount;
import dev.girolane.events.ledger.Purpose;
import dev.girolane.events.outbound.OutboundStatus;
import dev.girolane.events.outbound.WaitingFor;
import dev.girolane.events.payment.FailureReason;
import dev.girolane.money.Money;
import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** A refund or a payout. Each change gives the next version. */
public record Outbound(Order order, State state) {
    public static Outbound start(Order order, State.Route route, boolean funded) {
        return new Outbound(order, new State(OutboundStatus.PENDING, 1, funded, route, false, 0, null, null));
    }

    public OutboundId id() {
        return order.id();
    }

    public OutboundStatus status() {
        return state.status();
    }

    public State.Route route() {
        return state.route();
    }

    public boolean isPayout() {
        return order.refundKind() == null;
    }

    /** The same for every try and after any restore, so that the bank can tell a repeat. */
    public InstructionId instruction() {
        return new InstructionId("ins" + id().value().substring(id().value().indexOf('_')));
    }

    /** Whether the bank may act on it. From then on only the bank's word frees its money. */
    public boolean isCommitted() {
        return status() == OutboundStatus.PENDING
                ? route().batch() != null
                : status() != OutboundStatus.CANCELLED && status() != OutboundStatus.FAILED;
    }

    public boolean isUnsent() {
        return status() == OutboundStatus.PENDING && !isCommitted();
    }

    public @Nullable WaitingFor waitingFor() {
        if (status() != OutboundStatus.PENDING) {
            return null;
        }
        return !state.funded()
                ? route().hold() == WaitingFor.RESELLER_FUNDS ? WaitingFor.RESELLER_FUNDS : WaitingFor.FUNDS
                : route().destination() == null ? WaitingFor.DESTINATION : route().hold();
    }

    /** Whether the platform sends it by itself, as opposed to a merchant or the operator choosing to part with money. */
    public boolean isUnasked() {
        return order.source() == LedgerAccount.OWED_TO_PAYER
                || order.note().equals(Order.Note.CHALLENGE)
                || (order.source() == LedgerAccount.SUSPENSE && order.note().equals(Order.Note.SERIES_ENDED));
    }

    /** What has left or is to leave, less what came back. */
    public Money outlay() {
        return status() == OutboundStatus.CANCELLED || status() == OutboundStatus.FAILED
                ? Money.zero(order.amount().currency())
                : order.amount()
                        .minus(new Money(state.returned(), order.amount().currency()));
    }

    /** The book that is short if the bank takes back a credit which this has already sent on: that of whoever chose to send it. */
    public Book riskBook() {
        return isUnasked() || order.source() == LedgerAccount.SUSPENSE
                ? Book.of(LedgerAccount.OPERATOR_FUNDS, order.collectionAccount())
                : Book.of(LedgerAccount.AVAILABLE, chosenBy());
    }

    public AccountId chosenBy() {
        return requireNonNullElse(order.note().reseller(), order.account());
    }

    public Book sourceBook() {
        return switch (order.source()) {
            case OWED_TO_PAYER -> Book.of(LedgerAccount.OWED_TO_PAYER, requireNonNull(order.payment()));
            case SUSPENSE -> Book.of(LedgerAccount.SUSPENSE, order.collectionAccount());
            default -> Book.of(order.source(), order.account());
        };
    }

    public Book inFlight() {
        return Book.of(LedgerAccount.IN_FLIGHT, order.collectionAccount());
    }

    public Purpose purpose() {
        return isPayout() ? Purpose.PAYOUT : Purpose.REFUND;
    }

    public Posting posting(String step, @Nullable LocalDate bookingDate) {
        return Posting.of(
                name() + "_" + step,
                order.amount().currency(),
                new Posting.About(order.mode(), order.account(), order.payment(), id(), order.traceparent()),
                bookingDate);
    }

    /** The type of the event that announces this state. */
    public String eventAfter(@Nullable Outbound before) {
        return name() + "."
                + (before == null ? "created" : before.status() == status() ? "updated" : Json.name(status()));
    }

    public Outbound funded(State.Route route) {
        return next(status(), true, route, state.debited(), state.returned(), null, null);
    }

    public Outbound routed(State.Route route) {
        return route.equals(route())
                ? this
                : next(status(), state.funded(), route, state.debited(), state.returned(), null, null);
    }

    public Outbound sent() {
        return next(OutboundStatus.SENT, true, route().holding(null), false, 0, null, null);
    }

    /** It never left: failed with the bank's reason, or else cancelled. */
    public Outbound ended(@Nullable FailureReason reason) {
        return next(
                reason == null ? OutboundStatus.CANCELLED : OutboundStatus.FAILED,
                false,
                route(),
                false,
                0,
                reason,
                null);
    }

    /** What the statement shows of it. A return may be read before the debit is. */
    public Outbound booked(boolean debited, long returned, Instant now) {
        OutboundStatus status =
                returned > 0 ? OutboundStatus.RETURNED : debited ? OutboundStatus.COMPLETED : OutboundStatus.SENT;
        return next(
                status,
                true,
                route().holding(null),
                debited,
                returned,
                null,
                debited ? requireNonNullElse(state.completedAt(), now) : null);
    }

    private String name() {
        return isPayout() ? "payout" : "refund";
    }

    private Outbound next(
            OutboundStatus status,
            boolean funded,
            State.Route route,
            boolean debited,
            long returned,
            @Nullable FailureReason reason,
            @Nullable Instant completedAt) {
        return new Outbound(
                order, new State(status, state.version() + 1, funded, route, debited, returned, reason, completedAt));
    }
}

package dev.girolane.collections.core.outbound;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.core.ledger.Posting;
import dev.girolane.collections.core.ledger.Posting.Book;
import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.InstructionId;
import dev.girolane.model.id.OutboundId;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.ledger.Purpose;
import dev.girolane.model.outbound.OutboundStatus;
import dev.girolane.model.outbound.WaitingFor;
import dev.girolane.model.payment.FailureReason;
import dev.girolane.money.Money;
import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** A refund or a payout. Each change gives the next version. */
public record Outbound(OutboundTerms terms, OutboundState state) {
    public static Outbound start(OutboundTerms terms, OutboundState.Route route, boolean funded) {
        return new Outbound(
                terms, new OutboundState(OutboundStatus.PENDING, 1, funded, route, false, 0, null, null, null, false));
    }

    public OutboundId id() {
        return terms.id();
    }

    public OutboundStatus status() {
        return state.status();
    }

    public OutboundState.Route route() {
        return state.route();
    }

    public boolean isPayout() {
        return terms.kind() instanceof OutboundKind.Payout;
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

    /** Whether it waits for its receiver's BIC or address. */
    public boolean lacksDetails() {
        WaitingFor waitingFor = waitingFor();
        return waitingFor != null && waitingFor.isDetail();
    }

    /** Whether the platform sends it by itself, as opposed to a merchant or the operator choosing to part with money. */
    public boolean isUnasked() {
        return terms.source() == LedgerAccount.OWED_TO_PAYER
                || terms.note().equals(OutboundTerms.Note.CHALLENGE)
                || (terms.source() == LedgerAccount.SUSPENSE
                        && (terms.note().equals(OutboundTerms.Note.SERIES_ENDED)
                                || terms.note().equals(OutboundTerms.Note.CUSTOMER_CREDIT)));
    }

    /** What has left or is to leave, less what came back. */
    public Money outlay() {
        return status() == OutboundStatus.CANCELLED || status() == OutboundStatus.FAILED
                ? Money.zero(terms.amount().currency())
                : terms.amount()
                        .minus(new Money(state.returned(), terms.amount().currency()));
    }

    /** The book that is short if the bank takes back a credit which this has already sent on: that of whoever chose to send it. */
    public Book riskBook() {
        return isUnasked() || terms.source() == LedgerAccount.SUSPENSE
                ? Book.of(LedgerAccount.OPERATOR_FUNDS, terms.collectionAccount())
                : Book.of(LedgerAccount.AVAILABLE, chosenBy());
    }

    public AccountId chosenBy() {
        return requireNonNullElse(terms.note().reseller(), terms.account());
    }

    public Book sourceBook() {
        return switch (terms.source()) {
            case OWED_TO_PAYER -> Book.of(LedgerAccount.OWED_TO_PAYER, requireNonNull(terms.payment()));
            case SUSPENSE -> Book.of(LedgerAccount.SUSPENSE, terms.collectionAccount());
            default -> Book.of(terms.source(), terms.account());
        };
    }

    public Book inFlight() {
        return Book.of(LedgerAccount.IN_FLIGHT, terms.collectionAccount());
    }

    public Purpose purpose() {
        return isPayout() ? Purpose.PAYOUT : Purpose.REFUND;
    }

    public Posting posting(String step, @Nullable LocalDate bookingDate) {
        return Posting.of(
                either("payout_", "refund_") + step,
                terms.amount().currency(),
                new Posting.About(terms.mode(), terms.account(), terms.payment(), id(), terms.traceparent()),
                bookingDate);
    }

    /** The type of the event that announces this state. */
    public EventType eventAfter(@Nullable Outbound before) {
        if (before == null) {
            return either(EventType.PAYOUT_CREATED, EventType.REFUND_CREATED);
        }
        return switch (before.status() == status() ? OutboundStatus.PENDING : status()) {
            case PENDING -> either(EventType.PAYOUT_UPDATED, EventType.REFUND_UPDATED);
            case SENT -> either(EventType.PAYOUT_SENT, EventType.REFUND_SENT);
            case COMPLETED -> either(EventType.PAYOUT_COMPLETED, EventType.REFUND_COMPLETED);
            case FAILED -> either(EventType.PAYOUT_FAILED, EventType.REFUND_FAILED);
            case CANCELLED -> either(EventType.PAYOUT_CANCELLED, EventType.REFUND_CANCELLED);
            case RETURNED -> either(EventType.PAYOUT_RETURNED, EventType.REFUND_RETURNED);
        };
    }

    public Outbound funded(OutboundState.Route route) {
        return next(status(), true, route, state.debited(), state.returned(), null, null);
    }

    public Outbound routed(OutboundState.Route route) {
        return route.equals(route())
                ? this
                : next(status(), state.funded(), route, state.debited(), state.returned(), null, null);
    }

    public Outbound sent() {
        return next(OutboundStatus.SENT, true, route().holding(null), false, 0, null, null);
    }

    /** It never left: failed with the bank's reason, or else cancelled. */
    public Outbound ended(@Nullable FailureReason reason, @Nullable String bankCode) {
        Outbound ended = next(
                reason == null ? OutboundStatus.CANCELLED : OutboundStatus.FAILED,
                false,
                route(),
                false,
                0,
                reason,
                null);
        return new Outbound(terms, ended.state().withBankCode(bankCode));
    }

    /** What the statement shows of it. A return may be read before the debit is. */
    public Outbound booked(boolean debited, long returned, Instant now) {
        OutboundStatus unbooked = state.bookedUnsent() ? OutboundStatus.PENDING : OutboundStatus.SENT;
        OutboundStatus status = returned > 0 ? OutboundStatus.RETURNED : debited ? OutboundStatus.COMPLETED : unbooked;
        return next(
                status,
                true,
                route().holding(null),
                debited,
                returned,
                null,
                debited ? requireNonNullElse(state.completedAt(), now) : null);
    }

    private <T> T either(T ofPayout, T ofRefund) {
        return isPayout() ? ofPayout : ofRefund;
    }

    private Outbound next(
            OutboundStatus status,
            boolean funded,
            OutboundState.Route route,
            boolean debited,
            long returned,
            @Nullable FailureReason reason,
            @Nullable Instant completedAt) {
        boolean bookedUnsent = (debited || returned > 0) && (isUnsent() || state.bookedUnsent());
        return new Outbound(
                terms,
                new OutboundState(
                        status,
                        state.version() + 1,
                        funded,
                        route,
                        debited,
                        returned,
                        reason,
                        null,
                        completedAt,
                        bookedUnsent));
    }
}

package dev.girolane.collections.outbound.refund;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.accounts.CachedTerms;
import dev.girolane.collections.accounts.TermsCache;
import dev.girolane.collections.books.journal.Books;
import dev.girolane.collections.books.journal.RefundBalances;
import dev.girolane.collections.books.outbound.OutboundViews;
import dev.girolane.collections.books.payment.PaymentRepository;
import dev.girolane.collections.core.credit.Use;
import dev.girolane.collections.core.debit.Debit;
import dev.girolane.collections.core.debit.DebitDays;
import dev.girolane.collections.core.journal.Balances;
import dev.girolane.collections.core.journal.Journal;
import dev.girolane.collections.core.journal.OutboundRules;
import dev.girolane.collections.core.journal.Refunds;
import dev.girolane.collections.core.journal.WaitingRefunds;
import dev.girolane.collections.core.outbound.Approval;
import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.collections.core.outbound.OutboundState;
import dev.girolane.collections.core.outbound.OutboundTerms;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.outbound.ApprovalReason;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Accepts a refund under the payment's lock, so that refunds at the same moment cannot add up to too much. Whatever is checked
 * with other services beforehand is refused only once the idempotency key has been looked at.
 */
@Singleton
public final class RequestRefund {
    private final Database database;
    private final PaymentRepository payments;
    private final TermsCache termsCache;
    private final Books books;
    private final RefundBalances balances;
    private final RefundRoutes routes;
    private final Signatory signatory;
    private final Idempotency idempotency;

    /** @param route none if it goes to whoever paid */
    private record Prepared(CachedTerms cachedTerms, OutboundState.@Nullable Route route) {}

    RequestRefund(
            Database database,
            PaymentRepository payments,
            TermsCache termsCache,
            Books books,
            RefundBalances balances,
            RefundRoutes routes,
            Signatory signatory,
            Idempotency idempotency) {
        this.signatory = signatory;
        this.database = database;
        this.payments = payments;
        this.termsCache = termsCache;
        this.books = books;
        this.balances = balances;
        this.routes = routes;
        this.idempotency = idempotency;
    }

    Uni<Answer> request(Call call, NewRefund request) {
        NewDestination given = request.destination();
        return accept(
                call,
                request,
                payment -> given == null
                        ? Steps.just(Optional.empty())
                        : routes.to(
                                        call.caller(),
                                        payment,
                                        given,
                                        request.amount(),
                                        isOwed(request) ? Use.OWED : Use.PAYMENT)
                                .map(Optional::of),
                (transaction, refund) -> Steps.just(Answer.created(OutboundViews.refund(refund))));
    }

    /** Sets the money aside, and sends nothing until the refund is {@linkplain #direct given a destination}. */
    public Uni<Answer> withoutDestination(
            Call call, NewRefund request, BiFunction<Transaction, Outbound, Uni<Answer>> answer) {
        return accept(call, request, payment -> Steps.just(Optional.of(OutboundState.Route.to(null))), answer);
    }

    /** @param known one that the caller may see */
    public Uni<Answer> direct(
            Call call, Outbound known, NewDestination destination, Function<Outbound, Answer> answer) {
        return Steps.outcomeOf(() -> routeOf(call.caller(), known, destination))
                .chain(checked -> idempotency.once(
                        call,
                        database,
                        transaction -> checked.chain(route -> direct(transaction, known, route))
                                .map(answer)));
    }

    private Uni<Outbound> direct(Transaction transaction, Outbound known, OutboundState.Route route) {
        return books.change(
                transaction, known, (journal, refund) -> WaitingRefunds.direct(journal, refund.id(), route));
    }

    /** One that lacked only its reseller's money takes its funds at once. */
    Uni<Outbound> approve(Transaction transaction, Caller caller, Outbound known) {
        return books.open(transaction, List.of(known))
                .invoke(journal -> Signatory.requireMayApprove(caller, journal.outbound(known.id())))
                .chain(journal -> fund(transaction, journal, WaitingRefunds.approve(journal, known.id()))
                        .chain(refund -> books.store(transaction, journal, refund)));
    }

    private Uni<Outbound> fund(Transaction transaction, Journal journal, Outbound refund) {
        PaymentId payment = refund.terms().payment();
        return payment == null || refund.state().funded()
                ? Steps.just(refund)
                : balances.lock(transaction, journal.payment(payment))
                        .map(free -> OutboundRules.fund(journal, refund.id(), free));
    }

    /** Money in suspense is no merchant's, so only the account's holder says where it goes. */
    private Uni<OutboundState.Route> routeOf(Caller caller, Outbound refund, NewDestination destination) {
        PaymentId payment = refund.terms().payment();
        if (payment == null) {
            return signatory
                    .require(caller, refund)
                    .replaceWith(OutboundState.Route.to(destination.toDestination())
                            .with(Approval.NONE.granting(List.of(ApprovalReason.OTHER_ACCOUNT))));
        }
        return payments.get(database, payment)
                .chain(own -> routes.to(
                        caller, own, destination, refund.terms().amount().minorUnits(), Use.PAYMENT))
                .map(route -> RefundRoutes.askedBy(caller, route));
    }

    private Uni<Answer> accept(
            Call call,
            NewRefund request,
            Function<Payment, Uni<Optional<OutboundState.Route>>> route,
            BiFunction<Transaction, Outbound, Uni<Answer>> answer) {
        Caller caller = call.caller();
        return Steps.outcomeOf(() -> payments.getOwn(database, caller, request.paymentId())
                        .chain(route::apply)
                        .chain(given -> termsCache
                                .latest(caller.accountId())
                                .map(cachedTerms -> new Prepared(cachedTerms, given.orElse(null)))))
                .chain(prepared -> idempotency.once(
                        call,
                        database,
                        transaction -> prepared.chain(own -> book(transaction, caller, request, own))
                                .chain(refund -> answer.apply(transaction, refund))));
    }

    private Uni<Outbound> book(Transaction transaction, Caller caller, NewRefund request, Prepared prepared) {
        PaymentId id = request.paymentId();
        return books.open(transaction, id, Map.of(caller.accountId(), prepared.cachedTerms()))
                .chain(journal -> balances.lockForNew(transaction, journal.payment(id))
                        .map(free -> start(journal, caller, request, prepared.route(), free))
                        .chain(refund -> books.store(transaction, journal, refund)));
    }

    private static Outbound start(
            Journal journal, Caller caller, NewRefund request, OutboundState.@Nullable Route given, Balances free) {
        PaymentId id = request.paymentId();
        OutboundTerms.Note note = new OutboundTerms.Note(
                request.reason(),
                requireNonNullElse(request.metadata(), Map.of()),
                caller.resellerActs() ? caller.resellerId() : null);
        if (note.isReserved()) {
            throw Problem.invalid("reason", "is what Girolane writes on refunds of its own. Use other words.");
        }
        if (!isOwed(request) && !requireNonNullElse(request.evenIfReturnable(), false)) {
            warnIfReturnable(journal.payment(id), DebitDays.today(journal.now()));
        }
        OutboundState.Route route = RefundRoutes.askedBy(
                caller,
                given != null
                        ? given
                        : OutboundState.Route.to(Refunds.usualDestination(journal.allocations(), id, isOwed(request))));
        return isOwed(request)
                ? Refunds.requestOwed(journal, id, request.amount(), note, route)
                : Refunds.request(journal, id, request.amount(), note, route, free);
    }

    private static void warnIfReturnable(Payment payment, LocalDate today) {
        payment.debitBooking()
                .map(Debit.Booking::returnableUntil)
                .filter(last -> !last.isBefore(today))
                .ifPresent(last -> {
                    throw Problem.conflict(
                            "still_returnable",
                            "The payer's bank can take this direct debit back until " + last
                                    + ", even after a refund, and you would then pay twice. Wait, or send even_if_returnable: true.");
                });
    }

    private static boolean isOwed(NewRefund request) {
        return requireNonNullElse(request.owed(), false);
    }
}

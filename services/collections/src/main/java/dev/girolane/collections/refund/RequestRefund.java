package dev.girolane.collections.refund;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.books.Books;
import dev.girolane.collections.books.RefundBalances;
import dev.girolane.collections.books.rules.Balances;
import dev.girolane.collections.books.rules.Journal;
import dev.girolane.collections.books.rules.Outgoing;
import dev.girolane.collections.books.rules.Refunds;
import dev.girolane.collections.credit.rules.Use;
import dev.girolane.collections.outbound.OutboundViews;
import dev.girolane.collections.outbound.rules.Approval;
import dev.girolane.collections.outbound.rules.Order;
import dev.girolane.collections.outbound.rules.Outbound;
import dev.girolane.collections.outbound.rules.State;
import dev.girolane.collections.payment.PaymentRepository;
import dev.girolane.collections.payment.rules.Payment;
import dev.girolane.collections.terms.Tariff;
import dev.girolane.collections.terms.Tariffs;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.events.id.PaymentId;
import dev.girolane.events.outbound.ApprovalReason;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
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
    private final Tariffs tariffs;
    private final Books books;
    private final RefundBalances balances;
    private final RefundRoutes routes;
    private final Idempotency idempotency;

    /** @param route none if it goes to whoever paid */
    private record Prepared(Tariff tariff, State.@Nullable Route route) {}

    RequestRefund(
            Database database,
            PaymentRepository payments,
            Tariffs tariffs,
            Books books,
            RefundBalances balances,
            RefundRoutes routes,
            Idempotency idempotency) {
        this.database = database;
        this.payments = payments;
        this.tariffs = tariffs;
        this.books = books;
        this.balances = balances;
        this.routes = routes;
        this.idempotency = idempotency;
    }

    Uni<Response> request(Call call, NewRefund request) {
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
    public Uni<Response> withoutDestination(
            Call call, NewRefund request, BiFunction<Transaction, Outbound, Uni<Answer>> answer) {
        return accept(call, request, payment -> Steps.just(Optional.of(State.Route.to(null))), answer);
    }

    /** @param known one that the caller may see */
    public Uni<Response> direct(
            Call call, Outbound known, NewDestination destination, Function<Outbound, Answer> answer) {
        return Steps.outcomeOf(() -> routeOf(call.caller(), known, destination))
                .chain(checked -> idempotency.inTransaction(
                        call,
                        database,
                        transaction -> checked.chain(route -> books.change(
                                        transaction,
                                        known,
                                        (journal, refund) -> Refunds.direct(journal, refund.id(), route)))
                                .map(answer)));
    }

    /** One that lacked only its reseller's money takes its funds at once. */
    Uni<Outbound> approve(Transaction transaction, Outbound known) {
        return books.open(transaction, List.of(known))
                .chain(journal -> fund(transaction, journal, Refunds.approve(journal, known.id()))
                        .chain(refund -> books.store(transaction, journal, refund)));
    }

    private Uni<Outbound> fund(Transaction transaction, Journal journal, Outbound refund) {
        PaymentId payment = refund.order().payment();
        return payment == null || refund.state().funded()
                ? Steps.just(refund)
                : balances.lock(transaction, journal.payment(payment))
                        .map(free -> Outgoing.fund(journal, refund.id(), free));
    }

    /** Money in suspense is no merchant's, so only the operator says where it goes. */
    private Uni<State.Route> routeOf(Caller caller, Outbound refund, NewDestination destination) {
        PaymentId payment = refund.order().payment();
        if (payment == null) {
            caller.requireOperator();
            return Steps.just(State.Route.to(destination.toDestination())
                    .with(Approval.NONE.granting(List.of(ApprovalReason.OTHER_ACCOUNT))));
        }
        return payments.get(database, payment)
                .chain(own -> routes.to(
                        caller, own, destination, refund.order().amount().minorUnits(), Use.PAYMENT))
                .map(route -> RefundRoutes.askedBy(caller, route));
    }

    private Uni<Response> accept(
            Call call,
            NewRefund request,
            Function<Payment, Uni<Optional<State.Route>>> route,
            BiFunction<Transaction, Outbound, Uni<Answer>> answer) {
        Caller caller = call.caller();
        return Steps.outcomeOf(() -> payments.getOwn(database, caller, request.paymentId())
                        .chain(route::apply)
                        .chain(given -> tariffs.latest(caller.accountId())
                                .map(tariff -> new Prepared(tariff, given.orElse(null)))))
                .chain(prepared -> idempotency.inTransaction(
                        call,
                        database,
                        transaction -> prepared.chain(own -> book(transaction, caller, request, own))
                                .chain(refund -> answer.apply(transaction, refund))));
    }

    private Uni<Outbound> book(Transaction transaction, Caller caller, NewRefund request, Prepared prepared) {
        PaymentId id = request.paymentId();
        return books.open(transaction, id, Map.of(caller.accountId(), prepared.tariff()))
                .chain(journal -> balances.lockForNew(transaction, journal.payment(id))
                        .map(free -> start(journal, caller, request, prepared.route(), free))
                        .chain(refund -> books.store(transaction, journal, refund)));
    }

    private static Outbound start(
            Journal journal, Caller caller, NewRefund request, State.@Nullable Route given, Balances free) {
        PaymentId id = request.paymentId();
        Order.Note note = new Order.Note(
                request.reason(),
                requireNonNullElse(request.metadata(), Map.of()),
                caller.resellerActs() ? caller.resellerId() : null);
        if (note.isReserved()) {
            throw Problem.invalid("reason", "is what Girolane writes on refunds of its own. Use other words.");
        }
        State.Route route = RefundRoutes.askedBy(
                caller,
                given != null
                        ? given
                        : State.Route.to(Refunds.usualDestination(journal.allocations(), id, isOwed(request))));
        return isOwed(request)
                ? Refunds.requestOwed(journal, id, request.amount(), note, route)
                : Refunds.request(journal, id, request.amount(), note, route, free);
    }

    private static boolean isOwed(NewRefund request) {
        return requireNonNullElse(request.owed(), false);
    }
}

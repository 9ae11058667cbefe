package dev.girolane.collections.refund;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.banks.TransferClient;
import dev.girolane.collections.books.Books;
import dev.girolane.collections.books.rules.Journal;
import dev.girolane.collections.books.rules.Refunds;
import dev.girolane.collections.ledger.Ledger;
import dev.girolane.collections.outbound.OutboundViews;
import dev.girolane.collections.outbound.Outbounds;
import dev.girolane.collections.outbound.rules.Order;
import dev.girolane.collections.outbound.rules.Outbound;
import dev.girolane.collections.outbound.rules.State;
import dev.girolane.collections.payment.PaymentRepository;
import dev.girolane.collections.payment.rules.Payment;
import dev.girolane.collections.terms.Tariffs;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.events.id.AccountId;
import dev.girolane.events.id.PaymentId;
import dev.girolane.events.instruction.PayeeCheck;
import dev.girolane.events.outbound.Destination;
import dev.girolane.events.outbound.WaitingFor;
import dev.girolane.web.caller.Call;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.eclipse.microprofile.rest.client.inject.RestClient;
import org.jspecify.annotations.Nullable;

/** Accepts a refund under the payment's lock, so that refunds at the same moment cannot add up to too much. */
@Singleton
public final class RequestRefund {
    private final Database database;
    private final PaymentRepository payments;
    private final Tariffs tariffs;
    private final Books books;
    private final Ledger ledger;
    private final Outbounds outbounds;
    private final TransferClient pis;
    private final Idempotency idempotency;

    RequestRefund(
            Database database,
            PaymentRepository payments,
            Tariffs tariffs,
            Books books,
            Ledger ledger,
            Outbounds outbounds,
            @RestClient TransferClient pis,
            Idempotency idempotency) {
        this.database = database;
        this.payments = payments;
        this.tariffs = tariffs;
        this.books = books;
        this.ledger = ledger;
        this.outbounds = outbounds;
        this.pis = pis;
        this.idempotency = idempotency;
    }

    Uni<Response> request(Call call, NewRefund request) {
        return payments.getOwn(database, call.caller(), request.paymentId())
                .chain(payment -> route(payment, request.destination()))
                .chain(checked -> accept(
                        call,
                        request,
                        locked -> request.destination() == null ? State.Route.to(Refunds.payerOf(locked)) : checked,
                        (transaction, refund) -> Steps.just(Answer.created(OutboundViews.refund(refund)))));
    }

    /** Sets the money aside, and sends nothing until the refund is {@linkplain #direct given a destination}. */
    public Uni<Response> withoutDestination(
            Call call, NewRefund request, BiFunction<Transaction, Outbound, Uni<Answer>> answer) {
        return payments.getOwn(database, call.caller(), request.paymentId())
                .chain(() -> accept(call, request, locked -> State.Route.to(null), answer));
    }

    /** @param known one that the caller may see */
    public Uni<Response> direct(
            Call call, Outbound known, NewDestination destination, Function<Outbound, Answer> answer) {
        PaymentId payment = known.order().payment();
        Uni<State.Route> checked = payment == null
                ? Steps.just(State.Route.to(destination.toDestination()))
                : payments.get(database, payment).chain(own -> route(own, destination));
        return checked.chain(route -> idempotency.inTransaction(
                call,
                database,
                transaction -> books.change(transaction, known, (journal, refund) -> {
                            if (!refund.isUnsent() || refund.route().destination() != null) {
                                throw Problem.conflict("not_waiting", "This refund is not waiting for a destination.");
                            }
                            return journal.put(refund.routed(route));
                        })
                        .map(answer)));
    }

    private Uni<Response> accept(
            Call call,
            NewRefund request,
            Function<Payment, State.Route> route,
            BiFunction<Transaction, Outbound, Uni<Answer>> answer) {
        AccountId account = call.caller().accountId();
        return tariffs.latest(account)
                .chain(tariff -> idempotency.inTransaction(
                        call,
                        database,
                        transaction -> books.open(transaction, request.paymentId(), Map.of(account, tariff))
                                .chain(journal -> book(
                                        transaction,
                                        journal,
                                        request,
                                        route.apply(journal.payment(request.paymentId()))))
                                .chain(refund -> answer.apply(transaction, refund))));
    }

    /** Money may go somewhere other than where it came from only after a payee check and the operator's approval. */
    private Uni<State.Route> route(Payment payment, @Nullable NewDestination given) {
        Destination payer = Refunds.payerOf(payment);
        if (given == null || (payer != null && payer.iban().equals(given.iban()))) {
            return Steps.just(State.Route.to(payer));
        }
        Destination destination = given.toDestination();
        return payer == null && !payment.hasErasedPayer()
                ? Steps.just(State.Route.to(destination))
                : pis.checkPayee(new PayeeCheck(payment.mode(), destination.iban(), destination.name()))
                        .map(answer -> {
                            if (answer.result() == PayeeCheck.Result.NO_MATCH) {
                                throw Problem.invalid("destination", "is not held in that name, its bank says");
                            }
                            return new State.Route(destination, answer.result(), WaitingFor.APPROVAL, null);
                        });
    }

    private Uni<Outbound> book(Transaction transaction, Journal journal, NewRefund request, State.Route route) {
        Payment payment = journal.payment(request.paymentId());

        Order.Note note = new Order.Note(request.reason(), requireNonNullElse(request.metadata(), Map.of()));
        AccountId account = payment.terms().account();
        // Refunds that already wait for funds come first.
        return ledger.lockAvailable(transaction, account, payment.mode(), payment.currency())
                .chain(available -> outbounds
                        .awaitingFunds(transaction, account, payment.mode(), payment.currency())
                        .map(available::minus))
                .map(free -> requireNonNullElse(request.owed(), false)
                        ? Refunds.requestOwed(journal, payment.id(), request.amount(), note, route)
                        : Refunds.request(journal, payment.id(), request.amount(), note, route, free))
                .chain(refund -> books.store(transaction, journal, refund));
    }
}

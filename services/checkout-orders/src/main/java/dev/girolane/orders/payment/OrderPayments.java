package dev.girolane.orders.payment;

import static dev.girolane.database.PanacheTransactions.PANACHE;

import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Job;
import dev.girolane.messaging.JobQueue;
import dev.girolane.messaging.Jobs;
import dev.girolane.model.Mode;
import dev.girolane.model.TraceParent;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.json.Json;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.model.schedule.Billing;
import dev.girolane.money.Money;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.peer.CollectionsClient;
import dev.girolane.web.problem.Problem;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.Currency;
import java.util.function.BiFunction;
import org.eclipse.microprofile.rest.client.inject.RestClient;

/**
 * An order and the wish for its payment commit together, and {@code collections} is then asked until it answers. The
 * payment's id is chosen here, so asking twice makes one payment, and its URL is known beforehand.
 */
@Singleton
@Startup
public final class OrderPayments {
    static final String KIND_KEY = "order_kind";
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private final CollectionsClient collections;
    private final FollowPayments follower;
    private final Database database;
    private final Idempotency idempotency;
    private final JobQueue queue;
    private final Clock clock;

    OrderPayments(
            @RestClient CollectionsClient collections,
            FollowPayments follower,
            Database database,
            Idempotency idempotency,
            Jobs jobs,
            Clock clock) {
        this.collections = collections;
        this.follower = follower;
        this.database = database;
        this.idempotency = idempotency;
        this.clock = clock;
        this.queue = jobs.queue(
                "payment",
                Duration.ofSeconds(30),
                job -> issue(new PaymentId(job.subject())).replaceWith(Job.Next.NEVER));
    }

    /**
     * Serves a POST that makes an order, and has the payment made before answering if it can.
     *
     * @param draft may call other services. Its refusal counts only if the request is no repeat, whose first answer stands.
     */
    public <T> Uni<Answer> serve(
            Call call, PaymentId payment, Uni<T> draft, BiFunction<Transaction, T, Uni<Answer>> store) {
        return draft.onItemOrFailure()
                .transformToUni((drafted, failure) -> idempotency.once(
                        call,
                        PANACHE,
                        transaction -> failure == null
                                ? store.apply(transaction, drafted)
                                : Uni.createFrom().failure(failure)))
                .call(() -> issue(payment)
                        .ifNoItem()
                        .after(PATIENCE)
                        .fail()
                        .onFailure()
                        .recoverWithNull());
    }

    /** Refuses what is known to be unpayable. With {@code collections} away the order is taken, and fails later if it must. */
    public Uni<Void> check(Caller caller, Money amount, String field) {
        KybCheck.requireApproved(caller);
        if (amount.exceedsLargestPayment()) {
            throw Problem.invalid(
                    field, "must not come to more than " + new Money(Money.MAX_PAYMENT_MINOR_UNITS, amount.currency()));
        }
        return amount.isZero()
                ? Steps.done()
                : collections
                        .setUp(new Billing.Setup(
                                caller.accountId(),
                                caller.mode(),
                                amount.currency(),
                                null,
                                caller.resellerId() != null))
                        .ifNoItem()
                        .after(PATIENCE)
                        .fail()
                        .onFailure()
                        .recoverWithItem(new Billing.Readiness(true, null, false))
                        .invoke(readiness -> {
                            if (readiness.paysReseller()) {
                                throw Problem.conflict(
                                        Billing.PAYS_RESELLER,
                                        "This account's money goes straight to its reseller, where no order could be seen to be paid.");
                            }
                            if (!readiness.currencyTaken()) {
                                throw Problem.invalid(
                                        field,
                                        "cannot be paid for: the operator has no collection account in "
                                                + amount.currency());
                            }
                        })
                        .replaceWithVoid();
    }

    public Uni<Boolean> isTaken(AccountId account, Mode mode, Currency currency) {
        return collections
                .setUp(new Billing.Setup(account, mode, currency, null, false))
                .map(Billing.Readiness::currencyTaken);
    }

    public Uni<Void> request(Transaction transaction, OrderPayment charge, Duration life) {
        return transaction
                .execute(Statement.of(
                        "INSERT INTO pending_payment (id, request) VALUES (?, ?::text::json)",
                        charge.id(),
                        Json.write(charge.toOrder(clock.instant().plus(life)))))
                .chain(() -> queue.schedule(transaction, charge.id(), charge.mode(), Duration.ofSeconds(1)));
    }

    private Uni<Void> issue(PaymentId id) {
        return database.list(
                        Statement.of("SELECT request::text FROM pending_payment WHERE id = ?", id),
                        row -> row.json("request", Billing.PaymentRequest.class))
                .chain(pending -> Steps.each(
                        pending,
                        order -> collections
                                .bill(new Billing.PaymentRequests(pending))
                                .chain(made -> finish(order, !made.payments().isEmpty()))));
    }

    private Uni<Void> finish(Billing.PaymentRequest order, boolean made) {
        return PANACHE.transaction(transaction -> transaction
                .execute(Statement.of("DELETE FROM pending_payment WHERE id = ?", order.id()))
                .chain(() -> made
                        ? Steps.done()
                        : follower.tell(
                                transaction,
                                new PaymentListener.News(order.id(), PaymentStatus.FAILED, 1, null, order.metadata()),
                                TraceParent.start())));
    }
}

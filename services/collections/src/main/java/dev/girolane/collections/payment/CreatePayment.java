package dev.girolane.collections.payment;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.bankaccount.CollectionAccount;
import dev.girolane.collections.bankaccount.CollectionAccounts;
import dev.girolane.collections.payment.rules.Details;
import dev.girolane.collections.payment.rules.Payment;
import dev.girolane.collections.payment.rules.Progress;
import dev.girolane.collections.payment.rules.Terms;
import dev.girolane.collections.standing.StandingReferences;
import dev.girolane.database.GroupCommit;
import dev.girolane.database.GroupCommits;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.events.Mode;
import dev.girolane.events.account.KybStatus;
import dev.girolane.events.id.CollectionAccountId;
import dev.girolane.events.id.PaymentId;
import dev.girolane.events.id.SeriesId;
import dev.girolane.events.payment.OnLate;
import dev.girolane.events.payment.PaymentMethod;
import dev.girolane.events.payment.PaymentView;
import dev.girolane.messaging.Fact;
import dev.girolane.messaging.Outbox;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Money;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Creates a payment for any of the APIs, in one round trip to Postgres and with no other service's help. */
@Singleton
public final class CreatePayment {

    private static final List<PaymentMethod> EVERY_METHOD = List.of(PaymentMethod.values());

    private final CollectionAccounts collectionAccounts;
    private final StandingReferences standing;
    private final ResellerTerms resellers;
    private final PaymentRepository payments;
    private final PaymentViews views;
    private final Outbox outbox;
    private final Idempotency idempotency;
    private final PaymentMetrics metrics;
    private final Clock clock;
    private final GroupCommit<Creation, Creation> creations;

    private record Creation(Payment payment, Idempotency.Receipt receipt) {}

    /**
     * What an API asks for. The mode is the key's, unless that API says otherwise.
     *
     * @param merchant whose payment it is, if not the caller's
     * @param direct the verified account that is paid, if not a collection account
     */
    public record Order(
            NewPayment request,
            Mode mode,
            Details.@Nullable Origin origin,
            @Nullable String merchantName,
            @Nullable Caller merchant,
            Details.@Nullable Payee direct,
            boolean challenge) {
        public Order(NewPayment request, Mode mode, Details.@Nullable Origin origin, @Nullable String merchantName) {
            this(request, mode, origin, merchantName, null, null, false);
        }

        public Order forMerchant(Caller other, String name) {
            return new Order(request, mode, origin, name, other, direct, challenge);
        }

        public Order straightTo(Details.Payee payee) {
            return new Order(request, mode, origin, merchantName, merchant, payee, challenge);
        }

        /** Whether a reseller made it for its merchant, and has already had it sent to its own account. */
        boolean paysReseller() {
            return merchant != null && direct != null;
        }

        public Order asChallenge() {
            return new Order(request, mode, origin, merchantName, merchant, direct, true);
        }
    }

    /** The account that is paid, and the ways in which it can be. */
    private record Target(CollectionAccountId id, Details.Payee payee, List<PaymentMethod> usualMethods) {
        static Target of(CollectionAccount account) {
            return new Target(
                    account.id(),
                    new Details.Payee(account.holder(), account.iban(), account.bic()),
                    CreatePayment.usualMethods(account));
        }
    }

    CreatePayment(
            CollectionAccounts collectionAccounts,
            StandingReferences standing,
            ResellerTerms resellers,
            PaymentRepository payments,
            PaymentViews views,
            Outbox outbox,
            Idempotency idempotency,
            PaymentMetrics metrics,
            GroupCommits groups,
            Clock clock) {
        this.metrics = metrics;
        this.collectionAccounts = collectionAccounts;
        this.standing = standing;
        this.resellers = resellers;
        this.payments = payments;
        this.views = views;
        this.outbox = outbox;
        this.idempotency = idempotency;
        this.clock = clock;
        this.creations = groups.inOneStatement(this::insert);
    }

    /** Answers with the payment. Those that are asked for at the same time share a statement. */
    Uni<Response> create(Call call, Order order) {
        return idempotency
                .withReceipt(
                        call,
                        () -> draft(call, order),
                        payment -> Answer.created(views.of(payment)),
                        (payment, receipt) -> creations.submit(new Creation(payment, receipt)))
                .invoke(response -> committed(order, response));
    }

    /** @param answer gives the API's answer, and any rows of its own that must be stored with the payment */
    public Uni<Response> create(Call call, Order order, Function<PaymentView, Idempotency.Prepared> answer) {
        return idempotency
                .inOneStatement(call, () -> draft(call, order).map(payment -> prepare(payment, answer)))
                .invoke(response -> committed(order, response));
    }

    private Uni<Payment> draft(Call call, Order order) {
        return check(merchant(call, order), order)
                .map(account -> new Payment(
                        terms(call, order, account),
                        Progress.start(order.request().currency())));
    }

    private Statement insert(List<Creation> group) {
        List<Payment> made = group.stream().map(Creation::payment).toList();
        return Statement.together(List.of(
                payments.insert(made.stream().map(Payment::terms).toList()),
                outbox.insert(made.stream().map(this::created).toList()),
                idempotency.insert(group.stream().map(Creation::receipt).toList())));
    }

    private Fact created(Payment payment) {
        return views.fact("payment.created", payment);
    }

    private void committed(Order order, Response response) {
        outbox.committed();
        if (response.getHeaderString(Idempotency.REPLAYED) == null) {
            metrics.created(order.mode());
        }
    }

    private static Caller merchant(Call call, Order order) {
        return order.merchant() == null ? call.caller() : order.merchant();
    }

    private Uni<Target> check(Caller caller, Order order) {
        if (order.mode() == Mode.LIVE && caller.kybStatus() != KybStatus.APPROVED) {
            throw Problem.forbidden(
                    "kyb_not_approved", "Live payments need the account's KYB to be approved. The sandbox works now.");
        }
        return resellers
                .check(caller, order)
                .chain(reseller -> reseller.or(() -> Optional.ofNullable(order.direct()))
                        .map(payee -> Steps.just(new Target(Terms.DIRECT, payee, List.of(PaymentMethod.BANK_REDIRECT))))
                        .orElseGet(() -> collectionAccount(caller, order).map(Target::of)));
    }

    private Uni<CollectionAccount> collectionAccount(Caller caller, Order order) {
        NewPayment request = order.request();
        SeriesId series = request.seriesId();
        return series == null
                ? collectionAccounts.requireDefault(order.mode(), request.currency())
                : standing.series(caller.accountId(), order.mode(), series)
                        .chain(found -> collectionAccounts.get(
                                found.filter(own -> own.currency().equals(request.currency()) && own.endedAt() == null)
                                        .orElseThrow(() -> Problem.invalid(
                                                "series_id",
                                                "must be one of your payment series in " + request.currency()
                                                        + " that has not ended"))
                                        .collectionAccount()));
    }

    private Idempotency.Prepared prepare(Payment payment, Function<PaymentView, Idempotency.Prepared> answer) {
        Idempotency.Prepared own = answer.apply(views.of(payment));
        List<Statement> writes =
                new ArrayList<>(List.of(payments.insert(payment.terms()), outbox.insert(created(payment))));
        writes.addAll(own.writes());
        return new Idempotency.Prepared(writes, own.answer());
    }

    private Terms terms(Call call, Order order, Target account) {
        NewPayment request = order.request();
        Instant now = clock.instant();
        Details details = details(call, order, account);
        Duration usualLife =
                details.methods().contains(PaymentMethod.BANK_TRANSFER) ? Duration.ofDays(7) : Duration.ofHours(1);
        NewPayment.NewCustomer customer = request.customer();
        return new Terms(
                PaymentId.next(now),
                merchant(call, order).accountId(),
                order.mode(),
                new Money(request.amount(), request.currency()),
                request.reference(),
                CreditorReference.random(ThreadLocalRandom.current()),
                account.id(),
                request.seriesId(),
                now.plusSeconds(requireNonNullElse(request.expiresIn(), usualLife.toSeconds())),
                now,
                customer == null ? null : new PaymentView.Customer(customer.name(), customer.email()),
                details);
    }

    private static Details details(Call call, Order order, Target account) {
        NewPayment request = order.request();
        List<PaymentView.Item> items = requireNonNullElse(request.items(), List.<NewPayment.NewItem>of()).stream()
                .map(item ->
                        new PaymentView.Item(item.name(), requireNonNullElse(item.quantity(), 1), item.unitAmount()))
                .toList();
        return new Details(
                requireNonNullElse(order.merchantName(), merchant(call, order).accountName()),
                merchant(call, order).resellerId(),
                requireNonNullElse(request.applicationFee(), 0L),
                account.payee(),
                request.description(),
                requireNonNullElse(request.methods(), account.usualMethods()).stream()
                        .distinct()
                        .toList(),
                items,
                request.country(),
                request.locale() == null ? null : request.locale().strip().replace('_', '-'),
                url(request.successUrl()),
                url(request.failureUrl()),
                requireNonNullElse(request.metadata(), Map.of()),
                requireNonNullElse(request.onLate(), OnLate.ACCEPT),
                order.origin(),
                call.traceparent(),
                order.challenge());
    }

    /** The sandbox bank cannot pay into an account that it does not hold. */
    public static List<PaymentMethod> usualMethods(CollectionAccount account) {
        return account.sandbox() && account.feed() == CollectionAccount.Feed.FILES
                ? List.of(PaymentMethod.BANK_TRANSFER)
                : EVERY_METHOD;
    }

    private static @Nullable URI url(@Nullable String text) {
        return text == null ? null : URI.create(text.strip());
    }
}

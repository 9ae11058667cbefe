package dev.girolane.collections.billing;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.bankaccount.CollectionAccount;
import dev.girolane.collections.bankaccount.CollectionAccounts;
import dev.girolane.collections.payment.CreatePayment;
import dev.girolane.collections.payment.PaymentMetrics;
import dev.girolane.collections.payment.PaymentRepository;
import dev.girolane.collections.payment.PaymentViews;
import dev.girolane.collections.payment.rules.Details;
import dev.girolane.collections.payment.rules.Payment;
import dev.girolane.collections.payment.rules.Progress;
import dev.girolane.collections.payment.rules.Terms;
import dev.girolane.collections.standing.StandingReferences;
import dev.girolane.collections.terms.Tariffs;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.events.TraceParent;
import dev.girolane.events.id.AccountId;
import dev.girolane.events.id.SeriesId;
import dev.girolane.events.payment.OnLate;
import dev.girolane.events.schedule.Billing;
import dev.girolane.messaging.Fact;
import dev.girolane.messaging.Outbox;
import dev.girolane.money.CreditorReference;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Collectors;

/** Creates many payments in one transaction. One whose id is known is answered as it was first made. */
@Singleton
final class BillPayments {
    private final CollectionAccounts accounts;
    private final StandingReferences references;
    private final Tariffs tariffs;
    private final PaymentRepository payments;
    private final PaymentViews views;
    private final Outbox outbox;
    private final Database database;
    private final PaymentMetrics metrics;
    private final Clock clock;

    BillPayments(
            CollectionAccounts accounts,
            StandingReferences references,
            Tariffs tariffs,
            PaymentRepository payments,
            PaymentViews views,
            Outbox outbox,
            Database database,
            PaymentMetrics metrics,
            Clock clock) {
        this.metrics = metrics;
        this.accounts = accounts;
        this.references = references;
        this.tariffs = tariffs;
        this.payments = payments;
        this.views = views;
        this.outbox = outbox;
        this.database = database;
        this.clock = clock;
    }

    static boolean lacksAccount(Throwable failure) {
        return failure instanceof Problem problem && problem.code().equals(CollectionAccounts.NONE_IN_CURRENCY);
    }

    Uni<List<Billing.Made>> bill(List<Billing.Order> orders) {
        // In the order of their ids, so that two requests for the same payments cannot deadlock.
        List<Billing.Order> sorted = orders.stream()
                .sorted(Comparator.comparing(order -> order.id().value()))
                .toList();
        List<Payment> wanted = new ArrayList<>();
        return payable(sorted)
                .chain(payable -> Steps.each(
                        payable,
                        order -> accountFor(order)
                                .invoke(found -> found.ifPresent(account -> wanted.add(payment(order, account))))))
                .chain(() -> database.transaction(transaction -> store(transaction, wanted)));
    }

    /** Schedules and orders wait for a payment to settle, which one that goes straight to a reseller never does. */
    Uni<Set<AccountId>> payingReseller(Set<AccountId> merchants) {
        return tariffs.of(merchants)
                .map(known -> merchants.stream()
                        .filter(merchant -> requireNonNull(known.get(merchant)).paysReseller())
                        .collect(Collectors.toSet()));
    }

    private Uni<List<Billing.Order>> payable(List<Billing.Order> orders) {
        return payingReseller(orders.stream()
                        .filter(order -> order.reseller() != null)
                        .map(Billing.Order::account)
                        .collect(Collectors.toSet()))
                .map(barred -> orders.stream()
                        .filter(order -> !barred.contains(order.account()))
                        .toList());
    }

    private Uni<Optional<CollectionAccount>> accountFor(Billing.Order order) {
        SeriesId series = order.series();
        if (series == null) {
            return accounts.requireDefault(order.mode(), order.amount().currency())
                    .map(Optional::of)
                    .onFailure(BillPayments::lacksAccount)
                    .recoverWithItem(Optional.empty());
        }
        return references
                .series(order.account(), order.mode(), series)
                .chain(found -> found.isEmpty()
                        ? Steps.just(Optional.<CollectionAccount>empty())
                        : accounts.get(found.orElseThrow().collectionAccount()).map(Optional::of));
    }

    private Uni<List<Billing.Made>> store(Transaction transaction, List<Payment> wanted) {
        List<Billing.Made> made = new ArrayList<>();
        List<Fact> facts = new ArrayList<>();
        transaction.afterCommit(() -> facts.forEach(fact -> metrics.created(fact.mode())));
        return Steps.each(
                        wanted,
                        payment -> transaction
                                .execute(payments.insert(payment.terms()).plus("ON CONFLICT (id) DO NOTHING"))
                                .chain(inserted -> inserted == 0
                                        ? payments.get(transaction, payment.id())
                                        : Steps.just(payment)
                                                .invoke(() -> facts.add(views.fact("payment.created", payment))))
                                .invoke(stored -> made.add(new Billing.Made(
                                        stored.id(),
                                        views.of(stored).checkoutUrl(),
                                        stored.terms().transferReference(),
                                        stored.terms().expiresAt()))))
                .chain(() -> facts.isEmpty() ? Steps.done() : outbox.write(transaction, List.of(outbox.insert(facts))))
                .replaceWith(made);
    }

    private Payment payment(Billing.Order order, CollectionAccount account) {
        Details details = new Details(
                order.merchantName(),
                order.reseller(),
                0,
                new Details.Payee(account.holder(), account.iban(), account.bic()),
                order.description(),
                CreatePayment.usualMethods(account),
                order.items(),
                null,
                order.locale(),
                order.successUrl(),
                order.failureUrl(),
                order.metadata(),
                OnLate.ACCEPT,
                null,
                TraceParent.start(),
                false);
        Terms terms = new Terms(
                order.id(),
                order.account(),
                order.mode(),
                order.amount(),
                order.reference(),
                CreditorReference.random(ThreadLocalRandom.current()),
                account.id(),
                order.series(),
                order.expiresAt(),
                clock.instant(),
                order.customer(),
                details);
        return new Payment(terms, Progress.start(account.currency()));
    }
}

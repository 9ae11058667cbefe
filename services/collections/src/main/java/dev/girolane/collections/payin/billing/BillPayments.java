package dev.girolane.collections.payin.billing;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.accounts.TermsCache;
import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.books.customer.CustomerRepository;
import dev.girolane.collections.books.debit.DebitRows;
import dev.girolane.collections.books.payment.NewReferences;
import dev.girolane.collections.books.payment.PaymentMetrics;
import dev.girolane.collections.books.payment.PaymentRepository;
import dev.girolane.collections.books.payment.PaymentViews;
import dev.girolane.collections.core.debit.DebitTerms;
import dev.girolane.collections.core.payment.DueDates;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.collections.core.payment.PaymentDetails;
import dev.girolane.collections.core.payment.PaymentDetailsBuilder;
import dev.girolane.collections.core.payment.PaymentTerms;
import dev.girolane.collections.core.payment.PaymentTermsBuilder;
import dev.girolane.collections.payin.payment.CreatePayment;
import dev.girolane.collections.payin.payment.PlanDebit;
import dev.girolane.collections.payin.series.StandingReferences;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Outbox;
import dev.girolane.model.TraceParent;
import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.id.MandateId;
import dev.girolane.model.id.SeriesId;
import dev.girolane.model.payment.OnLate;
import dev.girolane.model.payment.PaymentMethod;
import dev.girolane.model.schedule.Billing;
import dev.girolane.money.CreditorReference;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Creates many payments in one transaction. One whose id is known is answered as it was first made. */
@Singleton
final class BillPayments {
    private final CollectionAccounts accounts;
    private final CustomerRepository customers;
    private final StandingReferences references;
    private final PlanDebit planner;
    private final DebitRows debits;

    private final TermsCache termsCache;
    private final PaymentRepository payments;
    private final PaymentViews views;
    private final Outbox outbox;
    private final Database database;
    private final PaymentMetrics metrics;
    private final Clock clock;

    BillPayments(
            CollectionAccounts accounts,
            CustomerRepository customers,
            StandingReferences references,
            PlanDebit planner,
            DebitRows debits,
            TermsCache termsCache,
            PaymentRepository payments,
            PaymentViews views,
            Outbox outbox,
            Database database,
            PaymentMetrics metrics,
            Clock clock) {
        this.metrics = metrics;
        this.accounts = accounts;
        this.customers = customers;
        this.references = references;
        this.planner = planner;
        this.debits = debits;

        this.termsCache = termsCache;
        this.payments = payments;
        this.views = views;
        this.outbox = outbox;
        this.database = database;
        this.clock = clock;
    }

    static boolean lacksAccount(Throwable failure) {
        return failure instanceof Problem problem && problem.code().equals(CollectionAccounts.NONE_IN_CURRENCY);
    }

    Uni<List<Billing.Made>> bill(List<Billing.PaymentRequest> orders) {
        // In the order of their ids, so that two requests for the same payments cannot deadlock.
        List<Billing.PaymentRequest> sorted = orders.stream()
                .sorted(Comparator.comparing(order -> order.id().value()))
                .toList();
        List<Payment> wanted = new ArrayList<>();
        return payable(sorted)
                .chain(payable -> Steps.each(payable, order -> addIfPayable(order, wanted)))
                .chain(() -> database.transaction(transaction ->
                        withSurvivors(transaction, wanted).chain(current -> store(transaction, current))));
    }

    private Uni<?> addIfPayable(Billing.PaymentRequest order, List<Payment> wanted) {
        return planFor(order)
                .chain(plan -> plan.map(one -> Steps.just(Optional.of(one.account())))
                        .orElseGet(() -> accountFor(order))
                        .chain(found -> Steps.ifPresent(
                                found,
                                account -> NewReferences.next(
                                                database, CreditorReference.Use.PAYMENT, account.currency())
                                        .invoke(reference -> wanted.add(payment(
                                                order,
                                                account,
                                                reference,
                                                plan.map(PlanDebit.Plan::terms).orElse(null)))))));
    }

    /** A bill whose mandate cannot be used is still owed, so it gets an ordinary payment. */
    private Uni<Optional<PlanDebit.Plan>> planFor(Billing.PaymentRequest order) {
        return mandateFor(order)
                .chain(found -> found.map(mandate -> planner.of(
                                        order.account(),
                                        order.mode(),
                                        mandate,
                                        order.amount().currency(),
                                        order.cycle() == null
                                                ? null
                                                : order.cycle().dueDate())
                                .map(Optional::of)
                                .onFailure(failure -> failure instanceof Problem problem && problem.status() < 500)
                                .recoverWithItem(Optional.empty()))
                        .orElseGet(() -> Steps.just(Optional.empty())));
    }

    private Uni<Optional<MandateId>> mandateFor(Billing.PaymentRequest order) {
        return order.mandateId() != null || !requireNonNullElse(order.customersMandate(), false)
                ? Steps.just(Optional.ofNullable(order.mandateId()))
                : database.first(
                        Statement.of(
                                "SELECT id FROM mandate WHERE customer_id = ? AND status = 'active' AND NOT one_off ORDER BY id DESC LIMIT 1",
                                order.customerId()),
                        row -> new MandateId(row.text("id")));
    }

    /** Schedules and orders wait for a payment to settle, which one that goes straight to a reseller never does. */
    Uni<Set<AccountId>> payingReseller(Set<AccountId> merchants) {
        return termsCache
                .of(merchants)
                .map(known -> merchants.stream()
                        .filter(merchant -> requireNonNull(known.get(merchant)).paysReseller())
                        .collect(Collectors.toSet()));
    }

    private Uni<List<Billing.PaymentRequest>> payable(List<Billing.PaymentRequest> orders) {
        return payingReseller(orders.stream()
                        .filter(order -> order.reseller() != null)
                        .map(Billing.PaymentRequest::account)
                        .collect(Collectors.toSet()))
                .map(barred -> orders.stream()
                        .filter(order -> !barred.contains(order.account()))
                        .toList());
    }

    private Uni<Optional<CollectionAccount>> accountFor(Billing.PaymentRequest order) {
        SeriesId series = order.series();
        if (series == null) {
            return accounts.requireDefault(
                            order.account(), order.mode(), order.amount().currency())
                    .map(Optional::of)
                    .onFailure(BillPayments::lacksAccount)
                    .recoverWithItem(Optional.empty());
        }
        return references
                .series(order.account(), order.mode(), series)
                .chain(found -> found.isEmpty()
                        ? Steps.just(Optional.<CollectionAccount>empty())
                        : accounts.get(found.orElseThrow().collectionAccount())
                                .map(account -> Optional.of(account).filter(CollectionAccount::isVerified)));
    }

    /** The caller may not have heard of a merge yet. Each customer stays locked, so that none is merged before its payment is stored. */
    private Uni<List<Payment>> withSurvivors(Transaction transaction, List<Payment> wanted) {
        return Steps.collect(wanted, payment -> {
            PaymentTerms terms = payment.terms();
            CustomerId named = terms.customerId();
            return named == null
                    ? Steps.just(payment)
                    : customers
                            .survivor(transaction, terms.account(), terms.mode(), named, CustomerRepository.Lock.KEEP)
                            .map(found -> found.map(customer ->
                                            PaymentTermsBuilder.from(terms).customerId(customer.id()))
                                    // It has been erased, and the caller has not heard of that either.
                                    .orElseGet(() -> PaymentTermsBuilder.from(terms)
                                            .customerId(null)
                                            .customer(null))
                                    .build())
                            .map(current -> new Payment(current, payment.progress()));
        });
    }

    private Uni<List<Billing.Made>> store(Transaction transaction, List<Payment> wanted) {
        List<Billing.Made> made = new ArrayList<>();
        List<Payment> fresh = new ArrayList<>();
        transaction.afterCommit(() -> fresh.forEach(payment -> metrics.created(payment.mode())));
        return Steps.each(
                        wanted,
                        payment -> transaction
                                .execute(payments.insert(payment.terms()).plus("ON CONFLICT (id) DO NOTHING"))
                                .chain(inserted -> inserted == 0
                                        ? payments.get(transaction, payment.id())
                                        : Steps.just(payment).invoke(() -> fresh.add(payment)))
                                .invoke(stored -> made.add(made(stored))))
                .chain(() -> fresh.isEmpty()
                        ? Steps.done()
                        : outbox.write(
                                transaction,
                                List.of(outbox.insert(fresh.stream()
                                        .map(payment -> views.outboxEvent(EventType.PAYMENT_CREATED, payment))
                                        .toList()))))
                .chain(() -> debits.created(transaction, fresh))
                .replaceWith(made);
    }

    private Billing.Made made(Payment stored) {
        DebitTerms debit = stored.details().debit();
        return new Billing.Made(
                stored.id(),
                views.of(stored).checkoutUrl(),
                stored.terms().transferReference(),
                stored.terms().expiresAt(),
                stored.details().cycle(),
                debit == null ? null : debit.firstDay());
    }

    private Payment payment(
            Billing.PaymentRequest order,
            CollectionAccount account,
            CreditorReference reference,
            @Nullable DebitTerms debit) {
        Instant now = clock.instant();
        LocalDate firstDay = debit == null ? null : debit.firstDay();
        PaymentDetails details = PaymentDetailsBuilder.paymentDetails()
                .merchantName(order.merchantName())
                .applicationFee(0)
                .payee(account.payee())
                .methods(debit == null ? CreatePayment.usualMethods(account) : List.of(PaymentMethod.DIRECT_DEBIT))
                .items(order.items())
                .metadata(order.metadata())
                .onLate(OnLate.ACCEPT)
                .traceparent(TraceParent.start())
                .challenge(false)
                .reseller(order.reseller())
                .description(order.description())
                .locale(order.locale())
                .successUrl(order.successUrl())
                .failureUrl(order.failureUrl())
                .cycle(order.cycle())
                .accountOwner(account.accountId())
                .debit(debit)
                .build();
        PaymentTerms terms = PaymentTermsBuilder.paymentTerms()
                .id(order.id())
                .account(order.account())
                .mode(order.mode())
                .amount(order.amount())
                .transferReference(reference)
                .collectionAccount(account.id())
                // A debit can come back for weeks, and its payment is then asked for again.
                .expiresAt(firstDay == null ? order.expiresAt() : DueDates.usualExpiry(firstDay, now))
                .createdAt(now)
                .details(details)
                .reference(order.reference())
                .series(order.series())
                .customer(order.customer())
                .customerId(order.customerId())
                .dueDate(
                        firstDay != null || order.cycle() == null
                                ? firstDay
                                : order.cycle().dueDate())
                .build();
        return Payment.start(terms);
    }
}

package dev.girolane.collections.books.journal;

import dev.girolane.collections.accounts.CachedTerms;
import dev.girolane.collections.accounts.TermsCache;
import dev.girolane.collections.books.credit.Credits;
import dev.girolane.collections.books.customer.CustomerBooks;
import dev.girolane.collections.books.ledger.FeeAccruals;
import dev.girolane.collections.books.outbound.OutboundJobs;
import dev.girolane.collections.books.outbound.OutboundRepository;
import dev.girolane.collections.books.payment.ChangePayment;
import dev.girolane.collections.books.payment.PaymentRepository;
import dev.girolane.collections.core.credit.Allocation;
import dev.girolane.collections.core.credit.Credit;
import dev.girolane.collections.core.journal.Journal;
import dev.girolane.collections.core.journal.Unmatched;
import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.account.FeePlan;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.OutboundId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

/**
 * Opens a journal over locked rows, and stores what the rules wrote in it. Locks are taken in this order: the collection account,
 * customers, payments, refunds and payouts, credits, and balances.
 */
@Singleton
public final class Books {
    private final Database database;
    private final PaymentRepository payments;
    private final ChangePayment changer;
    private final OutboundRepository outbounds;
    private final Credits credits;
    private final SuspenseStore suspense;
    private final TermsCache termsCache;
    private final OutboundJobs jobs;
    private final CustomerBooks customers;
    private final Clock clock;

    Books(
            Database database,
            PaymentRepository payments,
            ChangePayment changer,
            OutboundRepository outbounds,
            Credits credits,
            SuspenseStore suspense,
            TermsCache termsCache,
            OutboundJobs jobs,
            CustomerBooks customers,
            Clock clock) {
        this.customers = customers;
        this.database = database;
        this.payments = payments;
        this.changer = changer;
        this.outbounds = outbounds;
        this.credits = credits;
        this.suspense = suspense;
        this.termsCache = termsCache;
        this.jobs = jobs;
        this.clock = clock;
    }

    /** The tariffs that a journal over these locks may need, and those of some other accounts. Not for use inside a transaction. */
    public Uni<Map<AccountId, CachedTerms>> termsFor(Locks locks, Set<AccountId> others) {
        return credits.concerns(database, locks.credits, locks.returnable())
                .chain(concerns -> payments.accountsWith(
                        database, locks.references, locks.accounts, union(locks.payments, concerns.payments())))
                .chain(owners -> termsCache.of(union(owners, others)));
    }

    /** Over one payment and its refunds. */
    public Uni<Journal> open(Transaction transaction, PaymentId id, Map<AccountId, CachedTerms> known) {
        return open(transaction, new Locks().payments(List.of(id)), known);
    }

    /** Over refunds or payouts that exist, and their payments. No rule for those needs a tariff. */
    public Uni<Journal> open(Transaction transaction, List<Outbound> known) {
        return open(transaction, new Locks().outbounds(known), Map.of());
    }

    public Uni<Journal> open(Transaction transaction, Locks locks, Map<AccountId, CachedTerms> known) {
        return customers
                .hold(transaction, locks.customers)
                .chain(() -> credits.concerns(transaction, locks.credits, locks.returnable()))
                .chain(concerns -> payments.lockAll(
                                transaction,
                                locks.references,
                                locks.accounts,
                                List.copyOf(union(locks.payments, concerns.payments())),
                                locks.series)
                        .chain(locked ->
                                lockRest(transaction, locks, locked, union(locks.outbounds, concerns.outbounds()))))
                .map(rows -> new Journal(
                        clock.instant(), ThreadLocalRandom.current(), account -> fees(known, account), rows));
    }

    /** Applies one rule to one refund or payout. */
    public Uni<Outbound> change(Transaction transaction, Outbound known, BiFunction<Journal, Outbound, Outbound> rule) {
        return open(transaction, List.of(known))
                .chain(journal -> store(transaction, journal, rule.apply(journal, journal.outbound(known.id()))));
    }

    /** Stores the journal, and passes the result of its rule on. */
    public <T> Uni<T> store(Transaction transaction, Journal journal, T result) {
        return store(transaction, journal).replaceWith(result);
    }

    public Uni<Void> store(Transaction transaction, Journal journal) {
        journal.close();
        List<Outbound> changed = journal.outboundChanges().stream()
                .map(one -> one.outbound().id())
                .distinct()
                .map(journal::outbound)
                .toList();
        List<Unmatched> entries = journal.entryChanges();
        return credits.save(transaction, journal.allocations())
                .chain(() -> changer.store(transaction, journal.paymentChanges(), journal.postings()))
                .call(() -> changed.isEmpty()
                        ? Steps.done()
                        : outbounds.save(transaction, changed, journal.outboundChanges()))
                .call(() -> entries.isEmpty() ? Steps.done() : transaction.execute(suspense.save(entries)))
                .call(() -> FeeAccruals.note(transaction, journal))
                .call(() -> customers.save(transaction, journal))
                .chain(() -> jobs.schedule(transaction, changed, journal.toRecheck()));
    }

    private Uni<Journal.Rows> lockRest(
            Transaction transaction, Locks locks, List<Payment> locked, Set<OutboundId> others) {
        // A payment that has never changed has had no money, and so has neither credits nor refunds.
        List<PaymentId> paid = locked.stream()
                .filter(payment -> payment.progress().version() > 1)
                .map(Payment::id)
                .toList();
        return outbounds
                .lock(transaction, others, paid)
                .chain(sent -> credits.lock(
                                transaction,
                                locks.credits,
                                paid,
                                sent.stream().map(Outbound::id).toList())
                        .chain(allocations -> readRest(transaction, locks, locked, sent, allocations)));
    }

    private Uni<Journal.Rows> readRest(
            Transaction transaction,
            Locks locks,
            List<Payment> locked,
            List<Outbound> sent,
            List<Allocation> allocations) {
        Set<Credit> own = allocations.stream().map(Allocation::credit).collect(Collectors.toSet());
        Set<CollectionAccountId> accounts = new HashSet<>(locks.accounts);
        own.forEach(credit -> accounts.add(credit.account()));
        locks.debits.forEach(debit -> accounts.add(debit.account()));
        sent.forEach(outbound -> accounts.add(outbound.terms().collectionAccount()));
        return suspense.ofCredits(transaction, own.stream().map(Credit::id).toList())
                .chain(entries -> credits.policies(transaction, accounts)
                        .map(policies ->
                                new Journal.Rows(locked, sent, allocations, union(locks.debits, entries), policies)));
    }

    /** A tariff can be missing only if a credit was assigned to another account's payment a moment ago. Trying again finds it. */
    private static FeePlan fees(Map<AccountId, CachedTerms> known, AccountId account) {
        return Optional.ofNullable(known.get(account))
                .orElseThrow(Problem::unavailable)
                .fees();
    }

    private static <T> Set<T> union(Collection<T> some, Collection<T> others) {
        Set<T> all = new LinkedHashSet<>(some);
        all.addAll(others);
        return all;
    }
}

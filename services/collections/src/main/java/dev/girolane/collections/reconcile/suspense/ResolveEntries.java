package dev.girolane.collections.reconcile.suspense;

import dev.girolane.collections.accounts.CachedTerms;
import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.bank.account.Reach;
import dev.girolane.collections.books.credit.Credits;
import dev.girolane.collections.books.journal.Books;
import dev.girolane.collections.books.journal.Locks;
import dev.girolane.collections.books.ledger.Ledger;
import dev.girolane.collections.books.outbound.OutboundRepository;
import dev.girolane.collections.books.payment.PaymentRepository;
import dev.girolane.collections.core.credit.CreditId;
import dev.girolane.collections.core.customer.Item;
import dev.girolane.collections.core.journal.Assignment;
import dev.girolane.collections.core.journal.Journal;
import dev.girolane.collections.core.journal.Unmatched;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.collections.reconcile.receivables.FindReceivables;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.id.OutboundId;
import dev.girolane.model.json.Json;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.problem.Problems;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs a rule of suspense on one entry, with everything locked that the entry, or what it is assigned to, has a part in. */
@Singleton
final class ResolveEntries {
    private final Database database;
    private final CollectionAccounts accounts;
    private final UnmatchedEntries entries;
    private final PaymentRepository payments;
    private final OutboundRepository outbounds;
    private final Credits credits;
    private final Books books;
    private final Ledger ledger;
    private final FindReceivables receivables;

    /** What is looked up before the transaction. */
    record Prepared(Unmatched entry, Locks locks, Map<AccountId, CachedTerms> termsCache) {}

    ResolveEntries(
            Database database,
            CollectionAccounts accounts,
            UnmatchedEntries entries,
            PaymentRepository payments,
            OutboundRepository outbounds,
            Credits credits,
            Books books,
            Ledger ledger,
            FindReceivables receivables) {
        this.receivables = receivables;
        this.database = database;
        this.accounts = accounts;
        this.entries = entries;
        this.payments = payments;
        this.outbounds = outbounds;
        this.credits = credits;
        this.books = books;
        this.ledger = ledger;
    }

    /** It also shows that what the assignment names exists, as far as the caller may know. */
    Uni<Prepared> prepare(Reach reach, Unmatched entry, @Nullable Assignment assignment) {
        Locks locks = new Locks();
        Set<AccountId> named = assignment == null || assignment.accountId() == null || !reach.operator()
                ? Set.of()
                : Set.of(assignment.accountId());
        return accounts.get(entry.account())
                .call(account -> assignment == null ? Steps.done() : find(reach, account, assignment, locks))
                .call(account -> assignment == null || entry.status() != Unmatched.Status.OPEN
                        ? Steps.done()
                        : findCustomer(account, assignment, locks))
                .chain(() -> prepare(entry, locks, named))
                .onFailure(failure -> !named.isEmpty() && Problems.isUnknownToService(failure))
                .transform(unknown -> Problem.invalid("account_id", "must be the id of an account"));
    }

    Uni<Prepared> prepare(Unmatched entry, Locks locks, Set<AccountId> owners) {
        locks.credits(Stream.ofNullable(entry.credit()).toList());
        return books.termsFor(locks, owners).map(termsCache -> new Prepared(entry, locks, termsCache));
    }

    /** Refuses if the entry has changed since it was prepared for, because other things may then need locking. */
    Uni<Journal> open(Transaction transaction, Prepared prepared) {
        Unmatched known = prepared.entry();
        return accounts.lockPostedThrough(transaction, known.account())
                .chain(() -> entries.get(transaction, known.mode(), known.id()))
                .invoke(entry -> {
                    if (!Objects.equals(entry.assignment(), known.assignment())
                            || !Objects.equals(entry.credit(), known.credit())) {
                        throw Problem.conflict(
                                "entry_" + Json.name(entry.status()),
                                "This entry has just been changed. Look at it again.");
                    }
                })
                .chain(entry -> entry.credit() == null
                        ? Steps.just(List.of(entry))
                        : entries.openDebits(
                                transaction,
                                entry.account(),
                                Set.of(entry.entry().amount())))
                .chain(debits -> books.open(transaction, prepared.locks().debits(debits), prepared.termsCache()));
    }

    /** Assigning an unknown debit lets sending go on, so what was accepted in its place since a restore must be dealt with first. */
    Uni<?> refuseTwin(Transaction transaction, Unmatched debit, Assignment assignment) {
        if (!debit.alarming()
                || debit.status() != Unmatched.Status.OPEN
                || assignment.outboundId() != null
                || assignment.batchId() != null
                || assignment.creditId() != null) {
            return Steps.done();
        }
        AccountId owner = assignment.accountId();
        Uni<?> noNewPayout = owner == null
                ? Steps.done()
                : ledger.lockAvailable(
                        transaction, owner, debit.mode(), debit.entry().amount().currency());
        return noNewPayout
                .chain(() -> outbounds.unsentTwin(transaction, debit.account(), debit.entry(), owner))
                .invoke(found -> found.ifPresent(twin -> {
                    throw Problem.conflict(
                            "would_send_again",
                            twin.id()
                                    + " waits to be sent, and may repeat this debit. Assign the entry to it, or cancel it first.");
                }));
    }

    private Uni<?> findCustomer(CollectionAccount account, Assignment assignment, Locks locks) {
        CustomerId customer = assignment.customerId();
        return customer == null
                ? Steps.done()
                : database.execute(Statement.of(
                                        "SELECT FROM customer WHERE id = ? AND mode = ? AND merged_into IS NULL AND erased_at IS NULL",
                                        customer,
                                        account.mode())
                                .plusIfGiven("AND account_id = ?", account.accountId()))
                        .invoke(found -> {
                            if (found == 0) {
                                throw Problem.invalid(
                                        "customer_id",
                                        "must be a customer of the bank account's owner that is neither merged nor erased");
                            }
                        })
                        .chain(() -> assignment.allocations() == null
                                ? receivables.openItems(account, customer)
                                : Steps.just(List.<Item>of()))
                        .invoke(open -> locks.customers(List.of(customer))
                                .payments(open.stream().map(Item::id).toList()));
    }

    private Uni<?> find(Reach reach, CollectionAccount account, Assignment assignment, Locks locks) {
        OutboundId outbound = assignment.outboundId();
        CreditId credit = assignment.creditId();
        if (outbound != null) {
            return outbounds
                    .getIn(database, reach.overRow(), outbound)
                    .invoke(found -> locks.outbounds(List.of(found)));
        }
        if (assignment.batchId() != null) {
            return outbounds
                    .inBatches(database, account.id(), Set.of(assignment.batchId()))
                    .invoke(items -> {
                        if (items.isEmpty()) {
                            throw Problem.invalid("batch_id", "must be a batch of the same collection account");
                        }
                        locks.outbounds(items);
                    });
        }
        if (credit != null) {
            return credits.find(database, account.mode(), credit)
                    .map(found -> found.filter(own -> own.account().equals(account.id()))
                            .orElseThrow(() ->
                                    Problem.invalid("credit_id", "must be a credit on the same collection account")))
                    .invoke(() -> locks.credits(List.of(credit)));
        }
        locks.payments(assignment.payments());
        return payments.byId(database, assignment.payments())
                .invoke(found -> assignment.payments().stream()
                        .filter(id -> Optional.ofNullable(found.get(id))
                                .filter(payment -> isKnownTo(reach, payment))
                                .isEmpty())
                        .findFirst()
                        .ifPresent(id -> {
                            throw Problem.notFound(assignment.allocations() == null ? "payment" : "payment " + id);
                        }));
    }

    private static boolean isKnownTo(Reach reach, Payment payment) {
        return reach.operator()
                || (payment.mode() == reach.mode()
                        && (payment.terms().account().equals(reach.owner())
                                || Objects.equals(payment.details().accountOwner(), reach.owner())));
    }
}

package dev.girolane.collections.reconcile.suspense;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.books.customer.CustomerBooks;
import dev.girolane.collections.books.journal.Books;
import dev.girolane.collections.books.journal.Locks;
import dev.girolane.collections.core.customer.Attribution;
import dev.girolane.collections.core.customer.Receivables;
import dev.girolane.collections.core.journal.Rematch;
import dev.girolane.collections.core.journal.Unmatched;
import dev.girolane.collections.reconcile.receivables.FindReceivables;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.messaging.Job;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.id.CollectionAccountId;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** After an import of customers, or a new payment of an amount that waits, looks again at the latest credits that wait on their merchant's own accounts. */
@Singleton
@Startup
final class MatchAgain {
    private static final int MOST = 1_000;

    private final Database database;
    private final UnmatchedEntries entries;
    private final CollectionAccounts accounts;
    private final FindReceivables receivables;
    private final Books books;

    MatchAgain(
            Database database,
            UnmatchedEntries entries,
            CollectionAccounts accounts,
            FindReceivables receivables,
            Books books,
            CustomerBooks jobs) {
        this.database = database;
        this.entries = entries;
        this.accounts = accounts;
        this.receivables = receivables;
        this.books = books;
        jobs.matchAgainWith(job -> accounts.get(new CollectionAccountId(job.subject()))
                .chain(this::run)
                .replaceWith(Job.Next.NEVER));
    }

    private Uni<Void> run(CollectionAccount account) {
        return entries.neverHandled(database, account.id(), MOST)
                .chain(waiting -> waiting.isEmpty()
                        ? Steps.done()
                        : receivables
                                .of(
                                        account,
                                        waiting.stream().map(Unmatched::entry).toList(),
                                        Set.of())
                                .chain(found -> match(account, waiting, found)));
    }

    private Uni<Void> match(CollectionAccount account, List<Unmatched> waiting, Receivables found) {
        List<BankEntry> credits = waiting.stream().map(Unmatched::entry).toList();
        Locks locks = new Locks()
                .customers(found.debtors().keySet())
                .payments(Attribution.foresee(
                        found, account.accountId(), account.tolerance(), credits, credit -> Set.of()))
                .credits(waiting.stream()
                        .map(entry -> requireNonNull(entry.credit()))
                        .toList());
        return books.termsFor(locks, Set.of())
                .chain(terms -> database.transaction(transaction -> accounts.lockPostedThrough(
                                transaction, account.id())
                        .chain(() -> entries.neverHandled(transaction, account.id(), MOST))
                        .map(still -> still.stream()
                                .filter(Set.copyOf(waiting)::contains)
                                .map(Unmatched::id)
                                .toList())
                        .chain(ids -> entries.openDebits(
                                        transaction,
                                        account.id(),
                                        credits.stream().map(BankEntry::amount).collect(Collectors.toSet()))
                                .chain(debits -> books.open(
                                        transaction,
                                        locks.creditsOn(account.id()).debits(debits),
                                        terms))
                                .invoke(journal -> Rematch.all(journal, account.id(), ids, found)))
                        .chain(journal -> books.store(transaction, journal))));
    }
}

package dev.girolane.collections.reconcile.suspense;

import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.books.customer.CustomerBooks;
import dev.girolane.collections.books.journal.Books;
import dev.girolane.collections.books.journal.Locks;
import dev.girolane.collections.core.customer.Item;
import dev.girolane.collections.core.journal.CustomerMoney;
import dev.girolane.collections.core.journal.Unmatched;
import dev.girolane.collections.reconcile.receivables.FindReceivables;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.messaging.Job;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.CustomerId;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;

/** Pays a customer's open payments from its credit, oldest credit first. */
@Singleton
@Startup
final class UseCustomerCredit {
    private static final int AT_ONCE = 200;

    private final Database database;
    private final UnmatchedEntries entries;
    private final CollectionAccounts accounts;
    private final FindReceivables receivables;
    private final ResolveEntries resolver;
    private final Books books;

    UseCustomerCredit(
            Database database,
            UnmatchedEntries entries,
            CollectionAccounts accounts,
            FindReceivables receivables,
            ResolveEntries resolver,
            Books books,
            CustomerBooks jobs) {
        this.database = database;
        this.entries = entries;
        this.accounts = accounts;
        this.receivables = receivables;
        this.resolver = resolver;
        this.books = books;
        jobs.useCreditWith(job -> useSome(new CustomerId(job.subject())));
    }

    /** Each run ends with the first entry that pays something, so that a run is short however much there is to do. */
    private Uni<Job.Next> useSome(CustomerId customer) {
        Set<CollectionAccountId> nothingOpen = new HashSet<>();
        AtomicBoolean paid = new AtomicBoolean();
        return entries.inCredit(database, customer, null, AT_ONCE)
                .chain(found -> Steps.each(
                        found,
                        entry -> paid.get() || nothingOpen.contains(entry.account())
                                ? Steps.done()
                                : accounts.get(entry.account())
                                        .chain(account -> receivables.openItems(account, customer))
                                        .invoke(open -> {
                                            if (open.isEmpty()) {
                                                nothingOpen.add(entry.account());
                                            }
                                        })
                                        .chain(open -> open.isEmpty()
                                                ? Steps.done()
                                                : use(entry, customer, open).invoke(paid::set))))
                .map(done -> paid.get() ? Job.Next.after(Duration.ZERO) : Job.Next.NEVER);
    }

    /** Answers whether it paid anything. */
    private Uni<Boolean> use(Unmatched entry, CustomerId customer, List<Item> open) {
        return resolver.prepare(
                        entry,
                        new Locks()
                                .customers(List.of(customer))
                                .payments(open.stream().map(Item::id).toList()),
                        Set.of())
                .chain(prepared -> database.transaction(transaction -> resolver.open(transaction, prepared)
                        .invoke(journal -> CustomerMoney.useCredit(journal, entry.id()))
                        .chain(journal -> books.store(
                                transaction,
                                journal,
                                !journal.allocations().moved().isEmpty()))));
    }
}

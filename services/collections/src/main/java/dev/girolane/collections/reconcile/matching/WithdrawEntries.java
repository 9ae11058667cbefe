package dev.girolane.collections.reconcile.matching;

import dev.girolane.collections.accounts.CachedTerms;
import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.books.credit.Credits;
import dev.girolane.collections.books.debit.DebitLookups;
import dev.girolane.collections.books.journal.Books;
import dev.girolane.collections.books.journal.Locks;
import dev.girolane.collections.books.outbound.OutboundRepository;
import dev.girolane.collections.core.credit.CreditId;
import dev.girolane.collections.core.journal.Assignment;
import dev.girolane.collections.core.journal.Journal;
import dev.girolane.collections.core.journal.Matcher;
import dev.girolane.collections.core.journal.Withdrawals;
import dev.girolane.collections.reconcile.suspense.UnmatchedEntries;
import dev.girolane.database.Database;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.feed.NumberedEntry;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Money;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds and locks all that a run of withdrawn entries has a part in, and takes them out of the books. */
@Singleton
final class WithdrawEntries {
    /** A sum of direct debits becomes a credit for each. One transaction withdraws no more of those than this. */
    private static final int MOST_SHARES = 5_000;

    private static final int SHARES_AT_ONCE = 1_000;

    private final Database database;
    private final CollectionAccounts accounts;
    private final DebitLookups debits;
    private final Credits credits;
    private final UnmatchedEntries suspense;
    private final OutboundRepository outbounds;
    private final Books books;

    WithdrawEntries(
            Database database,
            CollectionAccounts accounts,
            DebitLookups debits,
            Credits credits,
            UnmatchedEntries suspense,
            OutboundRepository outbounds,
            Books books) {
        this.database = database;
        this.accounts = accounts;
        this.debits = debits;
        this.credits = credits;
        this.suspense = suspense;
        this.outbounds = outbounds;
        this.books = books;
    }

    /** It may ask another service, so it comes before the transaction. */
    Uni<Map<AccountId, CachedTerms>> termsFor(CollectionAccount account, List<NumberedEntry> withdrawals) {
        return locks(database, account.id(), withdrawals).chain(locks -> books.termsFor(locks, Set.of()));
    }

    /** The collection account must be locked. The caller stores the journal. */
    Uni<Journal> apply(
            Transaction transaction,
            CollectionAccount account,
            List<NumberedEntry> withdrawals,
            Map<AccountId, CachedTerms> terms) {
        return debits.refuseWhileSharing(transaction, account.id())
                .chain(() -> credits.setAsideOf(transaction, account.id(), sequences(withdrawals)))
                .chain(gone -> locks(transaction, account.id(), withdrawals)
                        .chain(locks -> books.open(transaction, locks, terms))
                        .invoke(journal -> {
                            Withdrawals rules = new Withdrawals(journal, account.mode(), account.id());
                            withdrawals.forEach(one -> rules.withdraw(
                                    Objects.requireNonNull(one.withdraws()),
                                    less(one.entry(), gone.getOrDefault(one.withdraws(), 0L))));
                        }));
    }

    /** Withdraws some credits ahead of their entries if there are too many for one transaction, and answers whether there were. */
    Uni<Boolean> thinOut(CollectionAccount account, List<NumberedEntry> withdrawals) {
        List<Long> sums = sequences(withdrawals.stream()
                .filter(one -> one.entry().parts().isEmpty())
                .toList());
        return credits.beyond(database, account.id(), sums, MOST_SHARES, SHARES_AT_ONCE)
                .call(some -> some.isEmpty() ? Steps.done() : withdrawAhead(account, some))
                .map(some -> !some.isEmpty());
    }

    private Uni<Void> withdrawAhead(CollectionAccount account, List<CreditId> some) {
        Locks locks = new Locks().creditsOn(account.id()).credits(some);
        return books.termsFor(locks, Set.of())
                .chain(terms -> database.transaction(transaction -> accounts.lockPostedThrough(
                                transaction, account.id())
                        .chain(() -> debits.refuseWhileSharing(transaction, account.id()))
                        .chain(() -> suspense.debitsThatTook(transaction, some))
                        .chain(returns -> books.open(transaction, locks.debits(returns), terms))
                        // Another replica may have been first.
                        .chain(journal -> some.stream()
                                        .anyMatch(id ->
                                                journal.allocations().credit(id).sequence() < 0)
                                ? Steps.done()
                                : Steps.just(new Withdrawals(journal, account.mode(), account.id()))
                                        .invoke(rules -> rules.withdrawCredits(some))
                                        .chain(() -> books.store(transaction, journal))
                                        .call(() -> credits.setAside(transaction, some)))));
    }

    private static BankEntry less(BankEntry entry, long gone) {
        return gone == 0
                ? entry
                : entry.share(
                        entry.amount().minus(new Money(gone, entry.amount().currency())), entry.kind());
    }

    /** Makes the entries count for nothing wherever the books are summed up to a place in the statement. */
    static Statement uncount(CollectionAccountId account, List<NumberedEntry> withdrawals) {
        return Statement.of(
                "UPDATE posted_entry SET amount = 0 WHERE collection_account_id = ? AND sequence = ANY (?)",
                account,
                sequences(withdrawals).toArray(Long[]::new));
    }

    private Uni<Locks> locks(Sql sql, CollectionAccountId account, List<NumberedEntry> withdrawals) {
        Locks locks = new Locks().creditsOn(account);
        List<Long> sequences = sequences(withdrawals);
        int parts =
                withdrawals.stream().mapToInt(one -> one.entry().split().size()).sum();
        // Only a preview meets the limit, since the real thing thins the credits out first.
        return credits.at(sql, account, sequences, MOST_SHARES + 2 * parts)
                .invoke(locks::credits)
                .chain(() -> outbounds.withReferences(sql, account, sentReferences(withdrawals)))
                .invoke(locks::outbounds)
                .chain(() -> suspense.debitsConcerning(sql, account, sequences))
                .invoke(locks::debits)
                .chain(debits -> Steps.each(
                        debits.stream()
                                .flatMap(debit -> Stream.ofNullable(debit.assignment()))
                                .toList(),
                        assignment -> addTarget(sql, account, assignment, locks)))
                .replaceWith(locks);
    }

    private Uni<?> addTarget(Sql sql, CollectionAccountId account, Assignment assignment, Locks locks) {
        locks.payments(assignment.payments())
                .credits(Stream.ofNullable(assignment.creditId()).toList());
        if (assignment.batchId() != null) {
            return outbounds
                    .inBatches(sql, account, Set.of(assignment.batchId()))
                    .invoke(locks::outbounds);
        }
        return assignment.outboundId() == null
                ? Steps.done()
                : outbounds.get(sql, assignment.outboundId()).invoke(sent -> locks.outbounds(List.of(sent)));
    }

    private static List<Long> sequences(List<NumberedEntry> withdrawals) {
        return withdrawals.stream()
                .map(one -> Objects.requireNonNull(one.withdraws()))
                .toList();
    }

    private static Set<CreditorReference> sentReferences(List<NumberedEntry> withdrawals) {
        return withdrawals.stream()
                .flatMap(one -> one.entry().split().stream())
                .filter(part -> part.amount().isNegative())
                .flatMap(debit -> Matcher.references(debit, Map.of()).stream())
                .collect(Collectors.toSet());
    }
}

package dev.girolane.collections.reconcile.matching;

import dev.girolane.collections.accounts.CachedTerms;
import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.collections.books.credit.Credits;
import dev.girolane.collections.books.journal.Books;
import dev.girolane.collections.books.journal.Locks;
import dev.girolane.collections.books.outbound.OutboundRepository;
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
import dev.girolane.model.feed.NumberedEntry;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.money.CreditorReference;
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
    private final Database database;
    private final Credits credits;
    private final UnmatchedEntries suspense;
    private final OutboundRepository outbounds;
    private final Books books;

    WithdrawEntries(
            Database database, Credits credits, UnmatchedEntries suspense, OutboundRepository outbounds, Books books) {
        this.database = database;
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
        return locks(transaction, account.id(), withdrawals)
                .chain(locks -> books.open(transaction, locks, terms))
                .invoke(journal -> {
                    Withdrawals rules = new Withdrawals(journal, account.mode(), account.id());
                    withdrawals.forEach(one -> rules.withdraw(Objects.requireNonNull(one.withdraws()), one.entry()));
                });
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
        return credits.at(sql, account, sequences)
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

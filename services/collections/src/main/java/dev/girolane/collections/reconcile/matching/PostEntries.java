package dev.girolane.collections.reconcile.matching;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.books.debit.DebitLookups;
import dev.girolane.collections.books.journal.Books;
import dev.girolane.collections.books.journal.Locks;
import dev.girolane.collections.core.journal.DebitSums;
import dev.girolane.collections.core.journal.Journal;
import dev.girolane.collections.core.journal.Matcher;
import dev.girolane.collections.reconcile.suspense.UnmatchedEntries;
import dev.girolane.database.Database;
import dev.girolane.database.Rows;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.feed.NumberedEntry;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.ledger.LedgerAccount;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Posts a run of entries and moves the account's cursor in one transaction, so that none is lost or posted twice. */
@Singleton
public final class PostEntries {
    private final Database database;
    private final CollectionAccounts accounts;
    private final FindEntryTargets finder;
    private final WithdrawEntries withdrawer;
    private final UnmatchedEntries suspense;
    private final Books books;
    private final DebitLookups directDebits;

    private record Posted(
            long sequence,
            int part,
            BankEntry entry,
            @Nullable PaymentId payment) {}

    /** A journal that is yet to be stored, and the write that records its entries. */
    record Outcome(Journal journal, Statement record) {}

    PostEntries(
            Database database,
            CollectionAccounts accounts,
            FindEntryTargets finder,
            WithdrawEntries withdrawer,
            UnmatchedEntries suspense,
            Books books,
            DebitLookups directDebits) {
        this.directDebits = directDebits;
        this.database = database;
        this.accounts = accounts;
        this.finder = finder;
        this.withdrawer = withdrawer;
        this.suspense = suspense;
        this.books = books;
    }

    /** Posts the first run of these entries, which may be fewer than all. */
    public Uni<Void> post(CollectionAccount account, List<NumberedEntry> pulled) {
        List<NumberedEntry> run = firstRun(pulled);
        return (run.get(0).withdraws() == null ? Steps.just(false) : withdrawer.thinOut(account, run))
                .chain(notYet -> notYet ? Steps.done() : postRun(account, run));
    }

    private Uni<Void> postRun(CollectionAccount account, List<NumberedEntry> run) {
        return prepare(account, run)
                .chain(rules -> database.transaction(transaction -> accounts.lockPostedThrough(
                                transaction, account.id())
                        .chain(cursor -> follows(cursor, run, account)
                                ? rules.apply(transaction).chain(outcome -> store(transaction, account, run, outcome))
                                : Steps.done())));
    }

    /** Looks up what the entries refer to, and answers the step that locks it and runs the rules. All must be withdrawals, or none. */
    Uni<Function<Transaction, Uni<Outcome>>> prepare(CollectionAccount account, List<NumberedEntry> run) {
        if (run.get(0).withdraws() == null) {
            return finder.in(account, parts(run))
                    .map(targets -> transaction -> match(transaction, account, run, targets));
        }
        Statement uncount = WithdrawEntries.uncount(account.id(), run);
        return withdrawer
                .termsFor(account, run)
                .map(terms -> transaction -> withdrawer
                        .apply(transaction, account, run, terms)
                        .map(journal -> new Outcome(journal, uncount)));
    }

    /** An entry must be stored before it can be replaced or withdrawn, and withdrawals lock other things than new entries do. */
    private static List<NumberedEntry> firstRun(List<NumberedEntry> pulled) {
        NumberedEntry first = pulled.get(0);
        return pulled.stream()
                .takeWhile(entry -> (entry.withdraws() == null) == (first.withdraws() == null)
                        && requireNonNullElse(entry.refines(), 0L) < first.sequence())
                .toList();
    }

    /** Not if another replica has posted some of them meanwhile, since what was looked up then lacks its credits. */
    private static boolean follows(long cursor, List<NumberedEntry> run, CollectionAccount account) {
        if (run.get(0).sequence() <= cursor) {
            return false;
        }
        for (int i = 0; i < run.size(); i++) {
            if (run.get(i).sequence() != cursor + 1 + i) {
                throw new IllegalStateException("the entries of " + account.id() + " have a gap after " + (cursor + i));
            }
            if (!run.get(i).entry().amount().currency().equals(account.currency())) {
                throw new IllegalStateException(
                        "entry " + (cursor + 1 + i) + " of " + account.id() + " is in another currency");
            }
        }
        return true;
    }

    private static List<BankEntry> parts(List<NumberedEntry> entries) {
        return entries.stream()
                .flatMap(numbered -> numbered.entry().split().stream())
                .toList();
    }

    private Uni<Outcome> match(
            Transaction transaction, CollectionAccount account, List<NumberedEntry> entries, EntryTargets targets) {
        List<NumberedEntry> fuller =
                entries.stream().filter(entry -> entry.refines() != null).toList();
        List<BankEntry> credits = parts(entries).stream()
                .filter(entry -> entry.amount().isPositive())
                .toList();
        Locks locks = targets.locks();
        return suspense.replace(transaction, account.id(), fuller)
                .chain(replaced -> suspense.openDebits(
                                transaction,
                                account.id(),
                                credits.stream().map(BankEntry::amount).collect(Collectors.toSet()))
                        .invoke(locks::debits)
                        .chain(() -> suspense.takenForOwnDebits(
                                transaction, account.id(), account.isOwn() ? credits : List.of()))
                        .chain(debits -> books.open(transaction, locks.debits(debits), targets.termsCache()))
                        .map(journal -> new Outcome(
                                journal,
                                insert(account, match(matcher(journal, account, targets), entries, replaced)))));
    }

    private static Matcher matcher(Journal journal, CollectionAccount account, EntryTargets targets) {
        return new Matcher(
                journal, account.mode(), account.id(), targets.standing(), targets.aliases(), targets.receivables());
    }

    /** @param replaced where the money is of each entry that these describe more fully */
    private static List<Posted> match(Matcher matcher, List<NumberedEntry> entries, Map<Long, LedgerAccount> replaced) {
        List<Posted> posted = new ArrayList<>();
        for (NumberedEntry numbered : entries) {
            List<BankEntry> parts = numbered.entry().split();
            if (numbered.refines() == null) {
                for (int part = 0; part < parts.size(); part++) {
                    posted.add(new Posted(
                            numbered.sequence(),
                            part,
                            parts.get(part),
                            matcher.post(parts.get(part), numbered.sequence(), LedgerAccount.BANK)
                                    .orElse(null)));
                }
            } else if (replaced.containsKey(numbered.refines())) {
                LedgerAccount side = requireNonNull(replaced.remove(numbered.refines()));
                parts.forEach(part -> matcher.post(part, requireNonNull(numbered.refines()), side));
            }
        }
        return posted;
    }

    private Uni<Void> store(
            Transaction transaction, CollectionAccount account, List<NumberedEntry> run, Outcome outcome) {
        Statement advance =
                accounts.advance(account.id(), run.get(run.size() - 1).sequence());
        return books.store(transaction, outcome.journal())
                .call(() -> account.creditorId() != null && hasNewSum(outcome.journal())
                        ? directDebits.lookForSums(transaction, account.id(), account.mode())
                        : Steps.done())
                .call(() -> transaction.execute(Statement.together(List.of(advance, outcome.record()))));
    }

    private static boolean hasNewSum(Journal journal) {
        return journal.entryChanges().stream()
                .anyMatch(entry -> entry.open().isPositive() && DebitSums.mayBeASum(entry.entry()));
    }

    private static Statement insert(CollectionAccount account, List<Posted> posted) {
        return Rows.of(posted)
                .text("collection_account_id", one -> account.id())
                .column("sequence", "bigint", Posted::sequence)
                .column("part", "integer", Posted::part)
                .column("booking_date", "date", one -> one.entry().bookingDate())
                .column("amount", "bigint", one -> one.entry().amount().minorUnits())
                .text("payment_id", Posted::payment)
                .insertInto("posted_entry");
    }
}

package dev.girolane.collections.reconcile.matching;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.books.journal.Books;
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
import dev.girolane.money.Money;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Posts a run of entries and moves the account's cursor in one transaction, so that none is lost or posted twice. */
@Singleton
public final class PostEntries {
    private final Database database;
    private final CollectionAccounts accounts;
    private final FindEntryTargets finder;
    private final UnmatchedEntries suspense;
    private final Books books;

    private record Posted(
            long sequence,
            int part,
            BankEntry entry,
            @Nullable PaymentId payment) {}

    PostEntries(
            Database database,
            CollectionAccounts accounts,
            FindEntryTargets finder,
            UnmatchedEntries suspense,
            Books books) {
        this.database = database;
        this.accounts = accounts;
        this.finder = finder;
        this.suspense = suspense;
        this.books = books;
    }

    public Uni<Void> post(CollectionAccount account, List<NumberedEntry> pulled) {
        return finder.in(account.id(), parts(pulled))
                .chain(targets -> database.transaction(transaction -> accounts.lockPostedThrough(
                                transaction, account.id())
                        .map(cursor -> after(cursor, pulled, account))
                        .chain(fresh -> fresh.isEmpty() ? Steps.done() : post(transaction, account, fresh, targets))));
    }

    private static List<BankEntry> parts(List<NumberedEntry> entries) {
        return entries.stream()
                .flatMap(numbered -> numbered.entry().split().stream())
                .toList();
    }

    /** None if another replica has posted some of them meanwhile, since what was looked up then lacks its credits. */
    private static List<NumberedEntry> after(long cursor, List<NumberedEntry> pulled, CollectionAccount account) {
        List<NumberedEntry> fresh = pulled.stream().anyMatch(entry -> entry.sequence() <= cursor) ? List.of() : pulled;
        for (int i = 0; i < fresh.size(); i++) {
            if (fresh.get(i).sequence() != cursor + 1 + i) {
                throw new IllegalStateException("the entries of " + account.id() + " have a gap after " + (cursor + i));
            }
            if (!fresh.get(i).entry().amount().currency().equals(account.currency())) {
                throw new IllegalStateException(
                        "entry " + (cursor + 1 + i) + " of " + account.id() + " is in another currency");
            }
        }
        // An entry must be stored before a fuller account of it can replace it, so such a one starts a run of its own.
        int end = IntStream.range(1, fresh.size())
                .filter(i -> requireNonNullElse(fresh.get(i).refines(), 0L) > cursor)
                .findFirst()
                .orElse(fresh.size());
        return fresh.subList(0, end);
    }

    private Uni<Void> post(
            Transaction transaction, CollectionAccount account, List<NumberedEntry> entries, EntryTargets targets) {
        List<NumberedEntry> fuller =
                entries.stream().filter(entry -> entry.refines() != null).toList();
        Set<Money> credits = parts(entries).stream()
                .map(BankEntry::amount)
                .filter(Money::isPositive)
                .collect(Collectors.toSet());
        return suspense.replace(transaction, account.id(), fuller)
                .chain(replaced -> suspense.openDebits(transaction, account.id(), credits)
                        .chain(debits -> books.open(transaction, targets.locks().debits(debits), targets.termsCache()))
                        .chain(journal -> books.store(
                                transaction, journal, match(matcher(journal, account, targets), entries, replaced))))
                .chain(posted -> advance(
                        transaction, account, entries.get(entries.size() - 1).sequence(), posted));
    }

    private static Matcher matcher(Journal journal, CollectionAccount account, EntryTargets targets) {
        return new Matcher(journal, account.mode(), account.id(), targets.standing(), targets.aliases());
    }

    /** @param replaced the sequences of the entries in suspense that these describe more fully */
    private static List<Posted> match(Matcher matcher, List<NumberedEntry> entries, Set<Long> replaced) {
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
            } else if (replaced.remove(numbered.refines())) {
                parts.forEach(part -> matcher.post(part, requireNonNull(numbered.refines()), LedgerAccount.SUSPENSE));
            }
        }
        return posted;
    }

    private Uni<Void> advance(Transaction transaction, CollectionAccount account, long sequence, List<Posted> posted) {
        Statement insert = Rows.of(posted)
                .text("collection_account_id", one -> account.id())
                .column("sequence", "bigint", Posted::sequence)
                .column("part", "integer", Posted::part)
                .column("booking_date", "date", one -> one.entry().bookingDate())
                .column("amount", "bigint", one -> one.entry().amount().minorUnits())
                .text("payment_id", Posted::payment)
                .insertInto("posted_entry");
        return transaction
                .execute(Statement.together(List.of(accounts.advance(account.id(), sequence), insert)))
                .replaceWithVoid();
    }
}

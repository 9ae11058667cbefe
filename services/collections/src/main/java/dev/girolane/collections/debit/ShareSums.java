package dev.girolane.collections.debit;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.books.journal.Books;
import dev.girolane.collections.books.journal.Locks;
import dev.girolane.collections.core.customer.Receivables;
import dev.girolane.collections.core.debit.Debit;
import dev.girolane.collections.core.debit.DebitBlockId;
import dev.girolane.collections.core.debit.Presented;
import dev.girolane.collections.core.journal.DebitSums;
import dev.girolane.collections.core.journal.Journal;
import dev.girolane.collections.core.journal.Matcher;
import dev.girolane.collections.core.journal.Unmatched;
import dev.girolane.collections.core.journal.UnmatchedId;
import dev.girolane.collections.reconcile.suspense.UnmatchedEntries;
import dev.girolane.database.Database;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.feed.DebitMarksBuilder;
import dev.girolane.model.id.DebitBatchId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.json.Json;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Money;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns one credit for many debits into a credit for each, a thousand at a time, as if the bank had given the details. */
@Singleton
final class ShareSums {
    private static final int AT_ONCE = 1_000;

    private static final String SHARES = """
            SELECT payment_id, number, debit.amount, presented::text, (SELECT transfer_reference FROM payment WHERE id = payment_id) AS reference
            FROM debit WHERE batch_id = ? AND payment_id > ? AND block_id = coalesce(?, block_id)
            AND (status = 'submitted' OR (? AND status IN ('rejected', 'withdrawn')) OR (? AND status IN ('collected', 'returned'))) ORDER BY payment_id LIMIT ?""";

    private final Database database;
    private final CollectionAccounts accounts;
    private final UnmatchedEntries entries;
    private final Books books;

    private record Progress(
            UnmatchedId entry,
            DebitBatchId batch,
            @Nullable DebitBlockId block,
            DebitSums.Extent extent,
            String through,
            long left) {}

    private record Share(
            PaymentId payment,
            String endToEndId,
            long amount,
            @Nullable Presented presented) {}

    ShareSums(Database database, CollectionAccounts accounts, UnmatchedEntries entries, Books books) {
        this.database = database;
        this.accounts = accounts;
        this.entries = entries;
        this.books = books;
    }

    /** The collection account must be locked. */
    Uni<Integer> start(Transaction transaction, Unmatched entry, DebitSums.Sum sum) {
        return entries.dissolve(transaction, entry)
                .chain(() -> transaction.execute(Statement.of(
                        "INSERT INTO debit_sum VALUES (?, ?, ?, ?, ?, '', ?)",
                        entry.id(),
                        entry.account(),
                        sum.batch(),
                        sum.block(),
                        sum.extent(),
                        sum.amount())));
    }

    /** Answers whether there was anything to do. */
    Uni<Boolean> step(CollectionAccount account) {
        return progress(database, account)
                .call(found -> Steps.ifPresent(
                        found, progress -> shares(progress).chain(shares -> post(account, progress, shares))))
                .map(Optional::isPresent);
    }

    private Uni<Void> post(CollectionAccount account, Progress progress, List<Share> shares) {
        Locks locks = new Locks()
                .creditsOn(account.id())
                .payments(shares.stream().map(Share::payment).toList());
        Set<Money> amounts = shares.stream()
                .map(share -> new Money(share.amount(), account.currency()))
                .collect(Collectors.toSet());
        return books.termsFor(locks, Set.of())
                .chain(terms -> database.transaction(transaction -> accounts.lockPostedThrough(
                                transaction, account.id())
                        .chain(() -> progress(transaction, account))
                        // Another replica may have been first.
                        .chain(current -> Steps.ifPresent(
                                current.filter(progress::equals),
                                same -> entries.get(transaction, account.mode(), progress.entry())
                                        .chain(sum -> entries.openDebits(transaction, account.id(), amounts)
                                                .chain(debits -> books.open(transaction, locks.debits(debits), terms))
                                                .chain(journal -> books.store(
                                                        transaction, journal, share(journal, sum, progress, shares))))
                                        .chain(transaction::execute)))));
    }

    /** Answers the write that notes how far it has come. What no debit takes in the end, as when one was booked by hand meanwhile, is left in suspense. */
    private static Statement share(Journal journal, Unmatched sum, Progress progress, List<Share> shares) {
        Matcher matcher = new Matcher(journal, sum.mode(), sum.account(), List.of(), Map.of(), Receivables.NONE);
        long sequence = requireNonNull(sum.sequence());
        long left = progress.left();
        for (Share share : shares) {
            if (share.amount() <= left) {
                matcher.post(part(sum.entry(), share, progress.batch()), sequence, LedgerAccount.SUSPENSE);
                left -= share.amount();
            }
        }
        if (shares.size() == AT_ONCE) {
            return Statement.of(
                    "UPDATE debit_sum SET shared_through = ?, amount_left = ? WHERE entry_id = ?",
                    shares.get(AT_ONCE - 1).payment(),
                    left,
                    sum.id());
        }
        matcher.post(
                sum.entry().share(new Money(left, sum.open().currency()), BankEntry.Kind.TRANSFER),
                sequence,
                LedgerAccount.SUSPENSE);
        return Statement.of("DELETE FROM debit_sum WHERE entry_id = ?", sum.id());
    }

    private static BankEntry part(BankEntry sum, Share share, DebitBatchId batch) {
        Presented payer = share.presented();
        return new BankEntry(
                        sum.bookingDate(),
                        new Money(share.amount(), sum.amount().currency()),
                        share.endToEndId(),
                        null,
                        share.endToEndId(),
                        payer == null ? null : payer.holder(),
                        payer == null ? null : payer.iban().value())
                .with(DebitMarksBuilder.debitMarks().batch(batch.value()).build());
    }

    private Uni<List<Share>> shares(Progress progress) {
        return database.list(
                Statement.of(
                        SHARES,
                        progress.batch(),
                        progress.through(),
                        progress.block(),
                        progress.extent().hasRejects(),
                        progress.extent().hasBooked(),
                        AT_ONCE),
                row -> new Share(
                        new PaymentId(row.text("payment_id")),
                        Debit.endToEndId(new CreditorReference(row.text("reference")), row.integer("number")),
                        row.number("amount"),
                        row.optional("presented", json -> Json.read(json, Presented.class))));
    }

    private static Uni<Optional<Progress>> progress(Sql sql, CollectionAccount account) {
        return sql.first(
                Statement.of(
                        "SELECT * FROM debit_sum WHERE collection_account_id = ? ORDER BY entry_id LIMIT 1",
                        account.id()),
                row -> new Progress(
                        new UnmatchedId(row.text("entry_id")),
                        new DebitBatchId(row.text("batch_id")),
                        row.optional("block_id", DebitBlockId::new),
                        row.constant("extent", DebitSums.Extent.class),
                        row.text("shared_through"),
                        row.number("amount_left")));
    }
}

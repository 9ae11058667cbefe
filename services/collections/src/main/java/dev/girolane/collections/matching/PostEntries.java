package dev.girolane.collections.matching;

import dev.girolane.collections.bankaccount.CollectionAccount;
import dev.girolane.collections.bankaccount.CollectionAccounts;
import dev.girolane.collections.ledger.Ledger;
import dev.girolane.collections.ledger.Posting;
import dev.girolane.collections.payment.ChangePayment;
import dev.girolane.collections.payment.PaymentRepository;
import dev.girolane.collections.payment.rules.MoneyRules;
import dev.girolane.collections.payment.rules.Payment;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.events.TraceParent;
import dev.girolane.events.feed.BankEntry;
import dev.girolane.events.feed.NumberedEntry;
import dev.girolane.events.id.PaymentId;
import dev.girolane.events.ledger.LedgerAccount;
import dev.girolane.money.CreditorReference;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Posts a run of entries and moves the account's cursor in one transaction, so that none is lost or posted twice. */
@Singleton
final class PostEntries {
    private final Database database;
    private final CollectionAccounts accounts;
    private final PaymentRepository payments;
    private final ChangePayment changer;
    private final Ledger ledger;
    private final Clock clock;

    PostEntries(
            Database database,
            CollectionAccounts accounts,
            PaymentRepository payments,
            ChangePayment changer,
            Ledger ledger,
            Clock clock) {
        this.database = database;
        this.accounts = accounts;
        this.payments = payments;
        this.changer = changer;
        this.ledger = ledger;
        this.clock = clock;
    }

    Uni<Void> post(CollectionAccount account, List<NumberedEntry> pulled) {
        return database.transaction(transaction -> accounts.lockPostedThrough(transaction, account.id())
                .map(cursor -> after(cursor, pulled, account))
                .chain(fresh -> fresh.isEmpty()
                        ? Steps.done()
                        : lockNamed(transaction, account, fresh)
                                .chain(named -> new Run(transaction, account, named).post(fresh))));
    }

    /** Another replica may have posted some of them meanwhile. */
    private static List<NumberedEntry> after(long cursor, List<NumberedEntry> pulled, CollectionAccount account) {
        List<NumberedEntry> fresh =
                pulled.stream().filter(entry -> entry.sequence() > cursor).toList();
        for (int i = 0; i < fresh.size(); i++) {
            if (fresh.get(i).sequence() != cursor + 1 + i) {
                throw new IllegalStateException("the entries of " + account.id() + " have a gap after " + (cursor + i));
            }
        }
        return fresh;
    }

    private Uni<Map<CreditorReference, Payment>> lockNamed(
            Transaction transaction, CollectionAccount account, List<NumberedEntry> entries) {
        Set<CreditorReference> named = entries.stream()
                .flatMap(entry -> Matcher.clues(entry.entry()).stream())
                .flatMap(Set::stream)
                .collect(Collectors.toSet());
        return payments.lockByReferences(transaction, account.id(), named)
                .map(locked -> new HashMap<>(locked.stream()
                        .collect(Collectors.toMap(
                                payment -> payment.terms().transferReference(), Function.identity()))));
    }

    /** One transaction's work, with the payments that it has locked as they now stand. */
    private final class Run {
        private final Transaction transaction;
        private final CollectionAccount account;
        private final Map<CreditorReference, Payment> locked;
        private final Map<Long, PaymentId> paid = new HashMap<>();

        Run(Transaction transaction, CollectionAccount account, Map<CreditorReference, Payment> locked) {
            this.transaction = transaction;
            this.account = account;
            this.locked = locked;
        }

        Uni<Void> post(List<NumberedEntry> entries) {
            return Steps.each(entries, this::postOne).chain(() -> advance(entries));
        }

        private Uni<?> postOne(NumberedEntry numbered) {
            BankEntry entry = numbered.entry();
            boolean ownCurrency = entry.amount().currency().equals(account.currency());
            Payment payment = Matcher.match(entry, locked.keySet())
                    .filter(reference -> ownCurrency)
                    .map(locked::get)
                    .orElse(null);
            if (payment == null) {
                return ledger.post(transaction, account.mode(), null, TraceParent.start(), suspense(entry));
            }
            paid.put(numbered.sequence(), payment.id());
            return changer.applyToLocked(transaction, payment, now -> MoneyRules.receive(now, entry, clock.instant()))
                    .invoke(after -> locked.put(after.terms().transferReference(), after));
        }

        private Posting suspense(BankEntry entry) {
            return Posting.of("entry_unmatched", entry.amount().currency(), null, entry.bookingDate())
                    .move(
                            entry.amount(),
                            Posting.Book.of(LedgerAccount.BANK, account.id()),
                            Posting.Book.of(LedgerAccount.SUSPENSE, account.id()));
        }

        private Uni<Void> advance(List<NumberedEntry> entries) {
            return transaction
                    .execute(Statement.together(List.of(
                            accounts.advance(
                                    account.id(),
                                    entries.get(entries.size() - 1).sequence()),
                            Statement.of(
                                    """
                    INSERT INTO posted_entry (collection_account_id, sequence, payment_id)
                    SELECT ?, sequence::bigint, payment_id FROM unnest(?::text[], ?::text[]) AS entry (sequence, payment_id)""",
                                    account.id(),
                                    Statement.column(entries, NumberedEntry::sequence),
                                    Statement.column(entries, entry -> paid.get(entry.sequence()))))))
                    .replaceWithVoid();
        }
    }
}

package dev.girolane.collections.bank.account;

import dev.girolane.collections.books.ledger.Ledger;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;

/** Corrects a collection account. Its feed follows at once if it can be reached, and otherwise at its next reading. */
@Singleton
final class ChangeCollectionAccount {
    private final Database database;
    private final CollectionAccounts accounts;
    private final OpenCollectionAccount opener;
    private final BankCheck check;
    private final OwnAccountGuard guard;
    private final StatementReader reader;
    private final Ledger ledger;
    private final Corrections corrections;
    private final BankgiroListener bankgiro;
    private final Clock clock;

    ChangeCollectionAccount(
            Database database,
            CollectionAccounts accounts,
            OpenCollectionAccount opener,
            BankCheck check,
            OwnAccountGuard guard,
            StatementReader reader,
            Ledger ledger,
            Corrections corrections,
            BankgiroListener bankgiro,
            Clock clock) {
        this.bankgiro = bankgiro;
        this.corrections = corrections;
        this.database = database;
        this.accounts = accounts;
        this.opener = opener;
        this.check = check;
        this.guard = guard;
        this.reader = reader;
        this.ledger = ledger;
        this.clock = clock;
    }

    Uni<CollectionAccount> change(Caller caller, CollectionAccount known, CollectionAccountChange change) {
        CollectionAccount wanted = change.applyTo(known);
        if (!wanted.openingDate().equals(known.openingDate())) {
            OpenCollectionAccount.checkOpeningDate(wanted.openingDate(), LocalDate.now(clock));
        }
        boolean linksAnew =
                wanted.bankConnectionId() != null && !wanted.bankConnectionId().equals(known.bankConnectionId());
        return (changesBank(known, wanted) || linksAnew ? opener.checkBank(wanted) : Steps.done())
                .chain(() -> guard.admit(caller, known, wanted, change.makesDefault()))
                .chain(told -> database.transaction(transaction -> accounts.lockPostedThrough(transaction, known.id())
                        .chain(() -> accounts.reread(transaction, known.id()))
                        .call(locked -> save(transaction, locked, change))
                        .call(before -> note(transaction, caller, before))
                        .call(() -> guard.tell(
                                transaction,
                                told,
                                wanted,
                                "A bank account for your payments was changed",
                                "If that was none of you, look at it in the portal, and change your passwords."))))
                .call(() -> reader.readNow(known.id()))
                .chain(() -> accounts.get(known.id()));
    }

    private Uni<?> save(Transaction transaction, CollectionAccount before, CollectionAccountChange change) {
        CollectionAccount after = change.applyTo(before);
        long more = after.openingBalance() - before.openingBalance();
        boolean reopens = more != 0 || !after.openingDate().equals(before.openingDate());
        return refuseIfSending(transaction, before, after)
                .call(() -> reopens ? refuseIfEntriesPrecede(transaction, after) : Steps.done())
                .call(() -> accounts.save(transaction, after, change.makesDefault() ? clock.instant() : null))
                .call(() -> ledger.post(
                        transaction,
                        List.of(OpenCollectionAccount.openingBalance("opening_balance_corrected", after, more))))
                .call(() -> reopens ? check.doubt(transaction, after.id(), more) : Steps.done())
                .call(() -> Objects.equals(before.bankgiro(), after.bankgiro())
                        ? Steps.done()
                        : bankgiro.changed(transaction, after.id()))
                .call(() -> reader.readSoon(transaction, after.id()));
    }

    private Uni<?> note(Transaction transaction, Caller caller, CollectionAccount before) {
        return accounts.reread(transaction, before.id())
                .map(after -> Correction.FieldChange.between(before, after))
                .call(changes -> changes.isEmpty()
                        ? Steps.done()
                        : corrections.note(
                                transaction,
                                before.id(),
                                caller,
                                Correction.Action.ACCOUNT_CHANGED,
                                before.id(),
                                changes));
    }

    /** What waits for a signature can still go into a file, but a connected bank would not know of it. */
    private Uni<?> refuseIfSending(Transaction transaction, CollectionAccount before, CollectionAccount after) {
        return !changesBank(before, after)
                ? Steps.done()
                : accounts.underWay(transaction, before.id(), after.feed() == CollectionAccount.Feed.BANK)
                        .invoke(found -> found.ifPresent(id -> {
                            throw Problem.conflict(
                                    "transfers_under_way",
                                    id
                                            + " is on its way from this account. Send or cancel what waits for a signature, and let the statement show what was sent, before you change the feed or its bank.");
                        }));
    }

    private Uni<?> refuseIfEntriesPrecede(Transaction transaction, CollectionAccount after) {
        return accounts.firstEntryBefore(transaction, after.id(), after.openingDate())
                .invoke(found -> found.ifPresent(day -> {
                    throw Problem.conflict(
                            "entries_before_opening_date",
                            "The books have an entry of " + day
                                    + ". Withdraw its import first, or keep an opening date that is no later, and give the balance at the start of that day.");
                }));
    }

    private static boolean changesBank(CollectionAccount before, CollectionAccount after) {
        return !Objects.equals(before.feedTerms().bank(), after.feedTerms().bank()) || before.feed() != after.feed();
    }
}

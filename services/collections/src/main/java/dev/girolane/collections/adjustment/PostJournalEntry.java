package dev.girolane.collections.adjustment;

import dev.girolane.collections.accounts.TermsCache;
import dev.girolane.collections.books.ledger.Ledger;
import dev.girolane.collections.books.outbound.OutboundJobs;
import dev.girolane.collections.core.ledger.Holding;
import dev.girolane.collections.core.ledger.JournalEntry;
import dev.girolane.collections.core.ledger.Posting;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Outbox;
import dev.girolane.messaging.OutboxEvent;
import dev.girolane.model.Mode;
import dev.girolane.model.account.AccountTerms;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.account.AccountView;
import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.JournalEntryId;
import dev.girolane.model.ledger.JournalEntryView;
import dev.girolane.model.ledger.JournalEntryViewBuilder;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.ledger.LedgerTransactionView;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.problem.Problems;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Posts a journal entry under the locks of the balances that it changes, so that no refund or payout spends the same money. */
@Singleton
final class PostJournalEntry {
    /** A refund locks its merchant's balance and then its reseller's, so the same order here cannot deadlock with one. */
    private static final Comparator<AccountView> LOCK_ORDER = Comparator.comparing(
                    (AccountView account) -> account.type() != AccountType.MERCHANT)
            .thenComparing(account -> account.id().value());

    private final Database database;
    private final Idempotency idempotency;
    private final TermsCache termsCache;
    private final Ledger ledger;
    private final Holdings holdings;
    private final JournalEntries entries;
    private final OutboundJobs jobs;
    private final Outbox outbox;

    /** @param owners of the available balances, in the order in which those are locked */
    private record Checked(JournalEntry entry, List<AccountId> owners) {}

    PostJournalEntry(
            Database database,
            Idempotency idempotency,
            TermsCache termsCache,
            Ledger ledger,
            Holdings holdings,
            JournalEntries entries,
            OutboundJobs jobs,
            Outbox outbox) {
        this.database = database;
        this.idempotency = idempotency;
        this.termsCache = termsCache;
        this.ledger = ledger;
        this.holdings = holdings;
        this.entries = entries;
        this.jobs = jobs;
        this.outbox = outbox;
    }

    Uni<Answer> post(Call call, NewJournalEntry request) {
        return Steps.outcomeOf(() -> check(request.toEntry()))
                .chain(outcome -> idempotency.once(
                        call,
                        database,
                        transaction -> outcome.chain(checked -> post(transaction, call, request, checked))
                                .map(Answer::created)));
    }

    /** It asks {@code identity}, and so comes before the transaction. */
    private Uni<Checked> check(JournalEntry entry) {
        return Steps.collect(
                        entry.accounts(),
                        account -> termsCache
                                .fetch(account)
                                .map(AccountTerms::account)
                                .onFailure(Problems::isUnknownToService)
                                .transform(unknown ->
                                        Problem.invalid(entry.fieldOf(account), "must be the id of an account")))
                .map(owners -> new Checked(
                        entry,
                        owners.stream().sorted(LOCK_ORDER).map(AccountView::id).toList()));
    }

    private Uni<JournalEntryView> post(Transaction transaction, Call call, NewJournalEntry request, Checked checked) {
        JournalEntry entry = checked.entry();
        Mode mode = call.caller().mode();
        return holdings.places(transaction, mode, entry.currency())
                .invoke(places -> entry.requireAmong(Set.copyOf(places)))
                .call(() -> lockBalances(transaction, mode, checked, request.mayOverdraw()))
                .call(places -> moveHoldings(transaction, entry, places))
                .chain(() -> ledger.post(transaction, entry.posting(mode, call.traceparent())))
                .map(posted -> view(call.caller(), entry, request.reason(), posted))
                .call(view -> record(transaction, call, view))
                // What was funded may now be overdrawn, and what waited for funds may now have them.
                .call(() -> jobs.schedule(transaction, List.of(), Set.copyOf(checked.owners())));
    }

    private Uni<Void> lockBalances(Transaction transaction, Mode mode, Checked checked, boolean mayOverdraw) {
        JournalEntry entry = checked.entry();
        List<Posting.Book> books = Stream.concat(
                        checked.owners().stream().map(owner -> Posting.Book.of(LedgerAccount.AVAILABLE, owner)),
                        entry.ownBooksDrawnOn().stream())
                .toList();
        return Steps.each(
                books,
                book -> ledger.lockBalance(transaction, book, mode, entry.currency())
                        .invoke(held -> {
                            if (!mayOverdraw) {
                                entry.requireCovered(book, held);
                            }
                        }));
    }

    private Uni<Integer> moveHoldings(Transaction transaction, JournalEntry entry, List<CollectionAccountId> places) {
        return holdings.of(transaction, entry.accounts(), places)
                .chain(present ->
                        transaction.execute(holdings.insert(Holding.changesBy(entry, present, places.get(0)))));
    }

    private Uni<Void> record(Transaction transaction, Call call, JournalEntryView view) {
        OutboxEvent created = new OutboxEvent(
                EventType.JOURNAL_ENTRY_CREATED,
                call.caller().mode(),
                call.caller().ownId(),
                view.id().value(),
                call.traceparent(),
                view.withoutPersonalData());
        return outbox.write(transaction, List.of(entries.insert(view), outbox.insert(created)));
    }

    private static JournalEntryView view(
            Caller caller, JournalEntry entry, String reason, LedgerTransactionView posted) {
        return JournalEntryViewBuilder.journalEntryView()
                .id(JournalEntryId.next(posted.postedAt()))
                .version(1)
                .sandbox(caller.mode() == Mode.SANDBOX)
                .currency(entry.currency())
                .lines(entry.lines())
                .transactionId(posted.id())
                .createdAt(posted.postedAt())
                .reason(reason.strip())
                .author(caller.author())
                .build();
    }
}

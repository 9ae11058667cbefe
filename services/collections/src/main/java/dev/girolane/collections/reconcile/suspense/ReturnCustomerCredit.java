package dev.girolane.collections.reconcile.suspense;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.books.journal.Books;
import dev.girolane.collections.books.journal.Locks;
import dev.girolane.collections.books.outbound.OutboundViews;
import dev.girolane.collections.core.journal.CustomerMoney;
import dev.girolane.collections.core.journal.Journal;
import dev.girolane.collections.core.journal.Unmatched;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.outbound.RefundView;
import dev.girolane.money.Money;
import dev.girolane.web.caller.Call;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Comparator;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Sends a customer's credit back to the accounts that it came from, all of it or none. */
@Singleton
public final class ReturnCustomerCredit {
    private static final int MOST = 50;

    private final Database database;
    private final CustomerReferences customers;
    private final UnmatchedEntries entries;
    private final CollectionAccounts accounts;
    private final Books books;
    private final Idempotency idempotency;

    public record CreditRefunds(List<RefundView> data) {}

    ReturnCustomerCredit(
            Database database,
            CustomerReferences customers,
            UnmatchedEntries entries,
            CollectionAccounts accounts,
            Books books,
            Idempotency idempotency) {
        this.database = database;
        this.customers = customers;
        this.entries = entries;
        this.accounts = accounts;
        this.books = books;
        this.idempotency = idempotency;
    }

    Uni<Answer> sendBack(Call call, CustomerId id, Currency currency) {
        call.caller().requireInCharge("customers' credit");
        return idempotency.once(
                call,
                database,
                transaction -> customers
                        .survivor(transaction, call.caller(), id)
                        .chain(customer -> entries.inCredit(transaction, customer, currency, MOST)
                                .chain(found -> open(transaction, found)
                                        .chain(journal -> books.store(
                                                transaction,
                                                journal,
                                                sendBack(
                                                        journal,
                                                        found,
                                                        customer,
                                                        call.caller().accountId(),
                                                        currency)))))
                        .map(Answer::created));
    }

    private Uni<Journal> open(Transaction transaction, List<Unmatched> found) {
        Locks locks = new Locks()
                .credits(found.stream()
                        .map(entry -> requireNonNull(entry.credit()))
                        .toList());
        Set<Money> amounts = found.stream().map(entry -> entry.entry().amount()).collect(Collectors.toSet());
        List<CollectionAccountId> places = found.stream()
                .map(Unmatched::account)
                .distinct()
                .sorted(Comparator.comparing(CollectionAccountId::value))
                .toList();
        return Steps.each(
                        places,
                        place -> accounts.lockPostedThrough(transaction, place)
                                .chain(() -> entries.openDebits(transaction, place, amounts))
                                .invoke(locks::debits))
                .chain(() -> books.open(transaction, locks, Map.of()));
    }

    private static CreditRefunds sendBack(
            Journal journal, List<Unmatched> found, CustomerId customer, AccountId merchant, Currency currency) {
        found.stream()
                .filter(entry -> customer.equals(journal.entry(entry.id()).customer()))
                .forEach(entry -> CustomerMoney.sendBack(journal, entry.id(), merchant));
        if (journal.outboundChanges().isEmpty()) {
            throw Problem.conflict("no_credit", "This customer has no credit in " + currency + ".");
        }
        return new CreditRefunds(journal.outboundChanges().stream()
                .map(change -> OutboundViews.refund(change.outbound()))
                .toList());
    }
}

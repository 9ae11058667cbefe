package dev.girolane.collections.reconcile.suspense;

import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.books.customer.CustomerRepository;
import dev.girolane.collections.books.payment.NewReferences;
import dev.girolane.database.Database;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.Mode;
import dev.girolane.model.account.KybStatus;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.money.CreditorReference;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.Currency;

/** Gives each customer one reference for all that it pays into a collection account. */
@Singleton
final class CustomerReferences {
    private final Database database;
    private final CollectionAccounts accounts;
    private final CustomerRepository customers;
    private final Clock clock;

    CustomerReferences(Database database, CollectionAccounts accounts, CustomerRepository customers, Clock clock) {
        this.customers = customers;
        this.database = database;
        this.accounts = accounts;
        this.clock = clock;
    }

    Uni<PaymentView.Transfer> transfer(Caller caller, CustomerId id, Currency currency) {
        if (caller.mode() == Mode.LIVE && caller.kybStatus() != KybStatus.APPROVED) {
            throw Problem.forbidden(
                    "kyb_not_approved", "Live payments need the account's KYB to be approved. The sandbox works now.");
        }
        return survivor(database, caller, id)
                .chain(customer -> accounts.requireDefault(caller.accountId(), caller.mode(), currency)
                        .chain(account -> database.transaction(transaction -> reference(transaction, customer, account))
                                .map(account.payee()::quotingForGood)));
    }

    /** The caller's customer, or the one that it has been merged into. */
    Uni<CustomerId> survivor(Sql sql, Caller caller, CustomerId id) {
        return customers
                .survivor(sql, caller.accountId(), caller.mode(), id, CustomerRepository.Lock.NONE)
                .map(found ->
                        found.orElseThrow(() -> Problem.notFound("customer")).id());
    }

    private Uni<CreditorReference> reference(Transaction transaction, CustomerId customer, CollectionAccount account) {
        return transaction
                .execute(Statement.of("SELECT FROM customer WHERE id = ? FOR NO KEY UPDATE", customer))
                .chain(() -> transaction.first(
                        Statement.of(
                                "SELECT reference FROM customer_reference WHERE customer_id = ? AND collection_account_id = ? ORDER BY created_at LIMIT 1",
                                customer,
                                account.id()),
                        row -> new CreditorReference(row.text("reference"))))
                .chain(known -> known.map(Steps::just)
                        .orElseGet(() -> NewReferences.next(
                                        transaction, CreditorReference.Use.STANDING, account.currency())
                                .call(fresh -> transaction.execute(Statement.of(
                                        "INSERT INTO customer_reference (reference, customer_id, collection_account_id, created_at) VALUES (?, ?, ?, ?)",
                                        fresh,
                                        customer,
                                        account.id(),
                                        clock.instant())))));
    }
}

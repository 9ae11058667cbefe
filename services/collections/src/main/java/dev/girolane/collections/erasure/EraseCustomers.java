package dev.girolane.collections.erasure;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.books.customer.CustomerBalances;
import dev.girolane.collections.books.customer.CustomerRepository;
import dev.girolane.collections.core.customer.Customer;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.Mode;
import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.money.Iban;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The customers' part in an erasure. */
@Singleton
final class EraseCustomers {
    private final CustomerRepository customers;

    EraseCustomers(CustomerRepository customers) {
        this.customers = customers;
    }

    /**
     * Locks the customers that have the id, the e-mail address or one of the named payments, and all that were merged with them.
     *
     * @param account absent for the operator
     */
    Uni<List<Customer>> lock(Transaction transaction, Mode mode, @Nullable AccountId account, NewErasure request) {
        Statement named = Statement.of("SELECT coalesce(merged_into, id) AS id FROM customer WHERE mode = ?", mode)
                .plusIfGiven("AND account_id = ?", account)
                .plus(
                        "AND (id = ? OR lower(email) = lower(btrim(?)) OR id = ANY (ARRAY(SELECT customer_id FROM payment WHERE id = ANY (?))))",
                        request.customerId(),
                        request.email(),
                        Statement.column(
                                requireNonNullElse(request.paymentIds(), List.<PaymentId>of()), Function.identity()));
        return lockFamilies(transaction, named).invoke(found -> {
            if (request.customerId() != null
                    && found.stream().noneMatch(one -> one.id().equals(request.customerId()))) {
                throw Problem.notFound("customer");
            }
        });
    }

    /** Refuses while one of them owes money or is owed some. */
    Uni<Void> requireSettled(Transaction transaction, List<Customer> found, LocalDate today) {
        return Steps.each(
                found,
                customer -> CustomerBalances.of(transaction, customer.id(), today)
                        .invoke(balances -> {
                            for (CustomerBalances.InCurrency balance : balances) {
                                if (balance.open() > 0) {
                                    throw PayerRecords.blocked(customer.id() + " has open items in "
                                            + balance.currency() + ". Cancel them, or wait until they are paid.");
                                }
                                if (balance.credit() > 0) {
                                    throw PayerRecords.blocked(customer.id() + " has credit in " + balance.currency()
                                            + ". Refund it first.");
                                }
                            }
                        }));
    }

    /** While payments are left the customers stay, since the next request finds those payments by them. */
    Uni<Void> erase(Transaction transaction, PayerRecords records, Instant now) {
        List<Customer> erased = records.erasedCustomers().stream()
                .filter(one -> !one.isErased())
                .map(one -> one.erased(now))
                .toList();
        Object ids = Statement.column(records.erasedCustomers(), Customer::id);
        return transaction
                .execute(Statement.together(List.of(
                        Statement.of("DELETE FROM customer_reference WHERE customer_id = ANY (?)", ids),
                        Statement.of(
                                "DELETE FROM known_account WHERE customer_id = ANY (?) OR credit_id = ANY (?)",
                                ids,
                                Statement.column(records.credits(), PayerRecords.Paid::id)))))
                .chain(() -> customers.update(transaction, EventType.CUSTOMER_ERASED, erased));
    }

    /** Forgets who pays from a bank account, and answers who did. An account alone erases no customer, since it may be someone else's. */
    Uni<List<PayerRecords.Owned>> forget(
            Transaction transaction, Mode mode, @Nullable AccountId account, @Nullable Iban iban) {
        return iban == null
                ? Steps.just(List.of())
                : transaction.list(
                        Statement.of("DELETE FROM known_account WHERE iban = ? AND mode = ?", iban, mode)
                                .plusIfGiven("AND account_id = ?", account)
                                .plus("RETURNING account_id, iban"),
                        row -> new PayerRecords.Owned(new AccountId(row.text("account_id")), row.text("iban")));
    }

    /** A merge may commit while the lock is waited for, so it looks again until it finds the same customers. */
    private static Uni<List<Customer>> lockFamilies(Transaction transaction, Statement named) {
        Statement families = Statement.of("WITH head AS (")
                .plus(named)
                .plus(
                        ") " + CustomerRepository.SELECT
                                + " WHERE id = ANY (ARRAY(SELECT id FROM head)) OR merged_into = ANY (ARRAY(SELECT id FROM head)) ORDER BY id");
        return transaction
                .list(families.plus(CustomerRepository.Lock.END.clause()), CustomerRepository::read)
                .chain(locked -> locked.isEmpty()
                        ? Steps.just(locked)
                        : transaction
                                .list(families, CustomerRepository::read)
                                .chain(now ->
                                        now.equals(locked) ? Steps.just(locked) : lockFamilies(transaction, named)));
    }
}

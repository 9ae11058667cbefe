package dev.girolane.collections.customer;

import dev.girolane.collections.books.customer.CustomerRepository;
import dev.girolane.collections.books.customer.CustomerRepository.Lock;
import dev.girolane.collections.books.payment.ChangePayment;
import dev.girolane.collections.core.customer.Customer;
import dev.girolane.collections.core.payment.Changed;
import dev.girolane.collections.core.payment.MoneyRules;
import dev.girolane.collections.mandate.MandateStore;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Makes one customer a part of another. Its row stays, so that its reference and its id go on naming the survivor. */
@Singleton
final class MergeCustomers {
    private static final int MOST_PAYMENTS = 20_000;
    private static final int AT_ONCE = 500;

    private final CustomerRepository customers;
    private final ChangePayment changes;
    private final MandateStore mandates;

    MergeCustomers(CustomerRepository customers, ChangePayment changes, MandateStore mandates) {
        this.mandates = mandates;
        this.customers = customers;
        this.changes = changes;
    }

    /** Answers the survivor. Merging the same two again is no error. */
    Uni<Customer> merge(Transaction transaction, Caller caller, CustomerId id, CustomerId into) {
        if (id.equals(into)) {
            throw Problem.invalid("into", "must be another customer");
        }
        return customers
                .all(transaction, caller.accountId(), caller.mode(), List.of(id, into), Lock.END)
                .chain(locked -> {
                    Customer leaving = among(locked, id).orElseThrow(() -> Problem.notFound("customer"));
                    Customer survivor = among(locked, into)
                            .orElseThrow(() -> Problem.invalid("into", "must be one of your customers"))
                            .requireCurrent();
                    return into.equals(leaving.mergedInto())
                            ? Steps.just(survivor)
                            : merge(transaction, leaving.requireCurrent(), survivor);
                });
    }

    private Uni<Customer> merge(Transaction transaction, Customer leaving, Customer survivor) {
        Customer grown = survivor.absorbing(leaving);
        return movePayments(transaction, leaving.id(), survivor.id())
                .chain(() -> mandates.move(transaction, leaving.id(), survivor.id()))
                .chain(() -> transaction.execute(moveTheRest(leaving.id(), survivor.id())))
                .chain(() -> transaction.list(
                        Statement.of(
                                CustomerRepository.SELECT + " WHERE merged_into = ? ORDER BY id FOR NO KEY UPDATE",
                                leaving.id()),
                        CustomerRepository::read))
                .chain(earlier -> customers.update(
                        transaction,
                        EventType.CUSTOMER_MERGED,
                        Stream.concat(Stream.of(leaving), earlier.stream())
                                .map(one -> one.mergingInto(survivor.id()))
                                .toList()))
                .chain(() -> customers.update(
                        transaction, EventType.CUSTOMER_UPDATED, grown.equals(survivor) ? List.of() : List.of(grown)))
                .replaceWith(grown);
    }

    private Uni<Void> movePayments(Transaction transaction, CustomerId from, CustomerId to) {
        return transaction
                .list(
                        Statement.of(
                                "SELECT id FROM payment WHERE customer_id = ? ORDER BY id LIMIT ? FOR NO KEY UPDATE",
                                from,
                                MOST_PAYMENTS + 1),
                        row -> new PaymentId(row.text("id")))
                .chain(ids -> {
                    if (ids.size() > MOST_PAYMENTS) {
                        throw Problem.conflict(
                                "customer_too_large",
                                from + " has more than " + MOST_PAYMENTS
                                        + " payments. Merge the other customer into it instead.");
                    }
                    return Multi.createFrom()
                            .iterable(ids)
                            .group()
                            .intoLists()
                            .of(AT_ONCE)
                            .onItem()
                            .transformToUniAndConcatenate(some -> move(transaction, some, to))
                            .onItem()
                            .ignoreAsUni();
                });
    }

    private Uni<List<Changed>> move(Transaction transaction, List<PaymentId> ids, CustomerId to) {
        return transaction
                .execute(Statement.of(
                        "UPDATE payment SET customer_id = ? WHERE id = ANY (?)",
                        to,
                        Statement.column(ids, Function.identity())))
                .chain(() -> changes.applyAll(
                        transaction,
                        ids.stream()
                                .map(id -> new ChangePayment.Ruling(id, MoneyRules::restated))
                                .toList()));
    }

    private static Statement moveTheRest(CustomerId from, CustomerId to) {
        return Statement.together(List.of(
                Statement.of("UPDATE unmatched_entry SET customer_id = ? WHERE customer_id = ?", to, from),
                Statement.of("UPDATE customer_reference SET customer_id = ? WHERE customer_id = ?", to, from),
                Statement.of("""
                        INSERT INTO known_account (account_id, mode, iban, customer_id, credit_id)
                        SELECT account_id, mode, iban, ?, credit_id FROM known_account WHERE customer_id = ? ON CONFLICT DO NOTHING""", to, from),
                Statement.of("DELETE FROM known_account WHERE customer_id = ?", from)));
    }

    private static Optional<Customer> among(List<Customer> locked, CustomerId id) {
        return locked.stream().filter(one -> one.id().equals(id)).findFirst();
    }
}

package dev.girolane.collections.customer.imports;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.books.customer.CustomerRepository;
import dev.girolane.collections.core.customer.Customer;
import dev.girolane.collections.customer.KnownAccountRows;
import dev.girolane.database.Failures;
import dev.girolane.database.Statement;
import dev.girolane.database.Transaction;
import dev.girolane.model.Mode;
import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.customer.CustomerDetails;
import dev.girolane.model.customer.CustomerRows;
import dev.girolane.model.customer.CustomerRows.Given;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CustomerId;
import dev.girolane.tables.imports.Faults;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Finds, adds and updates the customers of one import, a batch at a time. A row is the customer with its reference or, if it has
 * none, the one with its name and e-mail address. An empty cell changes nothing.
 */
final class CustomerUpserts {
    static final int BATCH = 1_000;

    private final CustomerRepository repository;
    private final Transaction transaction;
    private final AccountId account;
    private final Mode mode;
    private final Faults faults;
    private final Clock clock;

    /** For each customer that a row has been, the first such line. */
    private final Map<CustomerId, Seen> seen = new HashMap<>();

    private enum Outcome {
        CREATED,
        UPDATED,
        UNCHANGED
    }

    private record Seen(long line, Outcome outcome) {}

    /** Waits until no other import of the account is under way. */
    CustomerUpserts(
            CustomerRepository repository,
            Transaction transaction,
            AccountId account,
            Mode mode,
            Faults faults,
            Clock clock) {
        this.repository = repository;
        this.transaction = transaction;
        this.account = account;
        this.mode = mode;
        this.faults = faults;
        this.clock = clock;
        // The planner knows nothing of the rows that this transaction adds. To it every index that starts with the
        // account is as good as
        // another, and the wrong one reads all of them for each row. So look-ups ask for their own index's order, and
        // nothing may sort.
        transaction
                .execute(Statement.of("""
                        SELECT set_config('plan_cache_mode', 'force_custom_plan', true), set_config('enable_seqscan', 'off', true),
                               set_config('enable_sort', 'off', true), set_config('jit', 'off', true), pg_advisory_xact_lock(hashtextextended(?, 0))""", "customer import " + account + " " + mode))
                .await()
                .indefinitely();
    }

    /** Gives a database's refusal of a reference the meaning that it has during an import. */
    static <T> Uni<T> explained(Uni<T> work) {
        return work.onFailure(failure -> Failures.violates(failure, CustomerRepository.REFERENCE_ONCE))
                .transform(
                        taken -> Problem.conflict(
                                "reference_taken",
                                "A customer with one of the file's references was added meanwhile. Nothing was imported, so send it again."));
    }

    /** Answers the customer of each line that has no fault. */
    Map<Long, Customer> store(List<Given> rows) {
        Candidates candidates = Candidates.lock(transaction, account, mode, rows);
        Map<Long, CustomerId> ofLine = new HashMap<>();
        for (Given row : rows) {
            take(row, candidates).ifPresent(customer -> ofLine.put(row.line(), customer.id()));
        }
        repository
                .insert(transaction, candidates.added())
                .chain(() -> repository.update(transaction, EventType.CUSTOMER_UPDATED, candidates.changed()))
                .await()
                .indefinitely();
        Map<Long, Customer> found = new HashMap<>();
        ofLine.forEach((line, id) -> found.put(line, candidates.get(id)));
        stateAccounts(rows, found);
        return found;
    }

    CustomerRows.Counts counts() {
        return new CustomerRows.Counts(count(Outcome.CREATED), count(Outcome.UPDATED), count(Outcome.UNCHANGED));
    }

    private Optional<Customer> take(Given row, Candidates candidates) {
        CustomerDetails details = row.details();
        List<Customer> fitting = candidates.fitting(details);
        if (fitting.size() > 1) {
            return fault(row, "fits several customers by its name. Give it a customer number");
        }
        if (fitting.isEmpty()) {
            return details.name() == null
                    ? fault(row, "has a customer number that is new, and no name")
                    : Optional.of(add(row, candidates));
        }
        Customer known = fitting.get(0);
        if (known.mergedInto() != null) {
            // The row describes the customer as it was before the merge, so it has no say in the survivor's details.
            note(known.mergedInto(), row.line(), Outcome.UNCHANGED);
            return Optional.of(candidates.get(known.mergedInto()));
        }
        Seen earlier = seen.get(known.id());
        if (earlier != null && details.contradicts(known.details())) {
            return fault(row, "is the same customer as line " + earlier.line() + ", with other details");
        }
        Customer next = known.with(details.or(known.details()), known.metadata());
        note(known.id(), row.line(), next.equals(known) ? Outcome.UNCHANGED : Outcome.UPDATED);
        return Optional.of(candidates.replace(next));
    }

    private Customer add(Given row, Candidates candidates) {
        Customer fresh = Customer.create(account, mode, row.details(), Map.of(), clock.instant());
        note(fresh.id(), row.line(), Outcome.CREATED);
        candidates.add(fresh);
        return fresh;
    }

    private void stateAccounts(List<Given> rows, Map<Long, Customer> found) {
        List<KnownAccountRows.Stated> stated = rows.stream()
                .filter(row -> row.iban() != null && found.containsKey(row.line()))
                .map(row ->
                        new KnownAccountRows.Stated(requireNonNull(found.get(row.line())), requireNonNull(row.iban())))
                .toList();
        if (!stated.isEmpty()) {
            KnownAccountRows.state(transaction, stated)
                    .await()
                    .indefinitely()
                    .forEach(customer -> note(customer, 0, Outcome.UPDATED));
        }
    }

    private void note(CustomerId customer, long line, Outcome outcome) {
        seen.merge(
                customer,
                new Seen(line, outcome),
                (first, later) -> first.outcome() == Outcome.UNCHANGED ? new Seen(first.line(), outcome) : first);
    }

    private int count(Outcome outcome) {
        return (int)
                seen.values().stream().filter(one -> one.outcome() == outcome).count();
    }

    private Optional<Customer> fault(Given row, String message) {
        faults.add(row.line(), message);
        return Optional.empty();
    }
}

package dev.girolane.collections.customer.imports;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.books.customer.CustomerRepository;
import dev.girolane.collections.core.customer.Customer;
import dev.girolane.collections.core.customer.CustomerBuilder;
import dev.girolane.collections.core.customer.Names;
import dev.girolane.database.Statement;
import dev.girolane.database.Transaction;
import dev.girolane.model.Mode;
import dev.girolane.model.customer.CustomerDetails;
import dev.girolane.model.customer.CustomerRows.Given;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CustomerId;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The customers that a batch of rows can be, locked, and what the batch has made of them so far. */
final class Candidates {
    /** Namesakes beyond these could only make a row more ambiguous than it is. */
    private static final int MOST_NAMESAKES = 20;

    private final Map<CustomerId, Customer> stored = new HashMap<>();
    private final Map<CustomerId, Customer> latest = new LinkedHashMap<>();
    private final Map<String, CustomerId> byReference = new HashMap<>();
    private final Map<String, Set<CustomerId>> byName = new HashMap<>();

    private Candidates() {}

    static Candidates lock(Transaction transaction, AccountId account, Mode mode, List<Given> rows) {
        List<CustomerDetails> all = rows.stream().map(Given::details).toList();
        List<CustomerDetails> named = all.stream()
                .filter(details -> details.reference() == null)
                .distinct()
                .toList();
        // Each look-up asks for a range in its index's order. CustomerUpserts says why.
        Statement sought = Statement.of(
                CustomerRepository.SELECT + " " + """
                WHERE id = ANY (ARRAY(
                    SELECT id FROM unnest(?::text[]) given (value), LATERAL (
                        SELECT id FROM customer WHERE account_id = ? AND mode = ? AND reference BETWEEN value AND value
                        ORDER BY reference LIMIT 1) found
                    UNION ALL SELECT id FROM unnest(?::text[], ?::text[], ?::text[]) given (key, value, mail), (VALUES (true), (false)) try (exact), LATERAL (
                        SELECT id FROM customer WHERE account_id = ? AND mode = ? AND name_key BETWEEN key AND key AND name = value
                        AND CASE WHEN exact THEN lower(email) IS NOT DISTINCT FROM lower(mail) ELSE mail IS NULL OR email IS NULL END
                        ORDER BY name_key LIMIT ?) found))""",
                Statement.column(all, CustomerDetails::reference),
                account,
                mode,
                Statement.column(named, details -> Names.key(requireNonNull(details.name()))),
                Statement.column(named, CustomerDetails::name),
                Statement.column(named, CustomerDetails::email),
                account,
                mode,
                MOST_NAMESAKES);
        Candidates candidates = new Candidates();
        candidates.lock(transaction, sought);
        List<CustomerId> survivors = candidates.stored.values().stream()
                .map(Customer::mergedInto)
                .filter(Objects::nonNull)
                .toList();
        if (!survivors.isEmpty()) {
            candidates.lock(transaction, Statement.of(CustomerRepository.SELECT + " WHERE id = ANY (?)", (Object)
                    Statement.column(survivors, Function.identity())));
        }
        return candidates;
    }

    Customer get(CustomerId id) {
        return requireNonNull(latest.get(id));
    }

    /** Of namesakes, those with the very same e-mail address, or else those whose address does not differ. */
    List<Customer> fitting(CustomerDetails row) {
        if (row.reference() != null) {
            return Stream.ofNullable(byReference.get(row.reference()))
                    .map(this::get)
                    .toList();
        }
        List<Customer> namesakes = byName.getOrDefault(row.name(), Set.of()).stream()
                .map(this::get)
                .toList();
        List<Customer> same = namesakes.stream()
                .filter(one -> email(one.details()).equalsIgnoreCase(email(row)))
                .toList();
        List<Customer> fitting = same.isEmpty()
                ? namesakes.stream()
                        .filter(one -> row.email() == null || one.details().email() == null)
                        .toList()
                : same;
        // Those that have been merged with each other are one.
        return List.copyOf(fitting.stream()
                .collect(Collectors.toMap(
                        one -> requireNonNullElse(one.mergedInto(), one.id()),
                        Function.identity(),
                        (one, other) -> one.mergedInto() == null ? one : other))
                .values());
    }

    void add(Customer customer) {
        latest.put(customer.id(), customer);
        CustomerDetails details = customer.details();
        Optional.ofNullable(details.reference()).ifPresent(reference -> byReference.put(reference, customer.id()));
        Optional.ofNullable(details.name())
                .ifPresent(name ->
                        byName.computeIfAbsent(name, first -> new HashSet<>()).add(customer.id()));
    }

    /** However many rows change a customer, the batch makes one version of it. */
    Customer replace(Customer next) {
        Customer before = stored.get(next.id());
        Customer once = before == null
                ? CustomerBuilder.from(next).version(1).build()
                : before.with(next.details(), next.metadata());
        add(once);
        return once;
    }

    List<Customer> added() {
        return latest.values().stream()
                .filter(one -> !stored.containsKey(one.id()))
                .toList();
    }

    List<Customer> changed() {
        return latest.values().stream()
                .filter(one -> !one.equals(stored.getOrDefault(one.id(), one)))
                .toList();
    }

    private void lock(Transaction transaction, Statement select) {
        for (Customer customer : transaction
                .list(select.plus("ORDER BY id " + CustomerRepository.Lock.CHANGE.clause()), CustomerRepository::read)
                .await()
                .indefinitely()) {
            stored.put(customer.id(), customer);
            add(customer);
        }
    }

    private static String email(CustomerDetails details) {
        return Objects.toString(details.email(), "");
    }
}

package dev.girolane.collections.books.customer;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.collections.core.customer.Customer;
import dev.girolane.collections.core.customer.CustomerBuilder;
import dev.girolane.collections.core.customer.Names;
import dev.girolane.collections.core.customer.ReferenceKeys;
import dev.girolane.collections.core.customer.SearchWords;
import dev.girolane.database.Row;
import dev.girolane.database.Rows;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Outbox;
import dev.girolane.messaging.OutboxEvent;
import dev.girolane.model.Mode;
import dev.girolane.model.PostalAddress;
import dev.girolane.model.TraceParent;
import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.customer.CustomerDetails;
import dev.girolane.model.customer.CustomerDetailsBuilder;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.json.Json;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Reads, locks and writes customers. Each write comes with its event. */
@Singleton
public final class CustomerRepository {
    public static final String REFERENCE_ONCE = "customer_reference_once";
    public static final String SELECT = """
            SELECT id, account_id, mode, version, name, reference, email, phone, address::text, vat_id, locale, metadata::text,
                   merged_into, erased_at, created_at FROM customer""";

    private final Outbox outbox;

    public enum Lock {
        NONE(""),
        /** Keeps it from being merged or erased. */
        KEEP("FOR KEY SHARE"),
        CHANGE("FOR NO KEY UPDATE"),
        /** Waits for whoever is adding payments or money to it. */
        END("FOR UPDATE");

        private final String clause;

        Lock(String clause) {
            this.clause = clause;
        }

        public String clause() {
            return clause;
        }
    }

    CustomerRepository(Outbox outbox) {
        this.outbox = outbox;
    }

    public static Statement own(AccountId account, Mode mode) {
        return Statement.of(SELECT + " WHERE account_id = ? AND mode = ?", account, mode);
    }

    public Uni<Customer> get(Sql sql, Caller caller, CustomerId id, Lock lock) {
        return find(sql, caller.accountId(), caller.mode(), id, lock)
                .map(found -> found.orElseThrow(() -> Problem.notFound("customer")));
    }

    /** Gives the customer, or the one that it has been merged into, unless that is erased. */
    public Uni<Optional<Customer>> survivor(Sql sql, AccountId account, Mode mode, CustomerId id, Lock lock) {
        return find(sql, account, mode, id, lock)
                .chain(found -> found.map(Customer::mergedInto)
                        .map(next -> survivor(sql, account, mode, next, lock))
                        .orElseGet(() -> Steps.just(found.filter(customer -> !customer.isErased()))));
    }

    /** Those of the ids that are the account's. */
    public Uni<List<Customer>> all(Sql sql, AccountId account, Mode mode, Collection<CustomerId> ids, Lock lock) {
        return sql.list(
                own(account, mode).plus("AND id = ANY (?) ORDER BY id " + lock.clause(), (Object)
                        Statement.column(ids, Function.identity())),
                CustomerRepository::read);
    }

    public Uni<Void> insert(Transaction transaction, Collection<Customer> fresh) {
        return write(
                transaction,
                EventType.CUSTOMER_CREATED,
                fresh,
                changing(fresh)
                        .text("account_id", Customer::account)
                        .text("mode", Customer::mode)
                        .column("created_at", "timestamptz", Customer::createdAt)
                        .insertInto("customer"));
    }

    public Uni<Void> update(Transaction transaction, EventType event, Collection<Customer> changed) {
        return write(transaction, event, changed, changing(changed).update("customer"));
    }

    private Uni<Optional<Customer>> find(Sql sql, AccountId account, Mode mode, CustomerId id, Lock lock) {
        return sql.first(own(account, mode).plus("AND id = ? " + lock.clause(), id), CustomerRepository::read);
    }

    private Uni<Void> write(Transaction transaction, EventType event, Collection<Customer> customers, Statement rows) {
        String trace = TraceParent.start();
        List<OutboxEvent> events = customers.stream()
                .map(one -> new OutboxEvent(
                        event, one.mode(), one.account(), one.id().value(), trace, one.withoutPersonalData()))
                .toList();
        return customers.isEmpty() ? Steps.done() : outbox.write(transaction, List.of(rows, outbox.insert(events)));
    }

    private static Rows<Customer> changing(Collection<Customer> customers) {
        return Rows.of(customers)
                .text("id", Customer::id)
                .column("version", "bigint", Customer::version)
                .text("name", one -> one.details().name())
                .text(
                        "name_key",
                        one -> Optional.ofNullable(one.details().name())
                                .map(Names::key)
                                .orElse(null))
                .text("reference", one -> one.details().reference())
                .text("reference_key", one -> ReferenceKeys.of(one.details().reference()))
                .text("email", one -> one.details().email())
                .text("phone", one -> one.details().phone())
                .json("address", one -> one.details().address())
                .text("vat_id", one -> one.details().vatId())
                .text("locale", one -> one.details().locale())
                .json("metadata", Customer::metadata)
                .column("words", "tsvector", SearchWords::of)
                .text("merged_into", Customer::mergedInto)
                .column("erased_at", "timestamptz", Customer::erasedAt);
    }

    public static Customer read(Row row) {
        CustomerDetails details = CustomerDetailsBuilder.customerDetails()
                .name(row.optionalText("name"))
                .reference(row.optionalText("reference"))
                .email(row.optionalText("email"))
                .phone(row.optionalText("phone"))
                .address(row.optional("address", json -> Json.read(json, PostalAddress.class)))
                .vatId(row.optionalText("vat_id"))
                .locale(row.optionalText("locale"))
                .build();
        Map<String, String> metadata = new LinkedHashMap<>();
        row.json("metadata", JsonNode.class)
                .properties()
                .forEach(entry -> metadata.put(entry.getKey(), entry.getValue().asText()));
        return CustomerBuilder.customer()
                .id(new CustomerId(row.text("id")))
                .account(new AccountId(row.text("account_id")))
                .mode(row.mode())
                .version(row.number("version"))
                .details(details)
                .metadata(metadata)
                .createdAt(row.instant("created_at"))
                .mergedInto(row.optional("merged_into", CustomerId::new))
                .erasedAt(row.optionalInstant("erased_at"))
                .build();
    }
}

package dev.girolane.collections.reconcile.receivables;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.core.customer.Debtor;
import dev.girolane.collections.core.customer.Item;
import dev.girolane.collections.core.customer.KnownAccounts;
import dev.girolane.collections.core.customer.Receivables;
import dev.girolane.database.Database;
import dev.girolane.database.Row;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.model.Mode;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.id.Id;
import dev.girolane.model.id.PaymentId;
import dev.girolane.money.CreditorReference;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Looks up the customers, payments and known accounts that a run of credits may be about. Each query probes an index once for each clue. */
@Singleton
public final class FindReceivables {
    /** For all customers of a run together, so that its memory is bounded. */
    private static final int MOST_ITEMS = 50_000;

    private static final int MOST_ITEMS_EACH = 200;
    private static final int MOST_KEYS = 100_000;

    private static final String ITEM = """
            id, account_id, customer_id, amount, owed_since(due_date, created_at) AS owed_since,
            CASE WHEN owed_again THEN amount WHEN status IN ('settled', 'cancelled', 'reversed') OR (status IN ('expired', 'failed') AND details ->> 'on_late' = 'return')
                 THEN 0 ELSE amount - amount_credited END AS wanted""";

    /** A reference that many payments share names none of them, so only the latest few are read. */
    private static final String BY_KEY =
            "SELECT key, found.* FROM unnest(?::text[]) key, unnest(?::text[]) place, LATERAL (SELECT " + ITEM
                    + " FROM payment WHERE collection_account_id = place AND reference_key = key ORDER BY id DESC LIMIT 25) found LIMIT "
                    + MOST_ITEMS;

    private static final String CUSTOMERS_BY_KEY = """
            SELECT key, found.* FROM unnest(?::text[]) key, LATERAL (
                SELECT coalesce(merged_into, id) AS customer_id FROM customer WHERE account_id = ? AND mode = ? AND reference_key = key LIMIT 5) found""";

    /** The last row shows a second customer where the first has many matches. */
    private static final String LINKS = """
            SELECT asked AS iban, found.* FROM unnest(?::text[]) asked, LATERAL (
                SELECT customer_id, count(credit_id)::integer AS matches, bool_or(credit_id IS NULL) AS stated FROM (
                    (SELECT customer_id, credit_id FROM known_account WHERE iban = asked AND mode = ? AND account_id = ? ORDER BY customer_id LIMIT 200)
                    UNION (SELECT customer_id, credit_id FROM known_account WHERE iban = asked AND mode = ? AND account_id = ? ORDER BY customer_id DESC LIMIT 1)) lessons
                GROUP BY customer_id LIMIT 5) found""";

    private static final String OWING = """
            SELECT asked AS amount, found.* FROM unnest(?::bigint[]) asked, LATERAL (
                SELECT min(customer_id) AS first, max(customer_id) AS last FROM payment WHERE account_id = ? AND mode = ? AND amount = asked
                AND customer_id IS NOT NULL AND status NOT IN ('settled', 'cancelled', 'reversed')) found WHERE first IS NOT NULL""";

    private static final String OPEN_ITEMS = """
            SELECT found.* FROM unnest(?::text[]) asked, LATERAL (
                SELECT id, account_id, customer_id, amount, owed_since, outstanding AS wanted FROM open_item
                WHERE customer_id = asked AND status <> 'executed' AND collection_account_id || '' = ANY (?) ORDER BY owed_since, id LIMIT ?) found""";

    private final Database database;
    private final CollectionAccounts accounts;

    FindReceivables(Database database, CollectionAccounts accounts) {
        this.database = database;
        this.accounts = accounts;
    }

    public Uni<Receivables> of(CollectionAccount account, List<BankEntry> credits, Set<CreditorReference> references) {
        Map<CreditorReference, Item> byReference = new HashMap<>();
        Map<CreditorReference, CustomerId> lasting = new HashMap<>();
        return byReference(account, references)
                .invoke(found -> found.forEach(one -> byReference.put(one.getKey(), one.getValue())))
                .chain(() -> lasting(account, references))
                .invoke(found -> found.forEach(one -> lasting.put(one.getKey(), one.getValue())))
                .chain(() -> !account.isOwn() && byReference.isEmpty() && lasting.isEmpty()
                        ? Steps.just(Receivables.NONE)
                        : places(account)
                                .chain(places -> byNumbers(account, places, credits, byReference, lasting)
                                        .chain(found -> withDebtors(found, places))));
    }

    /** The oldest of a customer's open payments that money on this account can pay. */
    public Uni<List<Item>> openItems(CollectionAccount account, CustomerId customer) {
        return places(account).chain(places -> openItems(Set.of(customer), places, MOST_ITEMS_EACH));
    }

    private Uni<String[]> places(CollectionAccount account) {
        return database.list(accounts.siblings(account), row -> row.text("id")).map(ids -> ids.toArray(String[]::new));
    }

    private Uni<List<Map.Entry<CreditorReference, Item>>> byReference(
            CollectionAccount account, Set<CreditorReference> references) {
        return references.isEmpty()
                ? Steps.just(List.of())
                : database.list(
                        Statement.of(
                                "SELECT transfer_reference, " + ITEM
                                        + " FROM payment WHERE transfer_reference = ANY (?) AND customer_id || '' IS NOT NULL AND collection_account_id || '' = ?",
                                Statement.column(references, Function.identity()),
                                account.id()),
                        row -> Map.entry(new CreditorReference(row.text("transfer_reference")), item(row)));
    }

    private Uni<List<Map.Entry<CreditorReference, CustomerId>>> lasting(
            CollectionAccount account, Set<CreditorReference> references) {
        List<CreditorReference> standing = references.stream()
                .filter(one -> one.isFor(CreditorReference.Use.STANDING))
                .toList();
        return standing.isEmpty()
                ? Steps.just(List.of())
                : database.list(
                        Statement.of(
                                "SELECT reference, customer_id FROM customer_reference WHERE reference = ANY (?) AND collection_account_id = ?",
                                Statement.column(standing, Function.identity()),
                                account.id()),
                        row -> Map.entry(new CreditorReference(row.text("reference")), customer(row)));
    }

    private Uni<Receivables> byNumbers(
            CollectionAccount account,
            String[] places,
            List<BankEntry> credits,
            Map<CreditorReference, Item> byReference,
            Map<CreditorReference, CustomerId> lasting) {
        AccountId owner = account.accountId();
        if (owner == null) {
            return Steps.just(new Receivables(byReference, lasting, Map.of(), Map.of(), Map.of(), List.of(), Map.of()));
        }
        Mode mode = account.mode();
        String[] keys = credits.stream()
                .flatMap(Receivables::keysIn)
                .distinct()
                .limit(MOST_KEYS)
                .toArray(String[]::new);
        String[] ibans = credits.stream().map(KnownAccounts::ibanOf).distinct().toArray(String[]::new);
        Long[] amounts = credits.stream()
                .map(credit -> credit.amount().minorUnits())
                .distinct()
                .toArray(Long[]::new);
        return Uni.combine()
                .all()
                .unis(
                        database.list(Statement.of(BY_KEY, keys, places), row -> Map.entry(row.text("key"), item(row))),
                        database.list(
                                Statement.of(CUSTOMERS_BY_KEY, keys, owner, mode),
                                row -> Map.entry(row.text("key"), customer(row))),
                        database.list(
                                Statement.of(LINKS, ibans, mode, owner, mode, owner),
                                row -> new KnownAccounts.Link(
                                        row.text("iban"), customer(row), row.integer("matches"), row.flag("stated"))),
                        database.list(
                                Statement.of(OWING, amounts, owner, mode),
                                row -> Map.entry(
                                        row.number("amount"),
                                        Set.copyOf(List.of(
                                                new CustomerId(row.text("first")), new CustomerId(row.text("last")))))))
                .usingConcurrencyOf(1)
                .with((payments, customers, links, owing) -> new Receivables(
                        byReference,
                        lasting,
                        grouped(payments),
                        grouped(customers),
                        Map.of(),
                        links,
                        owing.stream().collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue))));
    }

    private Uni<Receivables> withDebtors(Receivables found, String[] places) {
        Set<CustomerId> ids = found.customers();
        int each = Math.max(2, Math.min(MOST_ITEMS_EACH, MOST_ITEMS / Math.max(1, ids.size())));
        return openItems(ids, places, each)
                .map(items -> items.stream().collect(Collectors.groupingBy(item -> requireNonNull(item.customer()))))
                .chain(open -> database.list(
                        Statement.of(
                                "SELECT id AS customer_id, name_key FROM customer WHERE id = ANY (?) AND erased_at IS NULL AND merged_into IS NULL",
                                (Object) Statement.column(ids, Id::value)),
                        row -> {
                            List<Item> own = open.getOrDefault(customer(row), List.of());
                            return new Debtor(
                                    customer(row),
                                    requireNonNullElse(row.optionalText("name_key"), ""),
                                    own,
                                    own.size() < each);
                        }))
                .map(found::with);
    }

    private Uni<List<Item>> openItems(Set<CustomerId> ids, String[] places, int each) {
        return database.list(
                Statement.of(OPEN_ITEMS, Statement.column(ids, Id::value), places, each), FindReceivables::item);
    }

    private static <T> Map<String, List<T>> grouped(List<Map.Entry<String, T>> rows) {
        return rows.stream()
                .distinct()
                .collect(Collectors.groupingBy(
                        Map.Entry::getKey, Collectors.mapping(Map.Entry::getValue, Collectors.toList())));
    }

    private static CustomerId customer(Row row) {
        return new CustomerId(row.text("customer_id"));
    }

    private static Item item(Row row) {
        return new Item(
                new PaymentId(row.text("id")),
                new AccountId(row.text("account_id")),
                row.optional("customer_id", CustomerId::new),
                row.number("amount"),
                row.number("wanted"),
                row.date("owed_since"));
    }
}

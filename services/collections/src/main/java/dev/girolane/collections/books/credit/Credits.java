package dev.girolane.collections.books.credit;

import dev.girolane.collections.core.credit.AccountPolicy;
import dev.girolane.collections.core.credit.Allocation;
import dev.girolane.collections.core.credit.Allocations;
import dev.girolane.collections.core.credit.Credit;
import dev.girolane.collections.core.credit.CreditId;
import dev.girolane.collections.core.credit.Marks;
import dev.girolane.collections.core.credit.Place;
import dev.girolane.collections.core.credit.Use;
import dev.girolane.database.Row;
import dev.girolane.database.Rows;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.Mode;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.Id;
import dev.girolane.model.id.OutboundId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.json.Json;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Credits and allocations as rows. A credit's lock guards all its allocations, and is taken after those of payments and refunds. */
@Singleton
public final class Credits {
    /** Far more than one page of a statement can take back. */
    private static final int MOST_CANDIDATES = 2_000;

    private static final String COLUMNS =
            "credit.id, mode, collection_account_id, sequence, booking_date, credit.amount AS whole, currency, payer::text, marks, awaited";
    private static final String ALLOCATIONS = "SELECT " + COLUMNS
            + ", use, payment_id, outbound_id, account_id, allocation.amount FROM credit JOIN allocation ON credit_id = credit.id";
    private static final String UNREVERSED =
            "EXISTS (SELECT FROM allocation WHERE credit_id = credit.id AND use <> 'reversed' AND amount > 0)";

    // A return can be recalled, and that reaches the credits which the returned refund came from, and their other
    // refunds.
    private static final String CONCERNS = """
            WITH own AS (
                SELECT payment_id, outbound_id FROM allocation WHERE credit_id = ANY (?)
                UNION ALL SELECT NULL, unnest(?::text[])),
            further AS (SELECT outbound_id FROM allocation WHERE payment_id IS NULL AND credit_id = ANY (ARRAY(
                SELECT credit_id FROM allocation WHERE outbound_id = ANY (ARRAY(SELECT outbound_id FROM own)))))
            SELECT payment_id, NULL AS outbound_id FROM own
            UNION SELECT payment_id, id FROM outbound WHERE id = ANY (ARRAY(SELECT outbound_id FROM own UNION TABLE further))""";

    /** The payments, refunds and payouts that must be locked before some credits can be undone. */
    public record Concerns(Set<PaymentId> payments, Set<OutboundId> outbounds) {}

    private record Concern(
            @Nullable PaymentId payment, @Nullable OutboundId outbound) {}

    /** @param returnable refunds and payouts whose return may be booked, and then recalled, in the same transaction */
    public Uni<Concerns> concerns(Sql sql, Collection<CreditId> ids, Collection<OutboundId> returnable) {
        Uni<List<Concern>> found = ids.isEmpty() && returnable.isEmpty()
                ? Steps.just(List.of())
                : sql.list(
                        Statement.of(CONCERNS, array(ids), array(returnable)),
                        row -> new Concern(
                                row.optional("payment_id", PaymentId::new),
                                row.optional("outbound_id", OutboundId::new)));
        return found.map(all -> new Concerns(
                all.stream().flatMap(one -> Stream.ofNullable(one.payment())).collect(Collectors.toSet()),
                all.stream().flatMap(one -> Stream.ofNullable(one.outbound())).collect(Collectors.toSet())));
    }

    /** Locks these credits, and every credit that has ever had a part in those payments, refunds or payouts. */
    public Uni<List<Allocation>> lock(
            Transaction transaction,
            Collection<CreditId> ids,
            Collection<PaymentId> payments,
            Collection<OutboundId> outbounds) {
        if (ids.isEmpty() && payments.isEmpty() && outbounds.isEmpty()) {
            return Steps.just(List.of());
        }
        return transaction
                .list(
                        Statement.of(
                                        "SELECT id FROM credit WHERE id = ANY (ARRAY(SELECT unnest(?::text[]) COLLATE \"C\"",
                                        (Object) array(ids))
                                .plus("UNION SELECT credit_id FROM allocation WHERE")
                                .plus(Statement.anyOf(
                                        Statement.in("payment_id", payments), Statement.in("outbound_id", outbounds)))
                                .plus(")) ORDER BY id FOR NO KEY UPDATE"),
                        row -> new CreditId(row.text("id")))
                .chain(locked -> allocationsOf(transaction, locked));
    }

    public Uni<List<Allocation>> allocationsOf(Sql sql, Collection<CreditId> ids) {
        return ids.isEmpty()
                ? Steps.just(List.of())
                : sql.list(
                        Statement.of(
                                ALLOCATIONS
                                        + " WHERE credit.id = ANY (?) ORDER BY credit.id, use, payment_id, outbound_id",
                                (Object) array(ids)),
                        Credits::readAllocation);
    }

    /** Oldest credit first. */
    public Uni<List<Allocation>> ofPayment(Sql sql, PaymentId payment) {
        return sql.list(
                Statement.of(
                        ALLOCATIONS
                                + " WHERE payment_id = ? AND allocation.amount > 0 ORDER BY credit.id, use, outbound_id",
                        payment),
                Credits::readAllocation);
    }

    public Uni<Optional<Credit>> find(Sql sql, Mode mode, CreditId id) {
        return sql.first(
                Statement.of("SELECT " + COLUMNS + " FROM credit WHERE id = ? AND mode = ?", id, mode), Credits::read);
    }

    /** The latest credits that have one of the amounts and one of the marks. Those that are not yet reversed come first. */
    public Uni<List<CreditId>> resembling(Sql sql, CollectionAccountId account, Set<Long> amounts, Set<String> marks) {
        return amounts.isEmpty()
                ? Steps.just(List.of())
                : sql.list(
                        Statement.of(
                                "SELECT id FROM credit WHERE collection_account_id = ? AND amount = ANY (?)"
                                        + " AND string_to_array(marks, ' ') && ?::text[] ORDER BY " + UNREVERSED
                                        + " DESC, id DESC LIMIT ?",
                                account,
                                amounts.toArray(Long[]::new),
                                marks.toArray(String[]::new),
                                MOST_CANDIDATES),
                        row -> new CreditId(row.text("id")));
    }

    /** The credits that the entries with these sequences became, and those of their days and amounts whose entry is not known. */
    public Uni<List<CreditId>> at(Sql sql, CollectionAccountId account, Collection<Long> sequences, int limit) {
        Object places = sequences.toArray(Long[]::new);
        return sql.list(
                Statement.of("""
                        SELECT id FROM credit WHERE collection_account_id = ? AND sequence = ANY (?)
                        UNION ALL SELECT id FROM credit WHERE collection_account_id = ? AND sequence = 0 AND (booking_date, amount) IN (
                            SELECT booking_date, amount FROM posted_entry WHERE collection_account_id = ? AND sequence = ANY (?))
                LIMIT ?""", account, places, account, account, places, limit),
                row -> new CreditId(row.text("id")));
    }

    /** The credits of these entries that come after the first so many. */
    public Uni<List<CreditId>> beyond(
            Sql sql, CollectionAccountId account, Collection<Long> sequences, int first, int limit) {
        return sql.list(
                Statement.of(
                        "SELECT id FROM credit WHERE collection_account_id = ? AND sequence = ANY (?) OFFSET ? LIMIT ?",
                        account,
                        sequences.toArray(Long[]::new),
                        first,
                        limit),
                row -> new CreditId(row.text("id")));
    }

    /** Marks credits as withdrawn ahead of their entries, by negating their sequences. */
    public Uni<Integer> setAside(Transaction transaction, Collection<CreditId> ids) {
        return transaction.execute(
                Statement.of("UPDATE credit SET sequence = -sequence WHERE id = ANY (?)", (Object) array(ids)));
    }

    /** How much of each of these entries has been set aside. */
    public Uni<Map<Long, Long>> setAsideOf(Sql sql, CollectionAccountId account, Collection<Long> sequences) {
        return sql.list(
                        Statement.of(
                                "SELECT -sequence AS entry, sum(amount)::bigint AS amount FROM credit WHERE collection_account_id = ? AND sequence = ANY (?) GROUP BY 1",
                                account,
                                sequences.stream().map(sequence -> -sequence).toArray(Long[]::new)),
                        row -> Map.entry(row.number("entry"), row.number("amount")))
                .map(all -> all.stream().collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
    }

    /** The withdrawn credits of these amounts whose loss has not been made good. */
    public Uni<List<CreditId>> awaited(Sql sql, CollectionAccountId account, Set<Long> amounts) {
        return amounts.isEmpty()
                ? Steps.just(List.of())
                : sql.list(
                        Statement.of("""
                                SELECT id FROM credit WHERE awaited AND collection_account_id = ? AND amount = ANY (?)
                                  AND EXISTS (SELECT FROM allocation WHERE credit_id = credit.id AND amount > 0 AND coalesce(payment_id, outbound_id) IS NOT NULL)
                                ORDER BY id DESC LIMIT ?""", account, amounts.toArray(Long[]::new), MOST_CANDIDATES),
                        row -> new CreditId(row.text("id")));
    }

    /** The latest credits of a debit's amount that were booked by its day and are not yet reversed. */
    public Uni<List<Credit>> before(Sql sql, CollectionAccountId account, BankEntry debit, int limit) {
        return sql.list(
                Statement.of(
                        "SELECT " + COLUMNS
                                + " FROM credit WHERE collection_account_id = ? AND amount = ? AND booking_date <= ? AND "
                                + UNREVERSED + " ORDER BY id DESC LIMIT ?",
                        account,
                        -debit.amount().minorUnits(),
                        debit.bookingDate(),
                        limit),
                Credits::read);
    }

    public Uni<Map<CollectionAccountId, AccountPolicy>> policies(Sql sql, Set<CollectionAccountId> accounts) {
        return accounts.isEmpty()
                ? Steps.just(Map.of())
                : sql.list(
                                Statement.of(
                                        "SELECT id, auto_return_limit, proved_through, proved_day, proved_day_through, account_id, tolerance FROM collection_account WHERE id = ANY (?)",
                                        (Object) array(accounts)),
                                row -> Map.entry(
                                        new CollectionAccountId(row.text("id")),
                                        new AccountPolicy(
                                                row.number("auto_return_limit"),
                                                row.number("proved_through"),
                                                row.date("proved_day"),
                                                row.number("proved_day_through"),
                                                row.optional("account_id", AccountId::new),
                                                row.number("tolerance"))))
                        .map(all -> all.stream().collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
    }

    public Uni<Void> save(Transaction transaction, Allocations allocations) {
        List<Allocation> changed = allocations.changed();
        if (changed.isEmpty()) {
            return Steps.done();
        }
        Statement credits = Rows.of(allocations.added())
                .text("id", Credit::id)
                .text("mode", Credit::mode)
                .text("collection_account_id", Credit::account)
                .column("sequence", "bigint", Credit::sequence)
                .column("booking_date", "date", Credit::bookingDate)
                .column("amount", "bigint", credit -> credit.amount().minorUnits())
                .text("currency", credit -> credit.amount().currency())
                .json("payer", credit -> StoredPayer.of(credit.payer(), credit.payerBic(), credit.payerAddress()))
                .text("marks", credit -> credit.marks().stored())
                .insertInto("credit");
        Statement parts = Rows.of(changed)
                .text("credit_id", part -> part.credit().id())
                .text("use", Allocation::use)
                .text("payment_id", part -> part.place().payment())
                .text("outbound_id", part -> part.place().outbound())
                .text("account_id", part -> part.place().account())
                .column("amount", "bigint", part -> part.amount().minorUnits())
                .insertInto("allocation")
                .plus("ON CONFLICT ON CONSTRAINT allocation_once DO UPDATE SET amount = excluded.amount");
        List<CreditId> awaited = allocations.moved().stream()
                .filter(Credit::awaited)
                .map(Credit::id)
                .toList();
        return transaction
                .execute(Statement.together(List.of(credits, parts)))
                .call(() -> awaited.isEmpty()
                        ? Steps.done()
                        : transaction.execute(Statement.of(
                                "UPDATE credit SET awaited = true WHERE id = ANY (?)", (Object) array(awaited))))
                .replaceWithVoid();
    }

    /** A payment's credits from before there were allocations, whose payers only the statement knows. */
    public Uni<List<Credit>> withUnreadPayer(Sql sql, PaymentId payment) {
        return sql.list(
                Statement.of(
                        "SELECT " + COLUMNS
                                + " FROM credit WHERE payer_unread AND id = ANY (ARRAY(SELECT credit_id FROM allocation WHERE payment_id = ?))",
                        payment),
                Credits::read);
    }

    /** Does nothing if the payer has been erased meanwhile. */
    public Uni<Integer> notePayer(Sql sql, Credit credit, BankEntry entry) {
        StoredPayer payer = StoredPayer.of(Credit.payerOf(entry), entry.counterpartyBic(), entry.counterpartyAddress());
        return sql.execute(Statement.of(
                "UPDATE credit SET payer = ?::text::json, marks = btrim(marks || ' ' || ?), payer_unread = false WHERE id = ? AND payer_unread",
                payer == null ? null : Json.write(payer),
                Marks.of(entry, Set.of()).stored(),
                credit.id()));
    }

    private static String[] array(Collection<? extends Id> ids) {
        return Statement.column(ids, Function.identity());
    }

    private static Allocation readAllocation(Row row) {
        return new Allocation(
                read(row),
                new Place(
                        row.constant("use", Use.class),
                        row.optional("payment_id", PaymentId::new),
                        row.optional("outbound_id", OutboundId::new),
                        row.optional("account_id", AccountId::new)),
                row.money("amount"));
    }

    private static Credit read(Row row) {
        StoredPayer payer = row.optional("payer", json -> Json.read(json, StoredPayer.class));
        return new Credit(
                new CreditId(row.text("id")),
                row.mode(),
                new CollectionAccountId(row.text("collection_account_id")),
                row.number("sequence"),
                row.date("booking_date"),
                row.money("whole"),
                payer == null ? null : payer.shown(),
                payer == null ? null : payer.bic(),
                payer == null ? null : payer.address(),
                Marks.parse(row.text("marks")),
                row.flag("awaited"));
    }
}

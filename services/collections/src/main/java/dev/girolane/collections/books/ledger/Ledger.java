package dev.girolane.collections.books.ledger;

import dev.girolane.collections.core.ledger.Posting;
import dev.girolane.database.Rows;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Outbox;
import dev.girolane.messaging.OutboxEvent;
import dev.girolane.model.Mode;
import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.json.Json;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.ledger.LedgerTransactionView;
import dev.girolane.model.ledger.LedgerTransactionView.Entry;
import dev.girolane.money.Money;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** Stores postings, each with its event, and reads balances. A balance is a sum, so no row is ever contended. */
@Singleton
public final class Ledger {
    /** Accounts share these locks, so that a transaction for thousands of them does not fill Postgres's table of locks. */
    private static final int POSTING_LOCKS = 512;

    private final Outbox outbox;
    private final Clock clock;

    /** What an account has in one currency. */
    public record Balance(
            Currency currency,
            long available,

            @Schema(
                    description =
                            "Received for payments that are not yet paid in full, or by direct debits that can still be returned.")
            long held,

            @Schema(description = "In the account's own bank accounts, and no customer's or payer's.")
            long ownFunds,

            @Schema(description = "For payments into own accounts, billed or not.")
            long feesOwed) {}

    private record Posted(Posting.About about, LedgerTransactionView view) {}

    private record Line(Posted posted, int number, Entry entry) {}

    Ledger(Outbox outbox, Clock clock) {
        this.outbox = outbox;
        this.clock = clock;
    }

    /** Any number of postings, in one statement. */
    public Uni<Void> post(Transaction transaction, List<Posting> postings) {
        return store(transaction, postings).replaceWithVoid();
    }

    /** One posting, which must move something. Answers the transaction that it has become. */
    public Uni<LedgerTransactionView> post(Transaction transaction, Posting posting) {
        return store(transaction, List.of(posting)).map(posted -> posted.get(0).view());
    }

    /**
     * Waits until each posting to the account's balance that has been dated is committed, and keeps others from being dated until the
     * transaction ends. What the account then has is just the sum of its entries up to now.
     */
    public Uni<Integer> holdPostings(Transaction transaction, AccountId account) {
        return transaction.execute(
                Statement.of("SELECT pg_advisory_xact_lock(hashtext('postings'), ?)", postingLock(account.value())));
    }

    private Uni<List<Posted>> store(Transaction transaction, List<Posting> postings) {
        Integer[] locks = postings.stream()
                .flatMap(posting -> posting.entries().stream())
                .filter(entry -> entry.account() == LedgerAccount.AVAILABLE)
                .map(entry -> postingLock(entry.owner()))
                .distinct()
                .sorted()
                .toArray(Integer[]::new);
        return (locks.length == 0
                        ? Steps.done()
                        : transaction.execute(Statement.of(
                                "SELECT pg_advisory_xact_lock_shared(hashtext('postings'), lock) FROM unnest(?::integer[]) lock",
                                (Object) locks)))
                .chain(() -> write(transaction, postings));
    }

    private static int postingLock(String owner) {
        return Math.floorMod(owner.hashCode(), POSTING_LOCKS);
    }

    private Uni<List<Posted>> write(Transaction transaction, List<Posting> postings) {
        Instant now = clock.instant();
        List<Posted> posted = new ArrayList<>();
        List<Line> lines = new ArrayList<>();
        for (Posting posting : postings) {
            // A microsecond apart, so that they sort in the order in which they were made.
            Posted next = new Posted(posting.about(), posting.at(now.plus(posted.size(), ChronoUnit.MICROS)));
            List<Entry> entries = next.view().entries();
            if (!entries.isEmpty()) {
                posted.add(next);
                IntStream.range(0, entries.size()).forEach(i -> lines.add(new Line(next, i + 1, entries.get(i))));
            }
        }
        return posted.isEmpty()
                ? Steps.just(posted)
                : outbox.write(
                                transaction,
                                List.of(
                                        transactions(posted),
                                        entries(lines),
                                        outbox.insert(posted.stream()
                                                .map(Ledger::outboxEvent)
                                                .toList())))
                        .replaceWith(posted);
    }

    /**
     * The account's available balance, which nobody else can spend until the transaction ends. Whoever also locks payments or
     * refunds does that first.
     */
    public Uni<Money> lockAvailable(Transaction transaction, AccountId account, Mode mode, Currency currency) {
        return lockBalance(transaction, Posting.Book.of(LedgerAccount.AVAILABLE, account), mode, currency);
    }

    /** What a book holds for its owner: credits less debits. */
    public Uni<Money> lockBalance(Transaction transaction, Posting.Book book, Mode mode, Currency currency) {
        String lock = Json.name(book.account()) + " " + book.owner() + mode + currency;
        return transaction
                .execute(Statement.of("SELECT pg_advisory_xact_lock(hashtextextended(?, 0))", lock))
                .chain(() -> sum(transaction, book, mode, currency))
                .map(Money::negated);
    }

    public Uni<Money> available(Sql sql, AccountId account, Mode mode, Currency currency) {
        return sum(sql, Posting.Book.of(LedgerAccount.AVAILABLE, account), mode, currency)
                .map(Money::negated);
    }

    /** What the account has paid in fees for refunds since then. Those fees alone may take its balance below zero. */
    public Uni<Money> refundFeesSince(Sql sql, AccountId account, Mode mode, Currency currency, Instant since) {
        return sql.one(
                Statement.of("""
                        SELECT coalesce(sum(amount), 0)::bigint AS sum FROM ledger_entry entry JOIN ledger_transaction ON id = transaction_id
                        WHERE owner = ? AND entry.mode = ? AND entry.currency = ? AND entry.posted_at >= ?
                          AND account = 'available' AND purpose = 'fee' AND outbound_id IS NOT NULL""", account, mode, currency, since),
                row -> new Money(row.number("sum"), currency).atLeastZero());
    }

    /** Debits less credits. */
    public Uni<Money> sum(Sql sql, Posting.Book book, Mode mode, Currency currency) {
        return sql.one(
                Statement.of(
                        "SELECT coalesce(sum(amount), 0)::bigint AS sum FROM balance_sum WHERE owner = ? AND mode = ? AND currency = ? AND account = ?",
                        book.owner(),
                        mode,
                        currency,
                        book.account()),
                row -> new Money(row.number("sum"), currency));
    }

    public Uni<List<Balance>> balances(Sql sql, AccountId account, Mode mode, @Nullable Instant asOf) {
        Statement sums = asOf == null
                ? Statement.of("balance_sum WHERE owner = ? AND mode = ?", account, mode)
                : Statement.of(
                        "(SELECT *, debits - credits AS amount FROM ledger_before(?, ?, ?)) sums",
                        account,
                        mode,
                        justAfter(asOf));
        return sql.list(
                Statement.of("""
                SELECT currency, coalesce(-sum(amount) FILTER (WHERE account = 'available'), 0)::bigint AS available,
                       coalesce(-sum(amount) FILTER (WHERE account = 'held'), 0)::bigint AS held,
                               coalesce(-sum(amount) FILTER (WHERE account = 'own_funds'), 0)::bigint AS own_funds,
                               coalesce(sum(amount) FILTER (WHERE account = 'fees_owed'), 0)::bigint AS fees_owed
                        FROM""").plus(sums).plus("GROUP BY currency ORDER BY currency"),
                row -> new Balance(
                        row.currency(),
                        row.number("available"),
                        row.number("held"),
                        row.number("own_funds"),
                        row.number("fees_owed")));
    }

    /** The first moment that is not included in a sum as of that one. With none, the sum is of everything. */
    public static Instant justAfter(@Nullable Instant asOf) {
        return asOf == null
                ? Instant.parse("9999-01-01T00:00:00Z")
                : asOf.truncatedTo(ChronoUnit.MICROS).plus(1, ChronoUnit.MICROS);
    }

    private static Statement transactions(List<Posted> posted) {
        return Rows.of(posted)
                .text("id", one -> one.view().id())
                .text("mode", one -> one.about().mode())
                .text("currency", one -> one.view().currency())
                .text("kind", one -> one.view().kind())
                .text("payment_id", one -> one.view().paymentId())
                .text("outbound_id", one -> one.view().outboundId())
                .column("booking_date", "date", one -> one.view().bookingDate())
                .column("posted_at", "timestamptz", one -> one.view().postedAt())
                .column("allocated", "boolean", one -> true)
                .insertInto("ledger_transaction");
    }

    private static Statement entries(List<Line> lines) {
        return Rows.of(lines)
                .text("transaction_id", line -> line.posted().view().id())
                .column("line", "integer", Line::number)
                .text("mode", line -> line.posted().about().mode())
                .text("currency", line -> line.posted().view().currency())
                .column("posted_at", "timestamptz", line -> line.posted().view().postedAt())
                .text("account", line -> line.entry().account())
                .text("owner", line -> line.entry().owner())
                .column("amount", "bigint", line -> line.entry().amount())
                .text("purpose", line -> line.entry().purpose())
                .insertInto("ledger_entry");
    }

    private static OutboxEvent outboxEvent(Posted posted) {
        Posting.About about = posted.about();
        return new OutboxEvent(
                EventType.LEDGER_TRANSACTION_CREATED,
                about.mode(),
                about.account(),
                posted.view().id().value(),
                about.traceparent(),
                posted.view());
    }
}

package dev.girolane.collections.customer;

import dev.girolane.database.Database;
import dev.girolane.database.Row;
import dev.girolane.database.Statement;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.id.PaymentId;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.LocalDate;
import java.util.Currency;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** What one customer was billed and has paid, worked out from its payments and from where its money is now. */
@Singleton
final class StatementOfAccount {
    static final int LINES_A_PAGE = 2_000;

    /**
     * The lines add up to open less credit by construction: whatever is left of a payment that is not open becomes a line
     * "cancelled". Money that is owed back, and not yet on its way, is left out. A refund that had left before the bank took its
     * payment back is a reversed allocation now, and keeps its lines.
     */
    private static final String LINES = """
            WITH asked AS (SELECT ?::text COLLATE "C" AS customer, ?::text AS currency),
            bill AS (
                SELECT payment.id, status, reference, amount, due_date, created_at, settled_at, amount_written_off, open.outstanding,
                       (SELECT max(booking_date) FROM ledger_transaction WHERE payment_id = payment.id AND kind = 'payment_reversed') AS reversed_on,
                       (SELECT max(occurred_at) FROM payment_step WHERE payment_id = payment.id
                        AND type NOT IN ('payment.updated', 'payment.excess_received')) AS ended_at
                FROM payment LEFT JOIN (SELECT id, outstanding FROM open_item WHERE customer_id = (SELECT customer FROM asked)) open USING (id)
                WHERE customer_id = (SELECT customer FROM asked) AND currency = (SELECT currency FROM asked) AND collection_account_id <> 'direct'),
            entry AS (SELECT credit_id, amount_credit FROM unmatched_entry WHERE customer_id = (SELECT customer FROM asked) AND status <> 'withdrawn'),
            part AS (
                SELECT placed.*, booking_date, (terms ->> 'created_at')::timestamptz AS refunded_at, terms ->> 'source' AS source,
                       placed.use = 'reversed' AND placed.payment_id IS NOT NULL AND placed.outbound_id IS NOT NULL AS refunded_first
                FROM (SELECT credit_id, use, payment_id, outbound_id, amount FROM allocation
                      WHERE payment_id = ANY (ARRAY(SELECT id FROM bill)) AND use IN ('payment', 'refund', 'refund_fee', 'reversed')
                      UNION ALL SELECT credit_id, use, NULL, outbound_id, amount FROM allocation
                      WHERE credit_id = ANY (ARRAY(SELECT credit_id FROM entry)) AND payment_id IS NULL AND use IN ('refund', 'refund_fee', 'reversed')
                      UNION ALL SELECT credit_id, 'customer_credit', NULL, NULL, amount_credit FROM entry) placed
                JOIN credit ON credit.id = credit_id LEFT JOIN outbound ON outbound.id = outbound_id
                WHERE placed.amount > 0 AND credit.currency = (SELECT currency FROM asked)),
            move AS (
                SELECT least((created_at AT TIME ZONE 'UTC')::date, due_date) AS day, 1 AS rank, 'billed' AS kind, id AS payment_id, '' AS tie, amount FROM bill
                UNION ALL SELECT booking_date, 2, 'paid', payment_id, credit_id, -sum(amount) FROM part GROUP BY booking_date, payment_id, credit_id
                UNION ALL SELECT (coalesce(settled_at, ended_at) AT TIME ZONE 'UTC')::date, 3, 'written_off', id, '', -amount_written_off
                    FROM bill WHERE outstanding IS NULL
                UNION ALL SELECT (refunded_at AT TIME ZONE 'UTC')::date, 4, 'refunded', payment_id, outbound_id, sum(amount)
                    FROM part WHERE use IN ('refund', 'refund_fee') OR refunded_first GROUP BY refunded_at, payment_id, outbound_id
                UNION ALL SELECT greatest(reversed_on, booking_date), 5, 'reversed', payment_id, credit_id, sum(part.amount)
                    FROM part LEFT JOIN bill ON bill.id = payment_id WHERE use = 'reversed' GROUP BY reversed_on, booking_date, payment_id, credit_id
                UNION ALL SELECT (refunded_at AT TIME ZONE 'UTC')::date, 6, 'cancelled', payment_id, outbound_id, -sum(amount)
                    FROM part WHERE (use = 'refund' OR refunded_first) AND payment_id IS NOT NULL AND source NOT IN ('owed_to_payer', 'held')
                    GROUP BY refunded_at, payment_id, outbound_id),
            line AS (
                SELECT * FROM move
                UNION ALL SELECT CASE WHEN status = 'reversed' AND reversed_on IS NOT NULL THEN reversed_on ELSE (coalesce(ended_at, created_at) AT TIME ZONE 'UTC')::date END,
                                 7, 'cancelled', id, '', coalesce(outstanding, 0) - total
                    FROM bill JOIN (SELECT payment_id AS id, sum(amount) AS total FROM move GROUP BY 1) totals USING (id)),
            running AS (
                SELECT line.*, reference, sum(line.amount) OVER ordered AS balance, row_number() OVER ordered AS place
                FROM line LEFT JOIN bill ON bill.id = payment_id WHERE line.amount <> 0
                WINDOW ordered AS (ORDER BY day, rank, payment_id, tie ROWS UNBOUNDED PRECEDING))
            SELECT opening::bigint, closing::bigint, day, kind, payment_id, reference, amount::bigint, balance::bigint
            FROM (SELECT coalesce(sum(amount) FILTER (WHERE day < ?), 0) AS opening, coalesce(sum(amount) FILTER (WHERE day <= ?), 0) AS closing FROM running) ends
            LEFT JOIN (SELECT * FROM running WHERE day BETWEEN ? AND ? ORDER BY place LIMIT ? OFFSET ?) page ON true ORDER BY place""";

    private final Database database;

    @Schema(name = "CustomerStatementLineKind")
    public enum Kind {
        BILLED,
        PAID,
        WRITTEN_OFF,
        CANCELLED,
        REFUNDED,
        REVERSED
    }

    @Schema(name = "CustomerStatementLine")
    public record Line(
            LocalDate date,
            Kind kind,

            @Schema(description = "Null for money that is, or was, the customer's credit.") @Nullable
            PaymentId paymentId,

            @Nullable String reference,

            @Schema(description = "Positive where the customer then owes more.")
            long amount,

            long balance) {}

    @Schema(name = "CustomerStatement")
    public record Report(
            Currency currency,
            long openingBalance,
            long closingBalance,
            List<Line> data,

            @Schema(description = "Pass the number of lines that you have as `offset` to get the rest.")
            boolean hasMore) {}

    /** Both days are included. */
    record Period(Currency currency, LocalDate from, LocalDate to) {}

    private record Result(
            long opening, long closing, @Nullable Line line) {}

    StatementOfAccount(Database database) {
        this.database = database;
    }

    Uni<Report> of(CustomerId customer, Period period, int offset) {
        return database.list(
                        Statement.of(
                                LINES,
                                customer,
                                period.currency(),
                                period.from(),
                                period.to(),
                                period.from(),
                                period.to(),
                                LINES_A_PAGE + 1,
                                offset),
                        StatementOfAccount::read)
                .map(rows -> new Report(
                        period.currency(),
                        rows.get(0).opening(),
                        rows.get(0).closing(),
                        rows.stream()
                                .limit(LINES_A_PAGE)
                                .flatMap(row -> Stream.ofNullable(row.line()))
                                .toList(),
                        rows.size() > LINES_A_PAGE));
    }

    private static Result read(Row row) {
        return new Result(
                row.number("opening"),
                row.number("closing"),
                row.optionalText("kind") == null
                        ? null
                        : new Line(
                                row.date("day"),
                                row.constant("kind", Kind.class),
                                row.optional("payment_id", PaymentId::new),
                                row.optionalText("reference"),
                                row.number("amount"),
                                row.number("balance")));
    }
}

package dev.girolane.collections.adjustment;

import dev.girolane.database.Row;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Outbox;
import dev.girolane.messaging.OutboxEvent;
import dev.girolane.model.Mode;
import dev.girolane.model.TraceParent;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.FeeBillId;
import dev.girolane.model.json.Json;
import dev.girolane.model.ledger.FeeBillView;
import dev.girolane.model.ledger.FeeBillViewBuilder;
import dev.girolane.model.ledger.Purpose;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.Currency;
import java.util.List;

/** Stores fee bills, and makes them out of what has accrued. */
@Singleton
final class FeeBills {
    private static final String SELECT =
            "SELECT id, account_id, mode, currency, month, amount, shares::text, created_at, paid_at FROM fee_bill";

    private final Outbox outbox;

    record Payer(AccountId account, Mode mode, Currency currency) {}

    FeeBills(Outbox outbox) {
        this.outbox = outbox;
    }

    /** Those whose fees from before that moment add up to something. Any others' are carried forward. */
    Uni<List<Payer>> owing(Sql sql, Instant before, int limit) {
        return sql.list(
                Statement.of(
                        "SELECT account_id, mode, currency FROM fee_accrual WHERE accrued_at < ? GROUP BY 1, 2, 3 HAVING sum(amount) > 0 LIMIT ?",
                        before,
                        limit),
                row -> new Payer(new AccountId(row.text("account_id")), row.mode(), row.currency()));
    }

    /** Refuses if nothing is owed, as when another replica has been first. */
    Uni<FeeBill> add(Transaction transaction, Payer payer, Instant before, Instant now) {
        return transaction
                .list(
                        Statement.of("""
                    WITH billed AS (DELETE FROM fee_accrual WHERE account_id = ? AND mode = ? AND currency = ? AND accrued_at < ? RETURNING *)
                    SELECT earner, purpose, sum(amount)::bigint AS amount FROM billed GROUP BY 1, 2 ORDER BY 1, 2""", payer.account(), payer.mode(), payer.currency(), before),
                        row -> new FeeBill.Share(
                                row.text("earner"), row.constant("purpose", Purpose.class), row.number("amount")))
                .chain(shares -> {
                    long amount =
                            shares.stream().mapToLong(FeeBill.Share::amount).sum();
                    if (amount <= 0) {
                        throw Problem.conflict(
                                "nothing_to_bill", "No fees in " + payer.currency() + " are waiting to be billed.");
                    }
                    return transaction.one(
                            Statement.of(
                                    "INSERT INTO fee_bill VALUES (?, ?, ?, ?, ?, ?, ?::text::json, ?) RETURNING id, account_id, mode, currency, month, amount, shares::text, created_at, paid_at",
                                    FeeBillId.next(now),
                                    payer.account(),
                                    payer.mode(),
                                    payer.currency(),
                                    YearMonth.from(before.minusMillis(1).atZone(ZoneOffset.UTC))
                                            .toString(),
                                    amount,
                                    Json.write(shares),
                                    now),
                            FeeBills::read);
                })
                .call(bill -> announce(transaction, EventType.FEE_BILL_CREATED, bill));
    }

    Uni<FeeBill> lock(Transaction transaction, FeeBillId id) {
        return transaction.one(Statement.of(SELECT + " WHERE id = ? FOR UPDATE", id), FeeBills::read);
    }

    /** A later bill may give back fees that an earlier one charged, which must not happen before those are paid. */
    Uni<Boolean> followsAnOpenOne(Sql sql, FeeBill bill) {
        FeeBillView view = bill.view();
        return sql.execute(Statement.of(
                        "SELECT FROM fee_bill WHERE account_id = ? AND mode = ? AND currency = ? AND id < ? AND paid_at IS NULL LIMIT 1",
                        view.accountId(),
                        bill.mode(),
                        view.currency(),
                        view.id()))
                .map(found -> found > 0);
    }

    Uni<Void> notePaid(Transaction transaction, FeeBillId id, Instant now) {
        return transaction
                .execute(Statement.of("UPDATE fee_bill SET paid_at = ? WHERE id = ?", now, id))
                .chain(() -> lock(transaction, id))
                .chain(bill -> announce(transaction, EventType.FEE_BILL_PAID, bill));
    }

    /** The operator sees every account's. */
    Uni<Page<FeeBillView>> page(Sql sql, Caller caller, Paging paging) {
        return paging.list(
                sql,
                Statement.of(SELECT + " WHERE mode = ?", caller.mode())
                        .plusIfGiven(
                                "AND account_id = ?",
                                caller.accountType() == AccountType.OPERATOR ? null : caller.accountId()),
                "id",
                row -> read(row).view());
    }

    private Uni<Void> announce(Transaction transaction, EventType type, FeeBill bill) {
        return outbox.publish(
                transaction,
                new OutboxEvent(
                        type,
                        bill.mode(),
                        bill.view().accountId(),
                        bill.view().id().value(),
                        TraceParent.start(),
                        bill.view()));
    }

    private static FeeBill read(Row row) {
        Instant paidAt = row.optionalInstant("paid_at");
        return new FeeBill(
                FeeBillViewBuilder.feeBillView()
                        .id(new FeeBillId(row.text("id")))
                        .accountId(new AccountId(row.text("account_id")))
                        .version(paidAt == null ? 1 : 2)
                        .sandbox(row.mode() == Mode.SANDBOX)
                        .month(row.text("month"))
                        .currency(row.currency())
                        .amount(row.number("amount"))
                        .status(paidAt == null ? FeeBillView.Status.OPEN : FeeBillView.Status.PAID)
                        .createdAt(row.instant("created_at"))
                        .paidAt(paidAt)
                        .build(),
                List.of(row.json("shares", FeeBill.Share[].class)));
    }
}

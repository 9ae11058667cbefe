package dev.girolane.scheduler.schedule;

import static java.util.Objects.requireNonNull;

import dev.girolane.database.Row;
import dev.girolane.database.Rows;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Transaction;
import dev.girolane.model.erasure.Erasure;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.json.Json;
import dev.girolane.model.schedule.ScheduleId;
import dev.girolane.model.schedule.ScheduleView;
import dev.girolane.runtime.Digests;
import dev.girolane.scheduler.schedule.rules.BankOrder;
import dev.girolane.scheduler.schedule.rules.Schedule;
import dev.girolane.scheduler.schedule.rules.ScheduleTerms;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Whoever waits for the locks of several schedules takes them in the order of their ids. */
@Singleton
public final class Schedules {
    private static final String SELECT = """
            SELECT s.id, s.number, s.account_id, s.mode, s.sealed_token, s.created_at, s.terms::text, s.place::text, s.state::text, s.bank_order::text,
                   m.name, m.reseller_id, m.status = 'active' AND (s.mode = 'sandbox' OR m.kyb_status = 'approved') AS may_bill
            FROM schedule s JOIN merchant m ON m.id = s.account_id""";
    private static final String LOCK = "FOR NO KEY UPDATE OF s";
    private static final String OF_PAYMENTS = SELECT
            + " WHERE s.id = ANY (ARRAY(SELECT schedule_id FROM cycle WHERE payment_id = ANY (?))) ORDER BY s.id";

    /** A way to find one schedule. */
    public record Key(Statement select) {
        public static Key of(Caller caller, String id) {
            return new Key(own(caller).plus("AND s.id = ?", id));
        }

        public static Key ofNumber(Caller caller, long number) {
            return new Key(own(caller).plus("AND s.number = ?", number));
        }

        /** Finds a schedule whoever owns it, for the service's own work. */
        public static Key ofId(ScheduleId id) {
            return new Key(Statement.of(SELECT + " WHERE s.id = ?", id));
        }

        /** Finds it for the customer, whose only credential is the token. */
        public static Key ofToken(String token) {
            return new Key(Statement.of(SELECT + " WHERE s.token_hash = ?", Digests.sha256(token)));
        }
    }

    public Uni<Schedule> get(Sql sql, Key key) {
        return found(sql, key.select());
    }

    public Uni<Schedule> lock(Transaction transaction, Key key) {
        return found(transaction, key.select().plus(LOCK));
    }

    public Uni<List<Schedule>> lockDue(Transaction transaction, Instant now, int limit) {
        return transaction.list(
                Statement.of(
                        SELECT + " WHERE s.bill_at <= ? ORDER BY s.bill_at LIMIT ? " + LOCK + " SKIP LOCKED",
                        now,
                        limit),
                Schedules::read);
    }

    /** Keeps other replicas from some whose bank is to be asked, until the lease ends. */
    public Uni<List<Schedule>> leaseToFollow(Sql sql, Instant now, Instant leaseEnd, int limit) {
        return sql.list(
                Statement.of("""
                WITH leased AS (
                    UPDATE schedule SET follow_at = ? WHERE id = ANY (ARRAY(
                        SELECT id FROM schedule WHERE follow_at <= ? ORDER BY follow_at LIMIT ? FOR NO KEY UPDATE SKIP LOCKED))
                    RETURNING id)""", leaseEnd, now, limit)
                        .plus(SELECT + " WHERE s.id = ANY (ARRAY(SELECT id FROM leased))"),
                Schedules::read);
    }

    public Uni<List<Schedule>> ofPayments(Sql sql, Collection<PaymentId> payments) {
        return sql.list(
                Statement.of(OF_PAYMENTS, (Object) Statement.column(payments, Function.identity())), Schedules::read);
    }

    public Uni<List<Schedule>> lockOfPayments(Transaction transaction, Collection<PaymentId> payments) {
        return transaction.list(
                Statement.of(OF_PAYMENTS + " " + LOCK, (Object) Statement.column(payments, Function.identity())),
                Schedules::read);
    }

    public Uni<List<Schedule>> ofCustomers(Sql sql, Collection<CustomerId> customers) {
        return sql.list(
                Statement.of(SELECT + " WHERE s.customer_id = ANY (?) ORDER BY s.id", (Object)
                        Statement.column(customers, Function.identity())),
                Schedules::read);
    }

    /** Those of the customer with that e-mail address or id, and those that billed one of the payments. */
    public Uni<List<Schedule>> lockOf(Transaction transaction, Erasure erasure) {
        return transaction.list(
                Statement.of(SELECT + " WHERE s.mode = ?", erasure.mode())
                        .plusIfGiven("AND s.account_id = ?", erasure.account())
                        .plus(
                                "AND (" + Erasure.digestIn("s.terms #>> '{recipient,customer,email}'") + " = ?",
                                erasure.emailDigest())
                        .plus("OR s.customer_id = ANY (?)", erasure.objectIds())
                        .plus(
                                "OR s.id = ANY (ARRAY(SELECT schedule_id FROM cycle WHERE payment_id = ANY (?)))) ORDER BY s.id "
                                        + LOCK,
                                erasure.objectIds()),
                Schedules::read);
    }

    public Uni<Page<Schedule>> page(
            Sql sql, Caller caller, ScheduleView.@Nullable Status status, @Nullable String customer, Paging paging) {
        return paging.list(
                sql,
                own(caller).plusIfGiven("AND s.status = ?", status).plusIfGiven("AND s.customer_id = ?", customer),
                "s.id",
                Schedules::read);
    }

    public Uni<List<Schedule>> slice(
            Sql sql, Caller caller, List<ScheduleView.Status> statuses, int limit, int offset) {
        return sql.list(
                own(caller)
                        .plus(
                                "AND s.status = ANY (?) ORDER BY s.id DESC LIMIT ? OFFSET ?",
                                Statement.column(statuses, Function.identity()),
                                limit,
                                offset),
                Schedules::read);
    }

    public Uni<Long> count(Sql sql, Caller caller, List<ScheduleView.Status> statuses) {
        return sql.one(
                Statement.of(
                        "SELECT count(*) FROM schedule WHERE account_id = ? AND mode = ? AND status = ANY (?)",
                        caller.accountId(),
                        caller.mode(),
                        Statement.column(statuses, Function.identity())),
                row -> row.number("count"));
    }

    public Uni<Long> nextNumber(Sql sql) {
        return sql.one(Statement.of("SELECT nextval('schedule_number')"), row -> row.number("nextval"));
    }

    public Uni<List<Long>> nextNumbers(Sql sql, int count) {
        return sql.list(
                Statement.of("SELECT nextval('schedule_number') FROM generate_series(1, ?::integer)", count),
                row -> row.number("nextval"));
    }

    /** @param tokens of each one's customer page */
    public Statement insert(List<Schedule> fresh, Map<ScheduleId, String> tokens) {
        return changing(fresh)
                .column("number", "bigint", schedule -> schedule.header().number())
                .text("account_id", schedule -> schedule.header().merchant().id())
                .text("mode", schedule -> schedule.header().mode())
                .text("token_hash", schedule -> Digests.sha256(requireNonNull(tokens.get(schedule.id()))))
                .text("sealed_token", schedule -> schedule.header().sealedToken())
                .column(
                        "created_at",
                        "timestamptz",
                        schedule -> schedule.header().createdAt())
                .insertInto("schedule");
    }

    public Statement update(Collection<Schedule> schedules) {
        return changing(schedules).update("schedule");
    }

    private static Rows<Schedule> changing(Collection<Schedule> schedules) {
        return Rows.of(schedules)
                .text("id", Schedule::id)
                .text("status", Schedule::status)
                .column("bill_at", "timestamptz", Schedule::billAt)
                .json("terms", Schedule::terms)
                .text("customer_id", schedule -> schedule.terms().recipient().customerId())
                .json("place", Schedule::place)
                .json("state", Schedule::state)
                .json("bank_order", Schedule::bankOrder)
                .column(
                        "follow_at",
                        "timestamptz",
                        schedule -> Optional.ofNullable(schedule.bankOrder())
                                .map(BankOrder::followAt)
                                .orElse(null));
    }

    private static Statement own(Caller caller) {
        return Statement.of(SELECT + " WHERE s.account_id = ? AND s.mode = ?", caller.accountId(), caller.mode());
    }

    private static Uni<Schedule> found(Sql sql, Statement select) {
        return sql.first(select, Schedules::read)
                .map(schedule -> schedule.orElseThrow(() -> Problem.notFound("schedule")));
    }

    private static Schedule read(Row row) {
        Schedule.Merchant merchant = new Schedule.Merchant(
                new AccountId(row.text("account_id")),
                row.text("name"),
                row.optional("reseller_id", AccountId::new),
                row.flag("may_bill"));
        return new Schedule(
                new Schedule.Header(
                        new ScheduleId(row.text("id")),
                        row.number("number"),
                        row.mode(),
                        merchant,
                        row.text("sealed_token"),
                        row.instant("created_at")),
                row.json("terms", ScheduleTerms.class),
                row.json("place", Schedule.Place.class),
                row.json("state", Schedule.State.class),
                row.optional("bank_order", json -> Json.read(json, BankOrder.class)));
    }
}

package dev.girolane.scheduler.schedule;

import dev.girolane.database.Row;
import dev.girolane.database.Rows;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Transaction;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.schedule.ScheduleId;
import dev.girolane.scheduler.schedule.rules.Cycle;
import dev.girolane.scheduler.schedule.rules.Schedule;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

@Singleton
public final class Cycles {
    private static final String SELECT = "SELECT charge::text, progress::text FROM cycle";

    /** Each schedule's in the order of their numbers. */
    public Uni<List<Cycle>> ofPayments(Sql sql, Collection<PaymentId> payments) {
        return sql.list(
                Statement.of(SELECT + " WHERE payment_id = ANY (?) ORDER BY number", (Object)
                        Statement.column(payments, Function.identity())),
                Cycles::read);
    }

    public Uni<Optional<Cycle>> latest(Sql sql, Schedule schedule) {
        return numbered(sql, schedule.id(), schedule.place().billed());
    }

    public Uni<Optional<Cycle>> numbered(Sql sql, ScheduleId schedule, int number) {
        return sql.first(
                Statement.of(SELECT + " WHERE schedule_id = ? AND number = ?", schedule, number), Cycles::read);
    }

    /** The latest that are unpaid and the latest that are not, each up to its limit, newest first. */
    public Uni<List<Cycle>> recent(Sql sql, ScheduleId schedule, int mostUnpaid, int mostOthers) {
        return sql.list(Statement.of("""
            SELECT charge::text, progress::text FROM (
                (SELECT * FROM cycle WHERE schedule_id = ? AND status NOT IN ('paid', 'cancelled') ORDER BY number DESC LIMIT ?)
                UNION ALL (SELECT * FROM cycle WHERE schedule_id = ? AND status IN ('paid', 'cancelled') ORDER BY number DESC LIMIT ?)) recent
            ORDER BY number DESC""", schedule, mostUnpaid, schedule, mostOthers), Cycles::read);
    }

    public Uni<Page<Cycle>> page(Sql sql, ScheduleId schedule, Paging paging) {
        return paging.list(sql, Statement.of(SELECT + " WHERE schedule_id = ?", schedule), "id", Cycles::read);
    }

    /** Keeps other replicas from some pending cycles until the lease ends. */
    public Uni<List<Cycle>> leasePending(Sql sql, Instant now, Instant leaseEnd, int limit) {
        return sql.list(Statement.of("""
                UPDATE cycle SET wake_at = ? WHERE id = ANY (ARRAY(
                    SELECT id FROM cycle WHERE status = 'pending' AND wake_at <= ? ORDER BY wake_at LIMIT ? FOR NO KEY UPDATE SKIP LOCKED))
                RETURNING charge::text, progress::text""", leaseEnd, now, limit), Cycles::read);
    }

    public Uni<Integer> postponePending(Sql sql, List<Cycle> cycles, Instant until) {
        return sql.execute(Statement.of("""
                UPDATE cycle SET wake_at = ? WHERE id = ANY (ARRAY(
                    SELECT id FROM cycle WHERE payment_id = ANY (?) AND status = 'pending' FOR NO KEY UPDATE SKIP LOCKED))""", until, Statement.column(cycles, Cycle::payment)));
    }

    /** The payments of cycles whose timers have run out, with their schedules locked. */
    public Uni<List<PaymentId>> lockToChase(Transaction transaction, Instant now, int limit) {
        return transaction.list(Statement.of("""
                SELECT c.payment_id FROM cycle c JOIN schedule s ON s.id = c.schedule_id
                WHERE c.status <> 'pending' AND c.wake_at <= ? ORDER BY c.wake_at LIMIT ? FOR NO KEY UPDATE OF s SKIP LOCKED""", now, limit), row -> new PaymentId(row.text("payment_id")));
    }

    public Statement insert(Collection<Cycle> cycles) {
        return changing(cycles)
                .text("schedule_id", cycle -> cycle.charge().schedule())
                .column("number", "integer", cycle -> cycle.charge().number())
                .insertInto("cycle");
    }

    public Statement update(Collection<Cycle> cycles) {
        return changing(cycles).update("cycle");
    }

    private static Rows<Cycle> changing(Collection<Cycle> cycles) {
        return Rows.of(cycles)
                .text("id", cycle -> cycle.charge().id())
                .text("payment_id", Cycle::payment)
                .json("charge", Cycle::charge)
                .text("status", Cycle::status)
                .column("wake_at", "timestamptz", cycle -> cycle.progress().wakeAt())
                .json("progress", Cycle::progress);
    }

    private static Cycle read(Row row) {
        return new Cycle(row.json("charge", Cycle.Charge.class), row.json("progress", Cycle.Progress.class));
    }
}

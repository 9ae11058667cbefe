package dev.girolane.scheduler.billing;

import dev.girolane.database.Database;
import dev.girolane.database.Row;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Workers;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.SeriesId;
import dev.girolane.model.schedule.Billing;
import dev.girolane.model.schedule.ScheduleId;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import org.eclipse.microprofile.rest.client.inject.RestClient;

/**
 * Tells {@code collections} when a standing order has no more cycles to pay, so that its money goes back. That is only once the last
 * cycle has its payment, which money that is already waiting may be meant for.
 */
@Singleton
@Startup
final class EndSeries {
    private static final int BATCH = 100;
    private static final Statement DUE = Statement.of("""
            SELECT id, account_id, mode, terms #>> '{standing_order,series_id}' AS series_id FROM schedule
            WHERE status IN ('cancelled', 'completed') AND NOT series_ended AND terms #>> '{standing_order,series_id}' IS NOT NULL
              AND NOT EXISTS (SELECT FROM cycle WHERE schedule_id = schedule.id AND status = 'pending')
            ORDER BY id LIMIT ?""", BATCH);

    private final Database database;
    private final SeriesClient collections;

    private record Due(ScheduleId schedule, Billing.EndedSeries series) {}

    EndSeries(Database database, @RestClient SeriesClient collections, Workers workers) {
        this.database = database;
        this.collections = collections;
        workers.add(
                "ending payment series",
                Duration.ofSeconds(3),
                () -> database.list(DUE, EndSeries::read)
                        .call(due -> Steps.each(due, this::end))
                        .map(due -> due.size() == BATCH));
    }

    /** Needs no lease, since ending a series twice changes nothing. */
    private Uni<Integer> end(Due due) {
        return collections
                .endSeries(due.series())
                .chain(() -> database.execute(
                        Statement.of("UPDATE schedule SET series_ended = true WHERE id = ?", due.schedule())));
    }

    private static Due read(Row row) {
        return new Due(
                new ScheduleId(row.text("id")),
                new Billing.EndedSeries(
                        new AccountId(row.text("account_id")), row.mode(), new SeriesId(row.text("series_id"))));
    }
}

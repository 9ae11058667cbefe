package dev.girolane.collections.bank.account;

import dev.girolane.database.Database;
import dev.girolane.database.Row;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.model.Mode;
import dev.girolane.model.feed.BankBalance;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;

/**
 * Notices that the data is in another database than before, and holds each account's sending until its statement can be trusted
 * to show all that left after the backup was made. A statement that is merely recent cannot: it may be the backup's own, and a
 * bank may book tomorrow what it accepted today.
 */
@Singleton
final class RestoreHolds {
    private static final String LOOK = """
            SELECT known.cluster <> present.cluster AS other_cluster, known.timeline <> present.timeline AS other_timeline,
                   present.cluster, present.timeline, known.replicated_at, known.inherited_at, pg_postmaster_start_time() AS started_at, now(),
                   current_setting('synchronous_standby_names') <> ''
                       AND current_setting('synchronous_commit') NOT IN ('off', 'local') AS synchronous
            FROM known_database known, present_database present""";

    /**
     * Does nothing if yet another server answers than the one that was looked at. Sending over EBICS waits for a person from now on,
     * because a debit that the backup still has to gather may be at the bank, and be booked only after the hold has ended.
     */
    private static final String NOTE = """
            WITH noted AS (
                UPDATE known_database SET cluster = present.cluster, timeline = present.timeline, replicated_at = CASE WHEN ? THEN now() END,
                    inherited_at = CASE WHEN known_database.timeline = present.timeline THEN inherited_at ELSE replicated_at END
                FROM present_database present WHERE present.cluster = ? AND present.timeline = ?
                RETURNING present.timeline, replicated_at),
            by_hand AS (
                UPDATE collection_account SET send_automatically = false WHERE bank_connection_id IS NOT NULL AND ? AND EXISTS (SELECT FROM noted)),
            held AS (
                INSERT INTO restore_hold (collection_account_id, noticed_at)
                SELECT id, ? FROM collection_account WHERE ? AND EXISTS (SELECT FROM noted)
                ON CONFLICT (collection_account_id) DO UPDATE SET noticed_at = excluded.noticed_at, statement_read = false)
            SELECT timeline, replicated_at FROM noted""";

    private final Database database;
    private final Clock clock;
    private final Duration liveHold;
    private final boolean afterFailover;

    /** What this replica last knew of the mark, or null before its first look.  */
    private volatile DatabaseSighting.@Nullable Mark remembered;

    RestoreHolds(
            Database database,
            Clock clock,
            @ConfigProperty(name = "girolane.restore-hold", defaultValue = "P5D") Duration liveHold,
            @ConfigProperty(name = "girolane.hold-after-failover", defaultValue = "true") boolean afterFailover) {
        this.database = database;
        this.clock = clock;
        this.liveHold = liveHold;
        this.afterFailover = afterFailover;
    }

    /** Comes before every look at whether an account may send. */
    Uni<Void> notice() {
        return Uni.createFrom().deferred(() -> {
            DatabaseSighting.Mark earlier = remembered;
            return database.one(Statement.of(LOOK), RestoreHolds::read).chain(sighting -> {
                boolean hold = sighting.otherCluster() || (afterFailover && sighting.mayHaveLostCommits(earlier));
                if (hold || sighting.isWorthNoting()) {
                    return note(sighting, hold);
                }
                remembered = sighting.mark();
                return Steps.done();
            });
        });
    }

    private Uni<Void> note(DatabaseSighting sighting, boolean hold) {
        return database.first(
                        Statement.of(
                                NOTE,
                                sighting.synchronous(),
                                sighting.cluster(),
                                sighting.timeline(),
                                hold,
                                clock.instant(),
                                hold),
                        RestoreHolds::mark)
                .chain(noted -> {
                    if (noted.isEmpty()) {
                        return notice();
                    }
                    remembered = noted.get();
                    return Steps.done();
                });
    }

    private static DatabaseSighting read(Row row) {
        return DatabaseSightingBuilder.databaseSighting()
                .cluster(row.text("cluster"))
                .timeline(row.text("timeline"))
                .otherCluster(row.flag("other_cluster"))
                .otherTimeline(row.flag("other_timeline"))
                .synchronous(row.flag("synchronous"))
                .mark(mark(row))
                .startedAt(row.instant("started_at"))
                .now(row.instant("now"))
                .inheritedAt(row.optionalInstant("inherited_at"))
                .build();
    }

    private static DatabaseSighting.Mark mark(Row row) {
        return new DatabaseSighting.Mark(row.text("timeline"), row.optionalInstant("replicated_at"));
    }

    /** All entries up to this balance have been posted. The sandbox bank books at once, so its hold needs no more than that. */
    Uni<Integer> statementRead(CollectionAccountId id, Mode mode, BankBalance balance) {
        Instant covered = balance.at().minus(mode == Mode.LIVE ? liveHold : Duration.ZERO);
        return database.execute(Statement.of(
                        "UPDATE restore_hold SET statement_read = true WHERE collection_account_id = ? AND noticed_at <= ?",
                        id,
                        balance.at()))
                .chain(() -> database.execute(Statement.of(
                        "DELETE FROM restore_hold WHERE collection_account_id = ? AND noticed_at <= ?", id, covered)));
    }

    /** On the operator's word that the bank has nothing left to book. A bank that gives no balance gives nothing more to go by. */
    Uni<Void> lift(CollectionAccountId id) {
        return notice().chain(() -> database.execute(Statement.of("""
                        DELETE FROM restore_hold WHERE collection_account_id = ?
                            AND (statement_read OR (SELECT bank_balance IS NULL FROM collection_account WHERE id = collection_account_id))""", id)))
                .chain(() -> database.first(
                        Statement.of("SELECT noticed_at FROM restore_hold WHERE collection_account_id = ?", id),
                        row -> row.instant("noticed_at")))
                .invoke(held -> held.ifPresent(since -> {
                    throw Problem.conflict(
                            "statement_not_read",
                            "No statement from after " + since
                                    + " has been read. Wait for the next reading, or import one.");
                }))
                .replaceWithVoid();
    }
}

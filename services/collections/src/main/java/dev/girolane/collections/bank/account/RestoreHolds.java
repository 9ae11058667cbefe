package dev.girolane.collections.bank.account;

import dev.girolane.database.Database;
import dev.girolane.database.Statement;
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

/**
 * Notices that the data is in another database than before, and holds each account's sending until its statement can be trusted
 * to show all that left after the backup was made. A statement that is merely recent cannot: it may be the backup's own, and a
 * bank may book tomorrow what it accepted today.
 */
@Singleton
final class RestoreHolds {
    private static final String NOTICE = """
            WITH moved AS (
                UPDATE known_database known SET cluster = present.cluster, timeline = present.timeline
                FROM present_database present, known_database earlier
                WHERE (known.cluster, known.timeline) <> (present.cluster, present.timeline)
                RETURNING earlier.cluster <> present.cluster OR ? AS holds)
            INSERT INTO restore_hold (collection_account_id, noticed_at)
            SELECT id, ? FROM collection_account WHERE EXISTS (SELECT FROM moved WHERE holds)
            ON CONFLICT (collection_account_id) DO UPDATE SET noticed_at = excluded.noticed_at, statement_read = false""";

    private final Database database;
    private final Clock clock;
    private final Duration liveHold;
    private final boolean afterFailover;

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
    Uni<Integer> notice() {
        return database.execute(Statement.of(NOTICE, afterFailover, clock.instant()));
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

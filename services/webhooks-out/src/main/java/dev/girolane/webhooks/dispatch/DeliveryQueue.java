package dev.girolane.webhooks.dispatch;

import dev.girolane.database.Row;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.EventId;
import dev.girolane.model.json.Json;
import dev.girolane.webhooks.endpoint.Endpoints;
import io.smallrye.mutiny.Uni;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The dispatcher's two statements: claiming what is due, and storing how it went. */
final class DeliveryQueue {
    /** Longer than any attempt, so that only a crash makes a second replica send the same delivery. */
    private static final Duration LEASE = Duration.ofSeconds(30);

    // "head" hops through the index from each lane's first row to the next lane's, so a lane's length costs nothing.
    private static final String CLAIM = """
        WITH RECURSIVE head AS (
            (SELECT lane, mode, next_attempt_at, endpoint_id FROM delivery WHERE next_attempt_at IS NOT NULL
             ORDER BY lane, next_attempt_at LIMIT 1)
            UNION ALL
            SELECT following.* FROM head, LATERAL (
                SELECT lane, mode, next_attempt_at, endpoint_id FROM delivery WHERE next_attempt_at IS NOT NULL AND lane > head.lane
                ORDER BY lane, next_attempt_at LIMIT 1) following),
        ready AS MATERIALIZED (
            SELECT head.lane, head.mode, coalesce(busy.room, ?) AS room
            FROM head LEFT JOIN unnest(?::text[], ?::text[]::int[]) busy (lane, room) ON busy.lane = head.lane
            WHERE next_attempt_at <= ? AND (SELECT status FROM endpoint WHERE id = head.endpoint_id) IS DISTINCT FROM 'paused'
            ORDER BY busy.lane IS NOT NULL, next_attempt_at),
        live AS MATERIALIZED (
                SELECT oldest.id FROM ready, LATERAL (
                    SELECT id FROM delivery WHERE lane = ready.lane AND next_attempt_at <= ?
                    ORDER BY next_attempt_at LIMIT ready.room FOR UPDATE SKIP LOCKED) oldest
                WHERE ready.mode = 'live' LIMIT ?),
            in_sandbox AS MATERIALIZED (
                SELECT oldest.id FROM ready, LATERAL (
                    SELECT id FROM delivery WHERE lane = ready.lane AND next_attempt_at <= ?
                    ORDER BY next_attempt_at LIMIT ready.room FOR UPDATE SKIP LOCKED) oldest
                WHERE ready.mode = 'sandbox' LIMIT ?),
        claimed AS (
            UPDATE delivery SET next_attempt_at = ?, attempts = attempts + 1 WHERE id = ANY (ARRAY(TABLE live UNION ALL TABLE in_sandbox))
            RETURNING id AS delivery_id, lane, mode AS delivery_mode, account_id AS owner_id, event_id, body, attempts, endpoint_id, callback_url)
        SELECT * FROM claimed LEFT JOIN LATERAL (SELECT * FROM endpoint WHERE id = claimed.endpoint_id LIMIT 1) own ON true""";

    // Every attempt is logged, but a failure that was overtaken decides nothing.
    // Retries move to a lane of their own, so that they hold up no first attempt.
    // A message that has been sent is wiped, because it can hold a token.
    private static final String RECORD = """
        UPDATE delivery SET log = log || ended.entry,
            (status, next_attempt_at) = (
                SELECT CASE WHEN decides THEN ended.status ELSE delivery.status END,
                       CASE WHEN decides THEN ended.next::timestamptz ELSE next_attempt_at END
                FROM (SELECT ended.status = 'succeeded' OR (attempts = ended.attempt::int AND delivery.status = 'pending')) rule (decides)),
            lane = CASE WHEN ended.status = 'pending' AND lane NOT LIKE '%/retries' THEN lane || '/retries' ELSE lane END,
            body = CASE WHEN endpoint_id IS NULL AND ended.status = 'succeeded' THEN '' ELSE body END
        FROM unnest(?::text[], ?::text[], ?::text[], ?::text[], ?::text[]) ended (id, attempt, status, next, entry)
        WHERE delivery.id = ended.id AND delivery.id = ANY (?)""";

    private DeliveryQueue() {}

    static Uni<List<ClaimedDelivery>> claim(Sql sql, Lanes.Room live, Lanes.Room sandbox, Instant now) {
        List<Map.Entry<String, Integer>> busy = Stream.of(live, sandbox)
                .flatMap(room -> room.inBusyLanes().entrySet().stream())
                .toList();
        return sql.list(
                Statement.of(
                        CLAIM,
                        Lanes.NARROWEST,
                        Statement.column(busy, Map.Entry::getKey),
                        Statement.column(busy, Map.Entry::getValue),
                        now,
                        now,
                        live.inAll(),
                        now,
                        sandbox.inAll(),
                        now.plus(LEASE)),
                DeliveryQueue::read);
    }

    static Uni<Integer> store(Sql sql, List<FinishedAttempt> batch) {
        String[] ids = Statement.column(batch, ended -> ended.delivery().id());
        return sql.execute(Statement.of(
                RECORD,
                ids,
                Statement.column(batch, ended -> ended.attempt().number()),
                Statement.column(batch, FinishedAttempt::status),
                Statement.column(batch, ended -> Objects.toString(ended.nextAttemptAt(), null)),
                Statement.column(batch, ended -> Json.write(ended.attempt())),
                ids));
    }

    private static ClaimedDelivery read(Row row) {
        return new ClaimedDelivery(
                new DeliveryId(row.text("delivery_id")),
                row.text("lane"),
                row.constant("delivery_mode", Mode.class),
                new AccountId(row.text("owner_id")),
                new EventId(row.text("event_id")),
                row.text("body"),
                row.integer("attempts"),
                row.optionalText("id") == null ? null : Endpoints.read(row),
                row.optional("callback_url", URI::create));
    }
}

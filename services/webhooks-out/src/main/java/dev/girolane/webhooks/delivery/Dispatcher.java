package dev.girolane.webhooks.delivery;

import dev.girolane.database.Database;
import dev.girolane.database.Row;
import dev.girolane.database.Statement;
import dev.girolane.database.Worker;
import dev.girolane.database.Workers;
import dev.girolane.events.id.EventId;
import dev.girolane.web.secret.Vault;
import dev.girolane.webhooks.endpoint.Endpoint;
import dev.girolane.webhooks.endpoint.Endpoints;
import dev.girolane.webhooks.format.Formats;
import dev.girolane.webhooks.format.WebhookFormat;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicInteger;
import org.jboss.logging.Logger;

/** Claims the deliveries that are due, sends them, and records how each went. */
@Singleton
@Startup
final class Dispatcher {
    private static final Logger LOG = Logger.getLogger(Dispatcher.class);
    private static final int MOST_AT_ONCE = 256;
    private static final Duration LEASE = HttpSender.TIME_LIMIT.plusSeconds(10);
    private static final String CLAIM = """
            WITH due AS MATERIALIZED (
                SELECT id FROM delivery WHERE next_attempt_at <= ? ORDER BY next_attempt_at LIMIT ? FOR UPDATE SKIP LOCKED)
            UPDATE delivery SET next_attempt_at = ?, attempts = attempts + 1 FROM due, endpoint
            WHERE delivery.id = due.id AND endpoint.id = delivery.endpoint_id
            RETURNING delivery.id AS delivery_id, event_id, body, attempts, endpoint.*""";

    private final Database database;
    private final Formats formats;
    private final HttpSender sender;
    private final Vault vault;
    private final Clock clock;
    private final Worker worker;
    private final AtomicInteger running = new AtomicInteger();

    private record Claim(DeliveryId id, EventId event, String body, int attempt, Endpoint endpoint) {}

    Dispatcher(Database database, Formats formats, HttpSender sender, Vault vault, Clock clock, Workers workers) {
        this.database = database;
        this.formats = formats;
        this.sender = sender;
        this.vault = vault;
        this.clock = clock;
        this.worker = workers.add("the webhook dispatcher", Duration.ofSeconds(1), this::startDue);
    }

    void wake() {
        worker.wake();
    }

    private Uni<Boolean> startDue() {
        Instant now = clock.instant();
        return database.list(Statement.of(CLAIM, now, MOST_AT_ONCE - running.get(), now.plus(LEASE)), Dispatcher::read)
                .invoke(claims -> claims.forEach(this::start))
                .replaceWith(false);
    }

    private void start(Claim claim) {
        running.incrementAndGet();
        WebhookFormat format = formats.named(claim.endpoint().format());
        Uni.createFrom()
                .item(() ->
                        format.headers(claim.endpoint().secret(vault), claim.event(), claim.body(), clock.instant()))
                .chain(headers -> sender.post(claim.endpoint().url(), headers, claim.body()))
                .map(status -> status / 100 == 2)
                .onFailure()
                .recoverWithItem(false)
                .chain(acknowledged -> finish(claim, format, acknowledged))
                .eventually(() -> {
                    if (running.getAndDecrement() == MOST_AT_ONCE) {
                        wake();
                    }
                })
                .subscribe()
                .with(
                        written -> {},
                        failure -> LOG.debugf(failure, "%s is sent again when its lease ends", claim.id()));
    }

    private Uni<Integer> finish(Claim claim, WebhookFormat format, boolean acknowledged) {
        Instant next = acknowledged
                ? null
                : format.waitAfter(claim.attempt()).map(clock.instant()::plus).orElse(null);
        String status = acknowledged ? "succeeded" : next == null ? "failed" : "pending";
        return database.execute(Statement.of(
                "UPDATE delivery SET status = ?, next_attempt_at = ? WHERE id = ? AND attempts = ?",
                status,
                next,
                claim.id(),
                claim.attempt()));
    }

    private static Claim read(Row row) {
        return new Claim(
                new DeliveryId(row.text("delivery_id")),
                new EventId(row.text("event_id")),
                row.text("body"),
                row.integer("attempts"),
                Endpoints.read(row));
    }
}

package dev.girolane.ais.feed;

import dev.girolane.ais.connector.StatementConnector;
import dev.girolane.database.Database;
import dev.girolane.database.Retention;
import dev.girolane.database.Row;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Outbox;
import dev.girolane.messaging.OutboxEvent;
import dev.girolane.model.Mode;
import dev.girolane.model.TraceParent;
import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.feed.BankBalance;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.feed.FeedView;
import dev.girolane.model.feed.NewFeed;
import dev.girolane.model.feed.NumberedEntry;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.json.Json;
import dev.girolane.web.problem.Problem;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Stores feeds. */
@Singleton
@Startup
public final class Feeds {
    private static final String SELECT = """
            SELECT id, request::text, consent, approval_url, resource_id, last_sequence, last_reference, last_day, balance::text, fresh_until, full_read_at, consent_until
            FROM feed""";

    private final Database database;
    private final Outbox outbox;

    Feeds(Database database, Outbox outbox, Retention retention) {
        this.database = database;
        this.outbox = outbox;
        retention.keep("staged_entry", "staged_at", Duration.ofHours(6));
    }

    public Uni<List<Feed>> in(Mode mode) {
        return database.list(Statement.of(SELECT + " WHERE request ->> 'mode' = ? ORDER BY id", mode), Feeds::read);
    }

    /** Locks a feed. To avoid deadlocks, lock several in the order of their ids. */
    public Uni<Feed> lock(Transaction transaction, CollectionAccountId id) {
        return transaction.one(Statement.of(SELECT + " WHERE id = ? FOR NO KEY UPDATE", id), Feeds::read);
    }

    /** Records the entries that were merged under the lock, publishes an event for them, and returns the last sequence number. */
    public Uni<Long> advance(Transaction transaction, Feed locked) {
        Statement update = Statement.of("""
                UPDATE feed SET last_sequence = (SELECT coalesce(max(sequence), 0) FROM entry WHERE feed_id = feed.id)
                WHERE id = ? RETURNING last_sequence""", locked.id());
        return transaction.one(update, row -> row.number("last_sequence")).call(last -> {
            if (last == locked.lastSequence() && !locked.isFedByFiles()) {
                return Steps.done();
            }
            FeedView view = new FeedView(locked.id(), last, true, null, null, null);
            Mode mode = locked.request().mode();
            return outbox.publish(
                    transaction,
                    new OutboxEvent(
                            EventType.FEED_ADVANCED, mode, null, locked.id().value(), TraceParent.start(), view));
        });
    }

    public Uni<Integer> saveBalance(
            Sql sql, CollectionAccountId id, @Nullable BankBalance balance, Instant freshUntil) {
        return sql.execute(Statement.of(
                "UPDATE feed SET balance = coalesce(?::text::json, balance), fresh_until = ? WHERE id = ?",
                balance == null ? null : Json.write(balance),
                freshUntil,
                id));
    }

    Uni<Integer> addUnlessKnown(Transaction transaction, CollectionAccountId id, NewFeed request) {
        return transaction.execute(Statement.of(
                "INSERT INTO feed (id, request, last_day) VALUES (?, ?::text::jsonb, ?) ON CONFLICT DO NOTHING",
                id,
                Json.write(request),
                request.firstDay()));
    }

    Uni<Feed> get(CollectionAccountId id) {
        return database.first(Statement.of(SELECT + " WHERE id = ?", id), Feeds::read)
                .map(found -> found.orElseThrow(() -> Problem.notFound("feed")));
    }

    Uni<Integer> saveConsent(Feed feed, String sealedConsent, StatementConnector.Consent consent) {
        return database.execute(Statement.of(
                "UPDATE feed SET consent = ?, approval_url = ?, consent_until = ? WHERE id = ? AND consent IS NULL",
                sealedConsent,
                consent.approvalUrl(),
                consent.validUntil(),
                feed.id()));
    }

    Uni<Integer> dropConsent(Feed feed) {
        return database.execute(Statement.of(
                "UPDATE feed SET consent = NULL, approval_url = NULL, resource_id = NULL WHERE id = ? AND consent = ?",
                feed.id(),
                feed.sealedConsent()));
    }

    Uni<Integer> saveAccount(Feed feed, String resourceId) {
        return database.execute(Statement.of("UPDATE feed SET resource_id = ? WHERE id = ?", resourceId, feed.id()));
    }

    Uni<Integer> saveFullRead(Feed feed, @Nullable Instant at) {
        return database.execute(Statement.of("UPDATE feed SET full_read_at = ? WHERE id = ?", at, feed.id()));
    }

    Uni<Integer> savePosition(Transaction transaction, Feed feed, @Nullable String lastReference, LocalDate lastDay) {
        return transaction.execute(Statement.of(
                "UPDATE feed SET last_reference = ?, last_day = greatest(last_day, ?) WHERE id = ?",
                lastReference,
                lastDay,
                feed.id()));
    }

    Uni<List<NumberedEntry>> entriesAfter(CollectionAccountId id, long sequence, int limit) {
        return database.list(
                Statement.of(
                        "SELECT sequence, entry::text, refines FROM entry WHERE feed_id = ? AND sequence > ? ORDER BY sequence LIMIT ?",
                        id,
                        sequence,
                        limit),
                row -> new NumberedEntry(
                        row.number("sequence"), row.json("entry", BankEntry.class), row.optionalNumber("refines")));
    }

    private static Feed read(Row row) {
        return FeedBuilder.feed()
                .id(new CollectionAccountId(row.text("id")))
                .request(row.json("request", NewFeed.class))
                .lastSequence(row.number("last_sequence"))
                .lastDay(row.date("last_day"))
                .sealedConsent(row.optionalText("consent"))
                .approvalUrl(row.optional("approval_url", URI::create))
                .resourceId(row.optionalText("resource_id"))
                .lastReference(row.optionalText("last_reference"))
                .balance(row.optional("balance", json -> Json.read(json, BankBalance.class)))
                .freshUntil(row.optionalInstant("fresh_until"))
                .fullReadAt(row.optionalInstant("full_read_at"))
                .consentUntil(row.optionalDate("consent_until"))
                .build();
    }
}

package dev.girolane.ais.feed;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.ais.balance.Balances;
import dev.girolane.ais.entry.Reach;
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
import dev.girolane.model.feed.FeedChanges;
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
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Stores feeds. */
@Singleton
@Startup
public final class Feeds {
    private static final String SELECT = """
            SELECT id, request::text, consent, approval_url, resource_id, last_sequence, last_reference, last_day, balance::text, fresh_until, full_read_at, consent_until,
                   pending_consent, balance_type, read_log::text
            FROM feed""";

    private static final String SET_PENDING =
            "UPDATE feed SET pending_consent = ?, consent = CASE WHEN resource_id IS NOT NULL THEN consent END WHERE id = ? ";

    /** More than an ordinary entry has. */
    private static final int BYTES_AN_ENTRY = 600;

    private static final String PAGE = """
            WITH RECURSIVE page AS (
                (SELECT sequence, entry::text, refines, withdraws, 1 AS entries, octet_length(entry::text) AS bytes FROM entry
                 WHERE feed_id = ? AND sequence > ? ORDER BY sequence LIMIT 1)
                UNION ALL
                SELECT next.*, entries + 1, bytes + octet_length(next.entry) FROM page, LATERAL (
                    SELECT sequence, entry::text, refines, withdraws FROM entry WHERE feed_id = ? AND sequence > page.sequence ORDER BY sequence LIMIT 1) next
                WHERE entries < ? AND bytes < ?)
            SELECT sequence, entry, refines, withdraws FROM page""";

    private final Database database;
    private final Outbox outbox;

    Feeds(Database database, Outbox outbox, Retention retention) {
        this.database = database;
        this.outbox = outbox;
        retention.keep("staged_entry", "staged_at", Duration.ofHours(6));
    }

    public Uni<List<Feed>> within(Reach reach) {
        return database.list(Statement.of(SELECT + " WHERE").plus(reach.feeds()).plus("ORDER BY id"), Feeds::read);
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

    /** Entries that were staged for an account with another opening date or bank must be read again. */
    public static void requireUnchanged(Feed read, Feed locked) {
        if (!read.request().firstDay().equals(locked.request().firstDay())
                || !Objects.equals(read.request().bank(), locked.request().bank())) {
            throw Problem.unavailable();
        }
    }

    /** Chooses among the balances of files and of the operator, unless the bank's API gives one. Answers the one that counts now. */
    public Uni<Optional<BankBalance>> chooseBalance(Transaction transaction, Feed locked, long lastSequence) {
        return locked.hasBalanceFromApi()
                ? Steps.just(Optional.ofNullable(locked.balance()))
                : Balances.latest(transaction, locked.id(), locked.request(), lastSequence)
                        .call(balance -> transaction.execute(Statement.of(
                                "UPDATE feed SET balance = ?::text::json WHERE id = ?",
                                balance.map(Json::write).orElse(null),
                                locked.id())));
    }

    /** Follows a withdrawal or a typed balance: numbers, balance and freshness are worked out again from what remains. */
    public Uni<Void> reconsider(Transaction transaction, Feed locked) {
        return advance(transaction, locked)
                .call(last -> chooseBalance(transaction, locked, last))
                .chain(() -> Balances.freshUntil(transaction, locked.id()))
                .chain(until -> !locked.isFedByFiles()
                        ? Steps.done()
                        : transaction
                                .execute(Statement.of(
                                        "UPDATE feed SET fresh_until = ? WHERE id = ?",
                                        until.orElse(null),
                                        locked.id()))
                                .replaceWithVoid());
    }

    /** A file never makes an account less fresh, and says nothing of one that is read from its bank. */
    public Uni<?> keepFresh(Transaction transaction, Feed locked, @Nullable Instant until) {
        return until == null || !locked.isFedByFiles()
                ? Steps.done()
                : transaction.execute(Statement.of(
                        "UPDATE feed SET fresh_until = greatest(fresh_until, ?) WHERE id = ?", until, locked.id()));
    }

    /** What has been appended since the feed was locked. */
    public Uni<FeedChanges> changesSince(Transaction transaction, Feed locked) {
        return entriesAfter(transaction, locked.id(), locked.lastSequence(), FeedChanges.MOST)
                .chain(first -> transaction.one(
                        Statement.of("SELECT last_sequence FROM feed WHERE id = ?", locked.id()),
                        row -> new FeedChanges(
                                locked.id(),
                                row.number("last_sequence"),
                                row.number("last_sequence") - locked.lastSequence(),
                                first)));
    }

    Uni<Integer> saveReading(
            Sql sql, CollectionAccountId id, @Nullable BankBalance balance, @Nullable String type, Instant freshUntil) {
        Statement update = Statement.of(
                "UPDATE feed SET balance = coalesce(?::text::json, balance), balance_type = coalesce(?, balance_type), fresh_until = ? WHERE id = ? AND request ->> 'bank' IS NOT NULL",
                balance == null ? null : Json.write(balance),
                type,
                freshUntil,
                id);
        return sql.execute(
                balance == null ? update : Statement.together(List.of(Balances.ofBank(id, balance), update)));
    }

    /** With another bank the consent is dropped, and with an earlier first day the next read starts there. */
    Uni<Integer> revise(Transaction transaction, Feed locked, NewFeed request) {
        boolean otherBank = !Objects.equals(locked.request().bank(), request.bank());
        Statement update = Statement.of("UPDATE feed SET request = ?::text::jsonb", Json.write(request));
        if (otherBank) {
            update = update.plus(
                    ", consent = NULL, pending_consent = NULL, approval_url = NULL, resource_id = NULL, consent_until = NULL, balance = NULL, balance_type = NULL, read_log = NULL");
        }
        if (otherBank || request.firstDay().isBefore(locked.request().firstDay())) {
            update = update.plus(", last_day = ?, last_reference = NULL, full_read_at = NULL", request.firstDay());
        }
        return transaction.execute(update.plus("WHERE id = ?", locked.id()));
    }

    Uni<Integer> addUnlessKnown(Transaction transaction, CollectionAccountId id, NewFeed request) {
        return transaction.execute(Statement.of(
                "INSERT INTO feed (id, request, last_day) VALUES (?, ?::text::jsonb, ?) ON CONFLICT DO NOTHING",
                id,
                Json.write(request),
                request.firstDay()));
    }

    public Uni<Feed> get(CollectionAccountId id) {
        return database.first(Statement.of(SELECT + " WHERE id = ?", id), Feeds::read)
                .map(found -> found.orElseThrow(() -> Problem.notFound("feed")));
    }

    /** Keeps the approval link that there is, unless it is a bank's own from an earlier version, which soon expires. */
    Uni<Integer> offerApproval(Feed feed, URI link, String ownLinksStart) {
        return database.execute(Statement.of(
                "UPDATE feed SET approval_url = ? WHERE id = ? AND NOT coalesce(starts_with(approval_url, ?), false)",
                link,
                feed.id(),
                ownLinksStart));
    }

    /** With no account found, {@code consent} holds only what an earlier version left waiting there, and this takes its place. */
    Uni<Integer> savePendingConsent(Feed feed, String consent) {
        return database.execute(Statement.of(
                SET_PENDING + "AND request ->> 'bank' = ? AND (consent IS NULL OR consent = ?)",
                consent,
                feed.id(),
                feed.request().bank(),
                feed.sealedConsent()));
    }

    Uni<Integer> dropPendingConsent(Feed feed) {
        return database.execute(Statement.of(
                SET_PENDING + "AND pending_consent IS NOT DISTINCT FROM ?",
                null,
                feed.id(),
                feed.sealedPendingConsent()));
    }

    /** A new consent has reads of its own, and at first may show the days that the old one would not. Of two who adopt it at once, one does. */
    Uni<Integer> adoptConsent(Feed feed, String sealedConsent, String resourceId, @Nullable LocalDate validUntil) {
        return database.execute(Statement.of(
                """
                UPDATE feed SET consent = ?, resource_id = ?, consent_until = ?, pending_consent = NULL, approval_url = NULL, read_log = NULL,
                                last_day = least(last_day, ?), full_read_at = NULL
                WHERE id = ? AND request ->> 'bank' = ? AND (consent IS NULL OR consent = ?)""",
                sealedConsent,
                resourceId,
                validUntil,
                feed.log().unreadFrom(),
                feed.id(),
                feed.request().bank(),
                feed.sealedConsent()));
    }

    Uni<Integer> dropConsent(Feed feed) {
        return database.execute(Statement.of(
                "UPDATE feed SET consent = NULL, resource_id = NULL WHERE id = ? AND consent = ?",
                feed.id(),
                feed.sealedConsent()));
    }

    Uni<ReadLog> changeLog(CollectionAccountId id, UnaryOperator<ReadLog> rule) {
        return database.transaction(transaction -> changeLog(transaction, id, rule));
    }

    Uni<ReadLog> changeLog(Transaction transaction, CollectionAccountId id, UnaryOperator<ReadLog> rule) {
        return lock(transaction, id)
                .map(locked -> rule.apply(locked.log()))
                .call(log -> transaction.execute(
                        Statement.of("UPDATE feed SET read_log = ?::text::json WHERE id = ?", Json.write(log), id)));
    }

    /** Moves the day on from which the next read by date starts. */
    Uni<Integer> readFrom(Feed feed, LocalDate day) {
        return database.execute(Statement.of(
                "UPDATE feed SET last_day = greatest(last_day, ?) WHERE id = ? AND request ->> 'first_day' = ?",
                day,
                feed.id(),
                feed.request().firstDay().toString()));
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
        return entriesAfter(database, id, sequence, limit);
    }

    /** One entry can have a thousand parts, so the page also ends with the entry that uses up its bytes. */
    private static Uni<List<NumberedEntry>> entriesAfter(Sql sql, CollectionAccountId id, long sequence, int limit) {
        return sql.list(
                Statement.of(PAGE, id, sequence, id, limit, limit * BYTES_AN_ENTRY),
                row -> new NumberedEntry(
                        row.number("sequence"),
                        row.json("entry", BankEntry.class),
                        row.optionalNumber("refines"),
                        row.optionalNumber("withdraws")));
    }

    private static Feed read(Row row) {
        return FeedBuilder.feed()
                .id(new CollectionAccountId(row.text("id")))
                .request(row.json("request", NewFeed.class))
                .lastSequence(row.number("last_sequence"))
                .lastDay(row.date("last_day"))
                .log(requireNonNullElse(
                        row.optional("read_log", json -> Json.read(json, ReadLog.class)), ReadLog.EMPTY))
                .sealedPendingConsent(row.optionalText("pending_consent"))
                .balanceType(row.optionalText("balance_type"))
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

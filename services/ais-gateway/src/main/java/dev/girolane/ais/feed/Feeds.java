package dev.girolane.ais.feed;

import dev.girolane.ais.connector.StatementConnector;
import dev.girolane.database.Database;
import dev.girolane.database.Row;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.events.Topic;
import dev.girolane.events.TraceParent;
import dev.girolane.events.feed.BankEntry;
import dev.girolane.events.feed.FeedView;
import dev.girolane.events.feed.NewFeed;
import dev.girolane.events.feed.NumberedEntry;
import dev.girolane.events.id.CollectionAccountId;
import dev.girolane.events.json.Json;
import dev.girolane.messaging.Fact;
import dev.girolane.messaging.Outbox;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Stores feeds and their entries. */
@Singleton
final class Feeds {
    private static final String SELECT =
            "SELECT id, request::text, consent, approval_url, resource_id, last_sequence, last_reference, last_day FROM feed WHERE id = ?";
    private static final String NUMBER_THE_NEW = """
            INSERT INTO entry (feed_id, sequence, identity, entry)
            SELECT ?, ? + row_number() OVER (ORDER BY place), identity, entry::jsonb
            FROM unnest(?::text[], ?::text[]) WITH ORDINALITY AS seen (identity, entry, place)
            WHERE NOT EXISTS (SELECT FROM entry known WHERE known.feed_id = ? AND known.identity = seen.identity)""";

    private final Database database;
    private final Outbox outbox;

    Feeds(Database database, Outbox outbox) {
        this.database = database;
        this.outbox = outbox;
    }

    Uni<Integer> addUnlessKnown(Transaction transaction, CollectionAccountId id, NewFeed request) {
        return transaction.execute(Statement.of(
                "INSERT INTO feed (id, request, last_day) VALUES (?, ?::text::jsonb, ?) ON CONFLICT DO NOTHING",
                id,
                Json.write(request),
                request.firstDay()));
    }

    Uni<Feed> get(CollectionAccountId id) {
        return database.first(Statement.of(SELECT, id), Feeds::read)
                .map(found -> found.orElseThrow(() -> Problem.notFound("feed")));
    }

    Uni<Integer> saveConsent(Feed feed, String sealedConsent, @Nullable URI approvalUrl) {
        return database.execute(Statement.of(
                "UPDATE feed SET consent = ?, approval_url = ? WHERE id = ? AND consent IS NULL",
                sealedConsent,
                approvalUrl,
                feed.id()));
    }

    Uni<Integer> saveAccount(Feed feed, String resourceId) {
        return database.execute(Statement.of("UPDATE feed SET resource_id = ? WHERE id = ?", resourceId, feed.id()));
    }

    /** Numbers the entries that are new, under the feed's lock, and answers how many there were. */
    Uni<Integer> append(CollectionAccountId id, List<StatementConnector.Seen> read) {
        Map<String, BankEntry> entries = Identities.of(read);
        return database.transaction(transaction -> transaction
                .one(Statement.of(SELECT + " FOR UPDATE", id), Feeds::read)
                .chain(feed -> transaction
                        .execute(Statement.of(
                                NUMBER_THE_NEW,
                                id,
                                feed.lastSequence(),
                                Statement.column(entries.keySet(), Function.identity()),
                                Statement.column(entries.values(), Json::write),
                                id))
                        .call(added -> added == 0 ? Steps.done() : advance(transaction, feed, added, read))));
    }

    Uni<List<NumberedEntry>> entriesAfter(CollectionAccountId id, long sequence, int limit) {
        return database.list(
                Statement.of(
                        "SELECT sequence, entry::text FROM entry WHERE feed_id = ? AND sequence > ? ORDER BY sequence LIMIT ?",
                        id,
                        sequence,
                        limit),
                row -> new NumberedEntry(row.number("sequence"), row.json("entry", BankEntry.class)));
    }

    private Uni<Void> advance(Transaction transaction, Feed feed, int added, List<StatementConnector.Seen> read) {
        long lastSequence = feed.lastSequence() + added;
        LocalDate latest = read.stream()
                .map(seen -> seen.entry().bookingDate())
                .max(Comparator.naturalOrder())
                .orElseThrow();
        Fact wakeUp = new Fact(
                Topic.FEEDS,
                "feed.advanced",
                feed.request().mode(),
                null,
                feed.id().value(),
                TraceParent.start(),
                new FeedView(feed.id(), lastSequence, true, null));
        return outbox.write(
                transaction,
                List.of(
                        outbox.insert(wakeUp),
                        Statement.of(
                                "UPDATE feed SET last_sequence = ?, last_reference = ?, last_day = greatest(last_day, ?) WHERE id = ?",
                                lastSequence,
                                read.get(read.size() - 1).reference(),
                                latest,
                                feed.id())));
    }

    private static Feed read(Row row) {
        return new Feed(
                new CollectionAccountId(row.text("id")),
                row.json("request", NewFeed.class),
                row.optionalText("consent"),
                row.optional("approval_url", URI::create),
                row.optionalText("resource_id"),
                row.number("last_sequence"),
                row.optionalText("last_reference"),
                row.date("last_day"));
    }
}

package dev.girolane.ais.statement;

import dev.girolane.ais.balance.Balances;
import dev.girolane.ais.connection.BankFileClient;
import dev.girolane.ais.entry.Reach;
import dev.girolane.ais.feed.Feed;
import dev.girolane.ais.feed.Feeds;
import dev.girolane.ais.format.Options;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Workers;
import dev.girolane.messaging.Job;
import dev.girolane.messaging.JobQueue;
import dev.girolane.messaging.Jobs;
import dev.girolane.model.feed.NewFeed;
import dev.girolane.model.files.BankFiles;
import dev.girolane.model.id.BankConnectionId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.statement.StatementAccount;
import dev.girolane.model.statement.StatementView;
import dev.girolane.web.problem.Problem;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.security.NoSuchAlgorithmException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.rest.client.inject.RestClient;
import org.jspecify.annotations.Nullable;

/** Imports the files that bank connections have downloaded, in their order, into the accounts that are linked to each. */
@Singleton
@Startup
final class ImportDownloads {
    private static final Duration LONGEST_IMPORT = Duration.ofHours(1);

    /** Banks close even an unused account's quarter with a statement. After longer, the account may have been taken out of the contract. */
    private static final Duration LONGEST_SILENCE = Duration.ofDays(95);

    /** A feed is written only when that gains it this much. */
    private static final Duration WORTH_NOTING = Duration.ofMinutes(30);

    private static final String LINKED = """
            SELECT feed.id, request ->> 'connection' AS connection, coalesce(number, 0) AS number, delivered_at, fresh_until
            FROM feed LEFT JOIN file_position ON (feed_id, connection_id) = (feed.id, request ->> 'connection')
            WHERE request ->> 'connection' IS NOT NULL""";

    private final Database database;
    private final BankFileClient pis;
    private final Feeds feeds;
    private final ImportStatement importer;
    private final Turns turns;
    private final Clock clock;
    private final JobQueue queue;

    private record Link(
            CollectionAccountId feed,
            BankConnectionId connection,
            long number,
            @Nullable Instant deliveredAt,
            @Nullable Instant freshUntil) {}

    /** @param accounts those that the file told of */
    private record Result(BankFiles.Outcome outcome, List<CollectionAccountId> accounts) {}

    ImportDownloads(
            Database database,
            @RestClient BankFileClient pis,
            Feeds feeds,
            ImportStatement importer,
            Turns turns,
            Jobs jobs,
            Workers workers,
            Clock clock) {
        this.clock = clock;
        this.database = database;
        this.pis = pis;
        this.feeds = feeds;
        this.importer = importer;
        this.turns = turns;
        this.queue = jobs.queue("import-downloads", Duration.ofSeconds(12));
        queue.runWith(this::importNext);
        workers.add("the watch on downloaded files", Duration.ofMillis(500), this::look);
    }

    private Uni<Boolean> look() {
        return links(null)
                .chain(links -> news(links)
                        .chain(found -> Steps.each(found, news -> {
                            BankConnectionId connection = news.connection();
                            return news.next() != null
                                    ? database.execute(queue.schedulingAll(
                                                    Statement.of("SELECT ?::text AS id", connection)))
                                            .invoke(() -> queue.scheduled(Duration.ZERO))
                                    : Steps.each(
                                            links.stream()
                                                    .filter(link ->
                                                            link.connection().equals(connection))
                                                    .toList(),
                                            link -> keepFresh(link, news.readAt()));
                        })))
                .replaceWith(false);
    }

    /** A bank sends no statement for a day with no entries, so its word that there is none keeps a quiet account recent. */
    private Uni<?> keepFresh(Link link, @Nullable Instant readAt) {
        Instant until = readAt == null
                        || link.deliveredAt() == null
                        || link.deliveredAt().plus(LONGEST_SILENCE).isBefore(readAt)
                ? null
                : Balances.freshUntil(LocalDate.ofInstant(readAt, ZoneOffset.UTC), readAt);
        return until == null
                        || link.freshUntil() == null
                        || until.isBefore(link.freshUntil().plus(WORTH_NOTING))
                ? Steps.done()
                : database.transaction(transaction -> feeds.lock(transaction, link.feed())
                        .chain(locked -> feeds.keepFresh(transaction, locked, until)));
    }

    /** The position moves on only after the import. A crash in between imports the file again, which adds nothing. */
    private Uni<Job.Next> importNext(Job job) {
        BankConnectionId connection = new BankConnectionId(job.subject());
        return links(connection)
                .chain(links -> news(links).chain(news -> {
                    BankFiles.File file = news.isEmpty() ? null : news.get(0).next();
                    if (file == null) {
                        return Steps.just(Job.Next.NEVER);
                    }
                    List<CollectionAccountId> behind = links.stream()
                            .filter(link -> link.number() < file.number())
                            .map(Link::feed)
                            .toList();
                    return queue.keepingLease(
                                    job,
                                    LONGEST_IMPORT,
                                    Steps.collect(behind, feeds::get)
                                            .chain(accounts -> Steps.blocking(() -> read(file, accounts))))
                            .call(result -> pis.note(file.id(), result.outcome()))
                            .call(result -> Steps.each(behind, feed -> moveOn(feed, connection, file, result)))
                            .replaceWith(Job.Next.after(Duration.ZERO));
                }));
    }

    private Result read(BankFiles.File file, List<Feed> accounts) {
        NewFeed first = accounts.get(0).request();
        Reach reach = new Reach(first.mode(), first.owner(), first.owner() == null);
        try (Turns.Place place = turns.admit(reach);
                InputStream content = pis.content(file.id());
                Upload upload = Upload.of(content)) {
            if (Files.size(upload.file()) != file.size()) {
                throw Problem.unavailable();
            }
            Optional<StatementView> imported = place.read(
                    upload,
                    () -> importer.runDownloaded(
                            upload.file(),
                            new ImportStatement.Request(reach, null, Options.NONE, false, false, file.name(), null),
                            accounts));
            return new Result(
                    new BankFiles.Outcome(imported.map(StatementView::id).orElse(null), null),
                    imported.stream()
                            .flatMap(view -> view.accounts().stream())
                            .map(StatementAccount::collectionAccountId)
                            .toList());
        } catch (Problem refusal) {
            if (refusal.status() != 422) {
                throw refusal;
            }
            return new Result(new BankFiles.Outcome(null, refusal.detail()), List.of());
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    private Uni<Integer> moveOn(
            CollectionAccountId feed, BankConnectionId connection, BankFiles.File file, Result result) {
        return database.execute(Statement.of(
                """
                INSERT INTO file_position VALUES (?, ?, ?, ?) ON CONFLICT (feed_id, connection_id) DO UPDATE
                SET number = greatest(file_position.number, excluded.number), delivered_at = CASE WHEN ? THEN coalesce(excluded.delivered_at, file_position.delivered_at) END""",
                feed,
                connection,
                file.number(),
                result.accounts().contains(feed) ? clock.instant() : null,
                result.outcome().problem() == null));
    }

    /** Asks for each connection's first file that some account has not had. */
    private Uni<List<BankFiles.News>> news(List<Link> links) {
        List<BankFiles.Position> positions = BankFiles.Position.earliest(links.stream()
                .map(link -> new BankFiles.Position(link.connection(), link.number()))
                .toList());
        return positions.isEmpty()
                ? Steps.just(List.of())
                : pis.news(new BankFiles.Question(BankFiles.Content.ENTRIES, positions));
    }

    private Uni<List<Link>> links(@Nullable BankConnectionId connection) {
        return database.list(
                Statement.of(LINKED).plusIfGiven("AND request ->> 'connection' = ?", connection),
                row -> new Link(
                        new CollectionAccountId(row.text("id")),
                        new BankConnectionId(row.text("connection")),
                        row.number("number"),
                        row.optionalInstant("delivered_at"),
                        row.optionalInstant("fresh_until")));
    }
}

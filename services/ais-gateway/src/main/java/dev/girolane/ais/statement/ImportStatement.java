package dev.girolane.ais.statement;

import dev.girolane.ais.entry.StagedEntries;
import dev.girolane.ais.feed.Feed;
import dev.girolane.ais.feed.Feeds;
import dev.girolane.ais.format.Options;
import dev.girolane.ais.format.UnreadableFile;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.Mode;
import dev.girolane.model.json.Json;
import dev.girolane.money.Iban;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads a file to its end, and only then adds what is new, in one transaction. It blocks, and is for worker threads. */
@Singleton
final class ImportStatement {
    /** An import counts as recent for this long, which covers a weekend with holidays on both sides. */
    private static final Duration RECENT_FOR = Duration.ofDays(5);

    private final Database database;
    private final Feeds feeds;
    private final Clock clock;

    record Request(Mode mode, @Nullable Iban iban, Options options, boolean dryRun) {}

    /** Ends a dry run's transaction, so that it is rolled back. */
    private static final class DryRunRollback extends RuntimeException {
        private static final long serialVersionUID = 1L;

        DryRunRollback() {
            super(null, null, false, false);
        }
    }

    ImportStatement(Database database, Feeds feeds, Clock clock) {
        this.database = database;
        this.feeds = feeds;
        this.clock = clock;
    }

    Imported run(Path file, Request request) throws IOException {
        Accounts accounts = new Accounts(feeds.in(request.mode()).await().indefinitely(), request.iban(), false);
        return run(file, request, accounts);
    }

    private Imported run(Path file, Request request, Accounts accounts) throws IOException {
        Options options = request.options().currency() != null
                ? request.options()
                : request.options().in(accounts.currency().orElse(null));
        StagedEntries staged = new StagedEntries(database, clock);
        StageStatements stager = new StageStatements(accounts, staged, Horizon.at(clock.instant()));
        try {
            String format = StatementFiles.read(file, options, stager);
            if (stager.assumedTooMuch()) {
                return run(file, request, accounts.amongSeveral());
            }
            stager.finish(request.dryRun());
            return staged.flush()
                    .chain(() -> commit(request, staged, stager, format))
                    .await()
                    .indefinitely();
        } catch (UnreadableFile fault) {
            throw new Problem(422, "unreadable_statement", String.valueOf(fault.getMessage()));
        } catch (ArithmeticException overflow) {
            throw new Problem(422, "unreadable_statement", "The amounts add up to more than can be counted.");
        } finally {
            staged.discard(database).onFailure().recoverWithNull().await().indefinitely();
        }
    }

    private Uni<Imported> commit(Request request, StagedEntries staged, StageStatements stager, String format) {
        AtomicLong added = new AtomicLong();
        Instant now = clock.instant();
        StatementId id = request.dryRun() ? null : StatementId.next(now);
        Supplier<Imported> result = () -> stager.result(id, format, added.get(), now);
        return database.transaction(transaction -> staged.begin(transaction)
                        .chain(() -> mergeAll(transaction, staged, stager, now, added))
                        .chain(() -> saveOrRollBack(transaction, request.mode(), result.get())))
                .onFailure(DryRunRollback.class)
                .recoverWithNull()
                .replaceWith(result);
    }

    /** Locks the feeds in the order of their ids, so that two imports cannot deadlock. */
    private Uni<Void> mergeAll(
            Transaction transaction, StagedEntries staged, StageStatements stager, Instant now, AtomicLong added) {
        Map<String, List<StatementPart>> byFeed = stager.parts().stream()
                .collect(Collectors.groupingBy(part -> part.feed().id().value(), TreeMap::new, Collectors.toList()));
        return Steps.each(
                byFeed.values(),
                parts -> feeds.lock(transaction, parts.get(0).feed().id())
                        .chain(feed -> merge(
                                transaction,
                                new FeedImport(transaction, staged, feed, stager, Horizon.at(now)),
                                feed,
                                parts,
                                now))
                        .invoke(added::addAndGet));
    }

    private static Uni<Integer> saveOrRollBack(Transaction transaction, Mode mode, Imported result) {
        if (result.id() == null) {
            throw new DryRunRollback();
        }
        String sql = "INSERT INTO statement (id, mode, result) VALUES (?, ?, ?::text::json)";
        return transaction.execute(Statement.of(sql, result.id(), mode, Json.write(result)));
    }

    /** An account that is read over its bank's API has its balance from there. */
    private Uni<Long> merge(
            Transaction transaction, FeedImport merging, Feed feed, List<StatementPart> parts, Instant now) {
        return merging.merge(parts, now)
                .call(() -> feeds.advance(transaction, feed)
                        .call(last -> feed.isFedByFiles()
                                ? feeds.saveBalance(
                                        transaction, feed.id(), merging.balanceAt(last), now.plus(RECENT_FOR))
                                : Steps.done()));
    }
}

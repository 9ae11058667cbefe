package dev.girolane.ais.statement;

import dev.girolane.ais.balance.Balances;
import dev.girolane.ais.entry.Merge;
import dev.girolane.ais.feed.Feed;
import dev.girolane.ais.feed.Feeds;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.feed.FeedChanges;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.StatementId;
import dev.girolane.model.statement.StatementView;
import dev.girolane.model.statement.StatementViewBuilder;
import dev.girolane.model.statement.Withdrawal;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Leaves each account as if a file had never been imported. The books follow when they read the feed. */
@Singleton
final class WithdrawStatement {
    private static final String ONLY_ITS_OWN = """
            SELECT listing_id FROM statement_listing own WHERE statement_id = ?
              AND NOT EXISTS (SELECT FROM statement_listing WHERE listing_id = own.listing_id AND statement_id <> own.statement_id)""";

    private static final String FROM_BEFORE =
            "This file was imported by an earlier release, which kept only the import that first brought an entry."
                    + " If later files showed the same entries, import those again first.";

    private final Database database;
    private final Feeds feeds;
    private final Imports imports;
    private final Clock clock;

    WithdrawStatement(Database database, Feeds feeds, Imports imports, Clock clock) {
        this.database = database;
        this.feeds = feeds;
        this.imports = imports;
        this.clock = clock;
    }

    /** Only a dry run lists the changes themselves. */
    Uni<Withdrawal> run(StatementId id, Withdrawal.Request request) {
        Function<Transaction, Uni<Withdrawal>> work =
                transaction -> imports.lock(transaction, request.mode(), request.owner(), id)
                        .chain(statement -> statement.withdrawnAt() != null
                                ? Steps.just(new Withdrawal(statement, List.of()))
                                : imports.showingEntriesOf(transaction, id)
                                        .chain(others -> withdraw(transaction, id, statement, request)
                                                .map(done -> naming(others, done))));
        return request.dryRun() ? database.rehearse(work) : database.transaction(work);
    }

    private Uni<Withdrawal> withdraw(
            Transaction transaction, StatementId id, StatementView statement, Withdrawal.Request request) {
        StatementView after = StatementViewBuilder.from(statement)
                .withdrawnAt(clock.instant())
                .withdrawnBy(request.author())
                .build();
        return transaction
                .list(
                        Statement.of("SELECT feed_id FROM statement_feed WHERE statement_id = ? ORDER BY feed_id", id),
                        row -> new CollectionAccountId(row.text("feed_id")))
                .invoke(accounts -> {
                    if (accounts.isEmpty() && statement.newEntries() > 0) {
                        throw Problem.conflict("entries_unknown", "It is not known which entries this import brought.");
                    }
                })
                .chain(accounts -> Steps.collect(
                        accounts,
                        account -> feeds.lock(transaction, account).chain(feed -> withdraw(transaction, id, feed))))
                .call(() ->
                        transaction.execute(Statement.of("DELETE FROM statement_listing WHERE statement_id = ?", id)))
                .call(() -> imports.update(transaction, after))
                .map(changes -> request.dryRun()
                        ? new Withdrawal(withCaution(statement), changes)
                        : new Withdrawal(
                                after,
                                changes.stream()
                                        .map(one ->
                                                new FeedChanges(one.feed(), one.lastSequence(), one.count(), List.of()))
                                        .toList()));
    }

    private Uni<FeedChanges> withdraw(Transaction transaction, StatementId id, Feed feed) {
        return Merge.remove(transaction, feed.id(), Statement.of(ONLY_ITS_OWN, id))
                .call(() -> Balances.forget(transaction, feed.id(), id))
                .call(() -> transaction.execute(Statement.of(
                        "DELETE FROM statement_feed WHERE statement_id = ? AND feed_id = ?", id, feed.id())))
                .call(() -> feeds.reconsider(transaction, feed))
                .chain(() -> feeds.changesSince(transaction, feed));
    }

    /** The others are not stored with the import, since they can be withdrawn in turn. */
    private static Withdrawal naming(List<StatementView.Other> others, Withdrawal done) {
        return new Withdrawal(
                StatementViewBuilder.from(done.statement())
                        .entriesKeptBy(others)
                        .build(),
                done.changes());
    }

    private static StatementView withCaution(StatementView statement) {
        return statement.accounts().isEmpty()
                ? StatementViewBuilder.from(statement)
                        .warnings(Stream.concat(Stream.of(FROM_BEFORE), statement.warnings().stream())
                                .toList())
                        .build()
                : statement;
    }
}

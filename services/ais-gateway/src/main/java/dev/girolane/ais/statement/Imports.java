package dev.girolane.ais.statement;

import dev.girolane.ais.entry.Reach;
import dev.girolane.database.Database;
import dev.girolane.database.Retention;
import dev.girolane.database.Row;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.Mode;
import dev.girolane.model.feed.FeedChanges;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.Ids;
import dev.girolane.model.id.StatementId;
import dev.girolane.model.json.Json;
import dev.girolane.model.statement.StatementView;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import dev.girolane.web.problem.Problem;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Stores imports, and for an hour what a dry run would have added. Whoever reads one by id names its owner, or none as the operator. */
@Singleton
@Startup
final class Imports {
    private static final Duration PREVIEW_LASTS = Duration.ofHours(1);
    static final int MOST_PREVIEWS_AN_OWNER = 10;
    private static final int MOST_OTHERS_NAMED = 20;

    private final Database database;
    private final Clock clock;

    private record Preview(List<FeedChanges> changes) {}

    Imports(Database database, Retention retention, Clock clock) {
        this.database = database;
        this.clock = clock;
        retention.keep("statement_preview", "created_at", PREVIEW_LASTS);
    }

    Uni<Integer> add(Transaction transaction, Mode mode, @Nullable AccountId owner, StatementView result) {
        return transaction.execute(Statement.of(
                "INSERT INTO statement (id, mode, owner, result) VALUES (?, ?, ?, ?::text::json)",
                result.id(),
                mode,
                owner,
                Json.write(result)));
    }

    Uni<Integer> update(Transaction transaction, StatementView result) {
        return transaction.execute(Statement.of(
                "UPDATE statement SET result = ?::text::json WHERE id = ?", Json.write(result), result.id()));
    }

    Uni<Page<StatementView>> page(Reach reach, Paging paging) {
        Statement select = Statement.of(
                """
            SELECT own.* FROM unnest(?::text[]) wanted, LATERAL (
                SELECT id, result::text FROM statement WHERE coalesce(owner, '') = wanted AND id < ? AND mode = ?
                ORDER BY id DESC LIMIT ?) own WHERE true""", reach.ownerKeys().toArray(String[]::new), paging.upperBound(), reach.mode(), paging.size() + 1);
        return paging.list(database, select, "id", Imports::read);
    }

    Uni<StatementView> get(Mode mode, @Nullable AccountId owner, StatementId id) {
        return find(database, select(mode, owner, id));
    }

    Uni<StatementView> lock(Transaction transaction, Mode mode, @Nullable AccountId owner, StatementId id) {
        return find(transaction, select(mode, owner, id).plus("FOR NO KEY UPDATE"));
    }

    /** Gives the same owner's other imports that show any entry which this one shows, newest first. */
    Uni<List<StatementView.Other>> showingEntriesOf(Sql sql, StatementId id) {
        return sql.list(Statement.of("""
                        WITH described AS MATERIALIZED (
                            SELECT DISTINCT coalesce(same_as, id) AS id FROM statement_listing JOIN sighting USING (listing_id)
                            WHERE statement_id = ? AND is_money),
                        alike AS (
                            SELECT listing_id FROM sighting JOIN described USING (id) WHERE is_money
                            UNION SELECT listing_id FROM sighting JOIN described ON described.id = same_as WHERE is_money)
                        SELECT other.id, other.result::text FROM statement own, statement other
                        WHERE own.id = ? AND other.id <> own.id AND other.owner IS NOT DISTINCT FROM own.owner
                          AND other.id = ANY (ARRAY(SELECT DISTINCT statement_id FROM alike JOIN statement_listing USING (listing_id)))
                        ORDER BY other.id DESC LIMIT ?""", id, id, MOST_OTHERS_NAMED), row -> {
            StatementView other = read(row);
            return new StatementView.Other(new StatementId(row.text("id")), other.fileName(), other.createdAt());
        });
    }

    /** Returns the preview's id, or nothing if there is no change to keep. */
    Uni<Optional<String>> keepPreview(Mode mode, @Nullable AccountId owner, List<FeedChanges> changes) {
        Instant now = clock.instant();
        String id = Ids.next("stp", now);
        return changes.stream().allMatch(one -> one.count() == 0)
                ? Steps.just(Optional.empty())
                : database.execute(Statement.of(
                                "INSERT INTO statement_preview (id, mode, owner, changes, created_at) VALUES (?, ?, ?, ?::text::json, ?)",
                                id,
                                mode,
                                owner,
                                Json.write(new Preview(changes)),
                                now))
                        .call(() -> owner == null ? Steps.done() : dropOlderPreviews(mode, owner))
                        .replaceWith(Optional.of(id));
    }

    private Uni<Integer> dropOlderPreviews(Mode mode, AccountId owner) {
        return database.execute(Statement.of(
                "DELETE FROM statement_preview WHERE id IN (SELECT id FROM statement_preview WHERE owner = ? AND mode = ? ORDER BY id DESC OFFSET ?)",
                owner,
                mode,
                MOST_PREVIEWS_AN_OWNER));
    }

    Uni<List<FeedChanges>> preview(Mode mode, @Nullable AccountId owner, String id) {
        return database.first(
                        Statement.of(
                                        "SELECT changes::text FROM statement_preview WHERE id = ? AND mode = ? AND created_at > ?",
                                        id,
                                        mode,
                                        clock.instant().minus(PREVIEW_LASTS))
                                .plusIfGiven("AND owner = ?", owner),
                        row -> row.json("changes", Preview.class).changes())
                .map(found -> found.orElseThrow(() -> Problem.notFound("preview")));
    }

    private static Statement select(Mode mode, @Nullable AccountId owner, StatementId id) {
        return Statement.of("SELECT result::text FROM statement WHERE id = ? AND mode = ?", id, mode)
                .plusIfGiven("AND owner = ?", owner);
    }

    private static Uni<StatementView> find(Sql sql, Statement select) {
        return sql.first(select, Imports::read).map(found -> found.orElseThrow(() -> Problem.notFound("import")));
    }

    private static StatementView read(Row row) {
        return row.json("result", StatementView.class);
    }
}

package dev.girolane.ais.statement;

import dev.girolane.database.Database;
import dev.girolane.database.Retention;
import dev.girolane.database.Row;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.Mode;
import dev.girolane.model.feed.FeedChanges;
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

/** Stores imports, and for an hour what a dry run would have added. */
@Singleton
@Startup
final class Imports {
    private static final Duration PREVIEW_LASTS = Duration.ofHours(1);

    private final Database database;
    private final Clock clock;

    private record Preview(List<FeedChanges> changes) {}

    Imports(Database database, Retention retention, Clock clock) {
        this.database = database;
        this.clock = clock;
        retention.keep("statement_preview", "created_at", PREVIEW_LASTS);
    }

    Uni<Integer> add(Transaction transaction, Mode mode, StatementView result) {
        return transaction.execute(Statement.of(
                "INSERT INTO statement (id, mode, result) VALUES (?, ?, ?::text::json)",
                result.id(),
                mode,
                Json.write(result)));
    }

    Uni<Integer> update(Transaction transaction, StatementView result) {
        return transaction.execute(Statement.of(
                "UPDATE statement SET result = ?::text::json WHERE id = ?", Json.write(result), result.id()));
    }

    Uni<Page<StatementView>> page(Mode mode, Paging paging) {
        return paging.list(
                database, Statement.of("SELECT result::text FROM statement WHERE mode = ?", mode), "id", Imports::read);
    }

    Uni<StatementView> get(Mode mode, StatementId id) {
        return find(database, select(mode, id));
    }

    Uni<StatementView> lock(Transaction transaction, Mode mode, StatementId id) {
        return find(transaction, select(mode, id).plus("FOR NO KEY UPDATE"));
    }

    /** Returns the preview's id, or nothing if there is no change to keep. */
    Uni<Optional<String>> keepPreview(Mode mode, List<FeedChanges> changes) {
        Instant now = clock.instant();
        String id = Ids.next("stp", now);
        return changes.stream().allMatch(one -> one.count() == 0)
                ? Steps.just(Optional.empty())
                : database.execute(Statement.of(
                                "INSERT INTO statement_preview (id, mode, changes, created_at) VALUES (?, ?, ?::text::json, ?)",
                                id,
                                mode,
                                Json.write(new Preview(changes)),
                                now))
                        .replaceWith(Optional.of(id));
    }

    Uni<List<FeedChanges>> preview(Mode mode, String id) {
        return database.first(
                        Statement.of(
                                "SELECT changes::text FROM statement_preview WHERE id = ? AND mode = ? AND created_at > ?",
                                id,
                                mode,
                                clock.instant().minus(PREVIEW_LASTS)),
                        row -> row.json("changes", Preview.class).changes())
                .map(found -> found.orElseThrow(() -> Problem.notFound("preview")));
    }

    private static Statement select(Mode mode, StatementId id) {
        return Statement.of("SELECT result::text FROM statement WHERE id = ? AND mode = ?", id, mode);
    }

    private static Uni<StatementView> find(Sql sql, Statement select) {
        return sql.first(select, Imports::read).map(found -> found.orElseThrow(() -> Problem.notFound("import")));
    }

    private static StatementView read(Row row) {
        return row.json("result", StatementView.class);
    }
}

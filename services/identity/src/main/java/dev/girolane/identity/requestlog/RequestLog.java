package dev.girolane.identity.requestlog;

import dev.girolane.database.Database;
import dev.girolane.database.Retention;
import dev.girolane.database.Statement;
import dev.girolane.model.json.Json;
import dev.girolane.runtime.FailedRequest;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Singleton
@Startup
final class RequestLog {
    private static final Duration KEPT_FOR = Duration.ofDays(7);

    private final Database database;
    private final Clock clock;

    RequestLog(Database database, Clock clock, Retention retention) {
        this.database = database;
        this.clock = clock;
        retention.keep("request_log", "created_at", KEPT_FOR);
    }

    Uni<Integer> add(List<FailedRequest> requests) {
        return database.execute(Statement.of(
                "INSERT INTO request_log SELECT * FROM json_populate_recordset(NULL::request_log, ?::text::json) ON CONFLICT DO NOTHING",
                Json.write(requests)));
    }

    Uni<Page<FailedRequest>> page(Caller caller, Paging paging, @Nullable Integer status, @Nullable String requestId) {
        return paging.list(
                database,
                Statement.of(
                                "SELECT * FROM request_log WHERE account_id = ? AND mode = ? AND created_at > ?",
                                caller.accountId(),
                                caller.mode(),
                                clock.instant().minus(KEPT_FOR))
                        .plusIfGiven("AND status = ?", status)
                        .plusIfGiven("AND id = ?", requestId),
                "id",
                row -> new FailedRequest(
                        row.text("id"),
                        caller.accountId(),
                        row.mode(),
                        row.text("credential"),
                        row.text("method"),
                        row.text("path"),
                        row.integer("status"),
                        row.optionalText("error"),
                        row.instant("created_at")));
    }
}

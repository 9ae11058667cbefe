package dev.girolane.webhooks.delivery;

import dev.girolane.database.Row;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.model.Mode;
import dev.girolane.model.id.EventId;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import dev.girolane.web.problem.Problem;
import dev.girolane.webhooks.dispatch.AttemptView;
import dev.girolane.webhooks.dispatch.DeliveryId;
import dev.girolane.webhooks.dispatch.DeliveryStatus;
import dev.girolane.webhooks.endpoint.EndpointId;
import io.smallrye.mutiny.Uni;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Reads the log of webhook deliveries. */
final class Deliveries {
    private static final String COLUMNS =
            "id, endpoint_id, event_id, event_type, object_id, callback_url, status, log, next_attempt_at, mode, created_at";

    record Filter(
            @Nullable String endpointId,
            @Nullable String objectId,
            @Nullable String eventId,
            @Nullable DeliveryStatus status) {}

    private Deliveries() {}

    static Uni<Page<DeliveryView>> page(Sql sql, Caller caller, Filter filter, Paging paging) {
        Statement select = own("NULL AS body", caller)
                .plusIfGiven("AND endpoint_id = ?", filter.endpointId())
                .plusIfGiven("AND object_id = ?", filter.objectId())
                .plusIfGiven("AND event_id = ?", filter.eventId())
                .plusIfGiven("AND status = ?", filter.status());
        return paging.list(sql, select, "id", Deliveries::read);
    }

    static Uni<DeliveryView> get(Sql sql, Caller caller, DeliveryId id) {
        return sql.first(own("body", caller).plus("AND id = ?", id), Deliveries::read)
                .map(found -> found.orElseThrow(() -> Problem.notFound("webhook delivery")));
    }

    static Uni<Integer> makeDue(Sql sql, DeliveryId id, Instant now) {
        return sql.execute(
                Statement.of("UPDATE delivery SET status = 'pending', next_attempt_at = ? WHERE id = ?", now, id));
    }

    private static Statement own(String body, Caller caller) {
        return Statement.of(
                "SELECT " + COLUMNS + ", " + body
                        + " FROM delivery WHERE account_id = ? AND mode = ? AND endpoint_id IS NOT NULL",
                caller.accountId(),
                caller.mode());
    }

    private static DeliveryView read(Row row) {
        return DeliveryViewBuilder.deliveryView()
                .id(new DeliveryId(row.text("id")))
                .endpointId(new EndpointId(row.text("endpoint_id")))
                .eventId(new EventId(row.text("event_id")))
                .eventType(row.text("event_type"))
                .objectId(row.text("object_id"))
                .status(row.constant("status", DeliveryStatus.class))
                .attempts(AttemptView.allIn(row))
                .sandbox(row.mode() == Mode.SANDBOX)
                .createdAt(row.instant("created_at"))
                .callbackUrl(row.optionalText("callback_url"))
                .nextAttemptAt(row.optionalInstant("next_attempt_at"))
                .body(row.optionalText("body"))
                .build();
    }
}

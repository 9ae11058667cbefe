package dev.girolane.webhooks.event;

import dev.girolane.database.Row;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Transaction;
import dev.girolane.model.Mode;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.EventId;
import dev.girolane.model.id.Ids;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import dev.girolane.web.problem.Problem;
import dev.girolane.webhooks.endpoint.Endpoint;
import dev.girolane.webhooks.endpoint.EndpointId;
import dev.girolane.webhooks.format.Formats;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Clock;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Stores events. */
@Singleton
public final class EventLog {
    private static final String HEADS =
            "SELECT id, public_id, account_id, modes, format, type, object_id, callback_url, endpoint_id FROM event";
    private static final String BOTH = "both";

    private final Clock clock;

    record Filter(
            @Nullable String type,
            @Nullable String objectId,
            @Nullable Instant from,
            @Nullable Instant to) {}

    EventLog(Clock clock) {
        this.clock = clock;
    }

    public Uni<Integer> add(Transaction transaction, List<Event.WithBody> logged) {
        List<Event> events = logged.stream().map(Event.WithBody::event).toList();
        return transaction.execute(Statement.of(
                """
            INSERT INTO event (created_at, id, public_id, account_id, modes, format, type, object_id, callback_url, endpoint_id, body)
            SELECT ?, * FROM unnest(?::text[], ?::text[], ?::text[], ?::text[], ?::text[], ?::text[], ?::text[], ?::text[], ?::text[], ?::text[])
            ON CONFLICT DO NOTHING""",
                clock.instant(),
                Statement.column(events, Event::id),
                Statement.column(events, Event::publicId),
                Statement.column(events, Event::account),
                Statement.column(
                        events,
                        event -> event.modes().size() > 1
                                ? BOTH
                                : event.modes().iterator().next()),
                Statement.column(events, Event::format),
                Statement.column(events, Event::type),
                Statement.column(events, Event::objectId),
                Statement.column(events, Event::callbackUrl),
                Statement.column(events, Event::endpoint),
                Statement.column(logged, Event.WithBody::body)));
    }

    public Uni<List<Event>> of(Sql sql, AccountId account) {
        return sql.list(Statement.of(HEADS + " WHERE account_id = ?", account), EventLog::read);
    }

    /** The events of the endpoint's mode and format that its owner may hear of, oldest first. */
    public Uni<List<Event>> heardBy(Sql sql, Endpoint endpoint, String afterId, boolean onlyUndelivered, int most) {
        Statement select = Statement.of(
                HEADS + " " + """
            WHERE account_id = ANY (ARRAY(SELECT id FROM account WHERE parent_id = ? AND (? OR id = ?)) || ?::text)
                AND id > ? AND modes IN (?, ?) AND format = ? AND type <> ?""",
                endpoint.account(),
                endpoint.subscription().includeMerchants(),
                Event.PLATFORM,
                endpoint.account(),
                afterId,
                endpoint.mode(),
                BOTH,
                endpoint.format(),
                Event.TEST);
        return sql.list(
                select.plusIfGiven("""
            AND NOT EXISTS (SELECT FROM delivery WHERE delivery.object_id = event.object_id COLLATE "default"
                AND event_id = event.public_id AND status <> 'failed' AND delivery.endpoint_id = ?)""", onlyUndelivered ? endpoint.id() : null).plus("ORDER BY id LIMIT ?", most),
                EventLog::read);
    }

    Uni<Page<Envelope>> page(Sql sql, Caller caller, Filter filter, Paging paging) {
        Instant from = filter.from();
        Instant to = filter.to();
        Statement select = own(caller)
                .plusIfGiven("AND type = ?", filter.type())
                .plusIfGiven("AND object_id = ?", filter.objectId())
                .plusIfGiven("AND id > ?", from == null ? null : idBefore(from))
                .plusIfGiven("AND id < ?", to == null ? null : idBefore(to));
        return paging.list(sql, select, "id", row -> row.json("body", Envelope.class));
    }

    Uni<Envelope> get(Sql sql, Caller caller, EventId id) {
        return sql.first(own(caller).plus("AND id = ?", id), row -> row.json("body", Envelope.class))
                .map(found -> found.orElseThrow(() -> Problem.notFound("event")));
    }

    /** Sorts before the id of every event from that time on, and after all earlier ones. */
    public static String idBefore(Instant time) {
        return Ids.lowest("evt", time);
    }

    private static Statement own(Caller caller) {
        Statement select = Statement.of(
                "SELECT body FROM event WHERE format = ? AND endpoint_id IS NULL AND modes IN (?, ?)",
                Formats.STANDARD,
                caller.mode(),
                BOTH);
        return caller.accountType() == AccountType.OPERATOR
                ? select.plus("AND account_id IN (?, ?)", caller.accountId(), Event.PLATFORM)
                : select.plus("AND account_id = ?", caller.accountId());
    }

    private static Event read(Row row) {
        Set<Mode> modes = row.text("modes").equals(BOTH)
                ? EnumSet.allOf(Mode.class)
                : EnumSet.of(row.constant("modes", Mode.class));
        return new Event(
                new EventId(row.text("id")),
                new EventId(row.text("public_id")),
                new AccountId(row.text("account_id")),
                modes,
                row.text("format"),
                row.text("type"),
                row.text("object_id"),
                row.optional("callback_url", URI::create),
                row.optional("endpoint_id", EndpointId::new));
    }
}

package dev.girolane.webhooks.message;

import dev.girolane.database.Row;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.model.CloudEvent;
import dev.girolane.model.delivery.MessageRequest;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.Id;
import dev.girolane.model.json.Json;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import dev.girolane.web.secret.Vault;
import dev.girolane.webhooks.dispatch.AttemptView;
import dev.girolane.webhooks.dispatch.ClaimedDelivery;
import dev.girolane.webhooks.dispatch.DeliveryStatus;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Stores live messages, sealed, as deliveries with no endpoint. */
@Singleton
final class LiveMessages {
    private final Vault vault;
    private final Clock clock;

    LiveMessages(Vault vault, Clock clock) {
        this.vault = vault;
        this.clock = clock;
    }

    Uni<Integer> queue(Sql sql, AccountId account, CloudEvent<MessageRequest> event) {
        Instant now = clock.instant();
        MessageId id = MessageId.next(now);
        MessageRequest message = event.data();
        // A merchant's reminders must not hold up anyone's password reset.
        String lane = Json.name(message.channel()) + "/"
                + (message.sender() == MessageRequest.Sender.ACCOUNT ? account.value() : "platform");
        return sql.execute(Statement.of(
                """
            INSERT INTO delivery (id, account_id, mode, lane, event_id, event_type, object_id, body, status, next_attempt_at, created_at)
            VALUES (?, ?, 'live', ?, ?, ?, ?, ?, 'pending', ?, ?)""",
                id,
                account,
                lane,
                event.id(),
                message.channel(),
                event.subject(),
                vault.seal(Json.write(message), purpose(id)),
                now,
                now));
    }

    MessageRequest open(ClaimedDelivery delivery) {
        return Json.read(vault.open(delivery.body(), purpose(delivery.id())), MessageRequest.class);
    }

    Uni<Page<MessageView>> page(
            Sql sql, Caller caller, @Nullable String objectId, @Nullable DeliveryStatus status, Paging paging) {
        Statement select = Statement.of(
                "SELECT * FROM delivery WHERE account_id = ? AND mode = ? AND endpoint_id IS NULL AND id > 'msg_' AND id < 'msg~'",
                caller.accountId(),
                caller.mode());
        return paging.list(
                sql,
                select.plusIfGiven("AND object_id = ?", objectId).plusIfGiven("AND status = ?", status),
                "id",
                LiveMessages::read);
    }

    private static MessageView read(Row row) {
        return new MessageView(
                new MessageId(row.text("id")),
                row.constant("event_type", MessageRequest.Channel.class),
                row.text("object_id"),
                row.constant("status", DeliveryStatus.class),
                AttemptView.allIn(row),
                row.optionalInstant("next_attempt_at"),
                row.instant("created_at"));
    }

    private static String purpose(Id id) {
        return "message:" + id.value();
    }
}

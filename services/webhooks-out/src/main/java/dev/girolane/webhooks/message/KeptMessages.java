package dev.girolane.webhooks.message;

import dev.girolane.database.Row;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.model.Mode;
import dev.girolane.model.delivery.MessageRequest;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.json.Json;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import dev.girolane.web.secret.Vault;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Stores the messages that are not sent. They are sealed, because they can hold a token. */
@Singleton
final class KeptMessages {
    private final Vault vault;
    private final Clock clock;

    KeptMessages(Vault vault, Clock clock) {
        this.vault = vault;
        this.clock = clock;
    }

    Uni<Integer> keep(Sql sql, AccountId account, Mode mode, String objectId, MessageRequest message) {
        Instant now = clock.instant();
        MessageId id = MessageId.next(now);
        return sql.execute(Statement.of(
                "INSERT INTO kept_message (id, account_id, mode, object_id, channel, sealed_content, created_at) VALUES (?, ?, ?, ?, ?, ?, ?)",
                id,
                account,
                mode,
                objectId,
                message.channel(),
                vault.seal(Json.write(message), purpose(id)),
                now));
    }

    Uni<Page<KeptMessage>> page(
            Sql sql, AccountId account, Mode mode, MessageRequest.@Nullable Channel channel, Paging paging) {
        return paging.list(
                sql,
                Statement.of("SELECT * FROM kept_message WHERE account_id = ? AND mode = ?", account, mode)
                        .plusIfGiven("AND channel = ?", channel),
                "id",
                this::read);
    }

    private KeptMessage read(Row row) {
        MessageId id = new MessageId(row.text("id"));
        MessageRequest message = Json.read(vault.open(row.text("sealed_content"), purpose(id)), MessageRequest.class);
        return new KeptMessage(
                id,
                message.channel(),
                message.to(),
                message.subject(),
                message.text(),
                message.attached(),
                row.mode() == Mode.SANDBOX,
                row.instant("created_at"));
    }

    private static String purpose(MessageId id) {
        return "kept-message:" + id;
    }
}

package dev.girolane.collections.bank.account;

import dev.girolane.database.Database;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.Ids;
import dev.girolane.model.json.Json;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.List;

/** Keeps each collection account's corrections for ever. */
@Singleton
public final class Corrections {
    private final Database database;
    private final Clock clock;

    Corrections(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    public Uni<Integer> note(
            Sql sql,
            CollectionAccountId account,
            Caller by,
            Correction.Action action,
            Object object,
            List<Correction.FieldChange> changes) {
        Instant now = clock.instant();
        Correction correction =
                new Correction(Ids.next("cor", now), action, object.toString(), changes, by.author(), now);
        return sql.execute(Statement.of(
                "INSERT INTO correction (id, collection_account_id, document) VALUES (?, ?, ?::text::json)",
                correction.id(),
                account,
                Json.write(correction)));
    }

    /** For what another service has stored. */
    public Uni<Integer> note(
            CollectionAccountId account,
            Caller by,
            Correction.Action action,
            Object object,
            Correction.FieldChange... changes) {
        return note(database, account, by, action, object, List.of(changes));
    }

    Uni<Page<Correction>> page(CollectionAccountId account, Paging paging) {
        return paging.list(
                database,
                Statement.of("SELECT document::text FROM correction WHERE collection_account_id = ?", account),
                "id",
                row -> row.json("document", Correction.class));
    }
}

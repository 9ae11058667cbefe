package dev.girolane.psd2;

import dev.girolane.database.Database;
import dev.girolane.database.Row;
import dev.girolane.database.Statement;
import dev.girolane.model.id.Ids;
import dev.girolane.model.json.Json;
import dev.girolane.runtime.Digests;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Stores authorisations, and the OAuth codes that they end in. */
@Singleton
public final class Authorisations {
    private static final Duration CODE_LIFE = Duration.ofMinutes(10);
    private static final String SELECT = "SELECT state::text FROM psd2_authorisation";
    private final Database database;
    private final Clock clock;

    Authorisations(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    /** Stores an authorisation. A repeated request id returns the one that the first request made. */
    Uni<Authorisation> add(String requestId, Authorisation created) {
        return database.one(
                Statement.of("""
                INSERT INTO psd2_authorisation (id, subject, request_id, state, created_at) VALUES (?, ?, ?, ?::text::jsonb, ?)
                ON CONFLICT (subject, request_id) DO UPDATE SET subject = excluded.subject RETURNING state::text""", created.id(), created.subject(), requestId, Json.write(created), clock.instant()),
                Authorisations::read);
    }

    Uni<Optional<Authorisation>> findByRequestId(String subject, String requestId) {
        return database.first(
                Statement.of(SELECT + " WHERE subject = ? AND request_id = ?", subject, requestId),
                Authorisations::read);
    }

    public Uni<Authorisation> get(String subject, String id) {
        return one(Statement.of(SELECT + " WHERE id = ? AND subject = ?", Tpp.id("authorisation", id), subject));
    }

    /** Finds the authorisation that a holder returns from, by its own id or as the latest of the subject with that id. */
    public Uni<Authorisation> returningTo(String given) {
        String id = Tpp.id("authorisation", given);
        return one(Statement.of(SELECT + " WHERE id = ? OR subject = ? ORDER BY created_at DESC LIMIT 1", id, id));
    }

    Uni<List<String>> idsOf(String subject) {
        String select = "SELECT id FROM psd2_authorisation WHERE subject = ? ORDER BY created_at LIMIT 100";
        return database.list(Statement.of(select, subject), row -> row.text("id"));
    }

    public Uni<Authorisation> change(String id, UnaryOperator<Authorisation> rule) {
        return database.transaction(transaction -> transaction
                .one(Statement.of(SELECT + " WHERE id = ? FOR UPDATE", id), Authorisations::read)
                .map(rule)
                .call(after -> transaction.execute(Statement.of(
                        "UPDATE psd2_authorisation SET state = ?::text::jsonb WHERE id = ?", Json.write(after), id))));
    }

    Uni<String> issueCode(String id) {
        String code = Ids.secret();
        return database.execute(Statement.of(
                        "UPDATE psd2_authorisation SET code_hash = ?, code_until = ? WHERE id = ?",
                        Digests.sha256(code),
                        clock.instant().plus(CODE_LIFE),
                        id))
                .replaceWith(code);
    }

    /** Uses up an OAuth code, and returns whether it was right, unused and not expired. */
    public Uni<Boolean> redeem(String id, String code) {
        return database.execute(Statement.of(
                        "UPDATE psd2_authorisation SET code_hash = NULL WHERE id = ? AND code_hash = ? AND code_until > ?",
                        id,
                        Digests.sha256(code),
                        clock.instant()))
                .map(rows -> rows == 1);
    }

    private Uni<Authorisation> one(Statement select) {
        return database.first(select, Authorisations::read)
                .map(found -> found.orElseThrow(() -> Tpp.unknown("authorisation")));
    }

    private static Authorisation read(Row row) {
        return row.json("state", Authorisation.class);
    }
}

package dev.girolane.pis.journey;

import dev.girolane.database.Database;
import dev.girolane.database.Row;
import dev.girolane.database.Statement;
import dev.girolane.database.Transaction;
import dev.girolane.model.json.Json;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.secret.Vault;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.function.UnaryOperator;

@Singleton
final class JourneyRepository {
    private final Database database;
    private final Vault vault;
    private final Clock clock;

    JourneyRepository(Database database, Vault vault, Clock clock) {
        this.database = database;
        this.vault = vault;
        this.clock = clock;
    }

    /** Stores a journey. A repeated key returns the journey that was stored first. */
    Uni<Journey> add(Journey journey) {
        return database.one(
                Statement.of(
                        "INSERT INTO journey (id, key, sealed_state, created_at) VALUES (?, ?, ?, ?) ON CONFLICT (key) DO UPDATE SET key = excluded.key RETURNING *",
                        journey.id(),
                        journey.key(),
                        sealed(journey),
                        clock.instant()),
                this::read);
    }

    Uni<Journey> get(String id) {
        return database.first(Statement.of("SELECT * FROM journey WHERE id = ?", id), this::read)
                .map(found -> found.orElseThrow(() -> new Problem(
                        404, "not_found", "We cannot find this payment. Check that the link is complete.")));
    }

    Uni<Journey> change(String id, UnaryOperator<Journey> rule) {
        return database.transaction(transaction -> change(transaction, id, rule));
    }

    Uni<Journey> change(Transaction transaction, String id, UnaryOperator<Journey> rule) {
        return transaction
                .one(Statement.of("SELECT * FROM journey WHERE id = ? FOR UPDATE", id), this::read)
                .map(rule)
                .call(after -> transaction.execute(
                        Statement.of("UPDATE journey SET sealed_state = ? WHERE id = ?", sealed(after), id)));
    }

    private String sealed(Journey journey) {
        return vault.seal(Json.write(journey), "journey:" + journey.id());
    }

    private Journey read(Row row) {
        return Json.read(vault.open(row.text("sealed_state"), "journey:" + row.text("id")), Journey.class);
    }
}

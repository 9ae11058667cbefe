package dev.girolane.pis.connection;

import dev.girolane.bank.BankCredentials;
import dev.girolane.bank.BankProfile;
import dev.girolane.bank.Banks;
import dev.girolane.database.Database;
import dev.girolane.database.Row;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Workers;
import dev.girolane.model.Mode;
import dev.girolane.model.json.Json;
import dev.girolane.money.Bic;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.secret.Vault;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Stores connections, and keeps {@link Banks} up to date with them. */
@Singleton
@Startup
final class Connections {
    private static final String SELECT =
            "SELECT id, mode, bic, settings::text, sealed_credentials, created_at FROM bank_connection";
    private final Database database;
    private final Vault vault;
    private final Banks banks;

    Connections(Database database, Vault vault, Banks banks, Workers workers) {
        this.database = database;
        this.vault = vault;
        this.banks = banks;
        workers.add("bank connections", Duration.ofSeconds(2), () -> reload().replaceWith(false));
    }

    /** A bank's own connection wins over an aggregator's way to it. */
    Uni<List<BankProfile>> reload() {
        return database.list(
                        Statement.of(SELECT + " ORDER BY jsonb_array_length(settings -> 'reaches') > 0, id"),
                        this::read)
                .map(all -> List.copyOf(all.stream()
                        .flatMap(connection -> connection.profiles().stream())
                        .collect(Collectors.toMap(
                                bank -> bank.mode() + " " + bank.bic(),
                                Function.identity(),
                                (first, second) -> first,
                                LinkedHashMap::new))
                        .values()))
                .invoke(banks::connect);
    }

    Uni<Integer> add(Sql sql, Connection connection) {
        return sql.execute(Statement.of(
                "INSERT INTO bank_connection (id, mode, bic, settings, sealed_credentials, created_at) VALUES (?, ?, ?, ?::text::jsonb, ?, ?) ON CONFLICT DO NOTHING",
                connection.id(),
                connection.mode(),
                connection.bic(),
                Json.write(connection.settings()),
                sealed(connection),
                connection.createdAt()));
    }

    Uni<Connection> get(Mode mode, String id) {
        return one(database, mode, id, "");
    }

    Uni<Page<Connection>> page(Mode mode, Paging paging) {
        return paging.list(database, Statement.of(SELECT + " WHERE mode = ?", mode), "id", this::read);
    }

    Uni<Connection> change(Mode mode, String id, UnaryOperator<Connection> rule) {
        return database.transaction(transaction -> one(transaction, mode, id, " FOR UPDATE")
                        .map(rule)
                        .call(after -> transaction.execute(Statement.of(
                                "UPDATE bank_connection SET settings = ?::text::jsonb, sealed_credentials = ? WHERE id = ?",
                                Json.write(after.settings()),
                                sealed(after),
                                id))))
                .call(this::reload);
    }

    Uni<Void> remove(Mode mode, String id) {
        return get(mode, id)
                .chain(() -> database.execute(Statement.of("DELETE FROM bank_connection WHERE id = ?", id)))
                .chain(this::reload)
                .replaceWithVoid();
    }

    private Uni<Connection> one(Sql sql, Mode mode, String id, String lock) {
        return sql.first(Statement.of(SELECT + " WHERE id = ? AND mode = ?" + lock, id, mode), this::read)
                .map(found -> found.orElseThrow(() -> Problem.notFound("bank connection")));
    }

    private String sealed(Connection connection) {
        return vault.seal(Json.write(connection.credentials()), "bank-connection:" + connection.id());
    }

    private Connection read(Row row) {
        return new Connection(
                row.text("id"),
                row.mode(),
                new Bic(row.text("bic")),
                row.json("settings", Connection.Settings.class),
                Json.read(
                        vault.open(row.text("sealed_credentials"), "bank-connection:" + row.text("id")),
                        BankCredentials.class),
                row.instant("created_at"));
    }
}

package dev.girolane.sandboxbank.fault;

import dev.girolane.database.Retention;
import dev.girolane.database.Row;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.json.Json;
import dev.girolane.money.Bic;
import dev.girolane.money.Iban;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Stores faults, and says when one happens. */
@Singleton
@Startup
public final class Faults {
    private final Clock clock;

    Faults(Clock clock, Retention retention) {
        this.clock = clock;
        retention.keep("fault", "expires_at", Duration.ofDays(1));
    }

    /** There seldom is, and then one read spares every question about a particular one. */
    public Uni<Boolean> anyInForce(Sql sql) {
        return sql.one(
                Statement.of(
                        "SELECT EXISTS (SELECT FROM fault WHERE expires_at > ? AND coalesce(remaining > 0, true)) AS found",
                        clock.instant()),
                row -> row.flag("found"));
    }

    /** Waits as long as a latency says, and then answers whether the request fails or its answer is lost. */
    public Uni<Optional<Fault.Kind>> afterLatency(Sql sql, Fault.Step operation, Bic bank, @Nullable String tenant) {
        return onRequest(sql, List.of(Fault.Kind.LATENCY), operation, bank, tenant)
                .call(slow -> Steps.ifPresent(
                        slow, fault -> Steps.done().onItem().delayIt().by(Duration.ofMillis(fault.delayMs()))))
                .chain(() -> onRequest(sql, List.of(Fault.Kind.ERROR, Fault.Kind.LOST_ANSWER), operation, bank, tenant))
                .map(found -> found.map(Fault::kind));
    }

    /** The oldest of those kinds that applies to a request. It counts as one of the fault's times. */
    private Uni<Optional<Fault>> onRequest(
            Sql sql, List<Fault.Kind> kinds, Fault.Step operation, Bic bank, @Nullable String tenant) {
        return take(
                sql,
                kinds,
                "AND coalesce(operation = ?, true) AND coalesce(bank = ?, true) AND (account_id IS NULL OR account_id = ?)",
                operation,
                bank,
                tenant);
    }

    public Uni<Optional<Fault>> onAccount(Sql sql, Fault.Kind kind, Iban iban) {
        return take(sql, List.of(kind), "AND coalesce(iban = ?, true)", iban);
    }

    Uni<Integer> add(Sql sql, Fault fault) {
        return sql.execute(Statement.of(
                "INSERT INTO fault (id, kind, operation, bank, account_id, iban, remaining, delay_ms, expires_at) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
                fault.id(),
                fault.kind(),
                fault.operation(),
                fault.bank(),
                fault.accountId(),
                fault.iban(),
                fault.times(),
                fault.delayMs(),
                fault.expiresAt()));
    }

    Uni<List<Fault>> list(Sql sql) {
        return sql.list(
                Statement.of("SELECT * FROM fault WHERE expires_at > ? ORDER BY id DESC LIMIT 200", clock.instant()),
                Faults::read);
    }

    /** With no id, all of them. */
    Uni<Integer> remove(Sql sql, @Nullable String id) {
        return sql.execute(Statement.of("DELETE FROM fault").plusIfGiven("WHERE id = ?", id));
    }

    private Uni<Optional<Fault>> take(Sql sql, List<Fault.Kind> kinds, String conditions, @Nullable Object... values) {
        return sql.first(
                Statement.of(
                                "UPDATE fault SET remaining = remaining - 1 WHERE id = (SELECT id FROM fault WHERE kind = ANY (?) AND expires_at > ? AND coalesce(remaining > 0, true)",
                                Statement.column(kinds, Function.identity()),
                                clock.instant())
                        .plus(conditions, values)
                        .plus("ORDER BY id LIMIT 1 FOR UPDATE) RETURNING *"),
                Faults::read);
    }

    private static Fault read(Row row) {
        return new Fault(
                row.text("id"),
                row.constant("kind", Fault.Kind.class),
                row.optional("operation", name -> Json.constant(Fault.Step.class, name)),
                row.optional("bank", Bic::new),
                row.optional("account_id", AccountId::new),
                row.optional("iban", Iban::new),
                row.optionalInteger("remaining"),
                row.integer("delay_ms"),
                row.instant("expires_at"));
    }
}

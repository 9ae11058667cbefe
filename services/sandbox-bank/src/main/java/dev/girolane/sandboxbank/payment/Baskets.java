package dev.girolane.sandboxbank.payment;

import dev.girolane.bank.Malformed;
import dev.girolane.database.Database;
import dev.girolane.database.Row;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.model.id.AccountId;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Payments that are signed at once. Deleting a basket leaves its payments unsigned. */
@Singleton
public final class Baskets {
    private final Database database;
    private final BankPayments payments;

    public record Basket(String id, List<String> payments, boolean cancelled) {}

    Baskets(Database database, BankPayments payments) {
        this.database = database;
        this.payments = payments;
    }

    public Uni<Basket> create(String requestId, @Nullable AccountId tenant, List<String> ids) {
        return payments.all(database, ids)
                .invoke(found -> Malformed.unless(
                        !ids.isEmpty()
                                && found.size() == ids.size()
                                && found.stream().allMatch(one -> Objects.equals(one.tenant(), tenant)),
                        "paymentIds",
                        "must be your own payments, each once"))
                .chain(() -> database.one(
                        Statement.of(
                                "INSERT INTO basket (id, request_id, payments) VALUES (?, ?, ?) ON CONFLICT (request_id) DO UPDATE SET request_id = excluded.request_id RETURNING *",
                                UUID.randomUUID().toString(),
                                requestId,
                                ids.stream().sorted().toArray(String[]::new)),
                        Baskets::read));
    }

    public Uni<Basket> get(Sql sql, String id) {
        return sql.first(Statement.of("SELECT * FROM basket WHERE id = ?", id), Baskets::read)
                .map(found ->
                        found.orElseThrow(() -> new Problem(404, "RESOURCE_UNKNOWN", "There is no such basket.")));
    }

    public Uni<Integer> cancel(String id) {
        return get(database, id)
                .chain(() -> database.execute(Statement.of("UPDATE basket SET cancelled = true WHERE id = ?", id)));
    }

    private static Basket read(Row row) {
        return new Basket(row.text("id"), row.texts("payments"), row.flag("cancelled"));
    }
}

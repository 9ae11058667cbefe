package dev.girolane.pis.transfer;

import dev.girolane.database.Database;
import dev.girolane.database.Row;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.model.id.InstructionId;
import dev.girolane.model.instruction.Transfers;
import dev.girolane.model.json.Json;
import dev.girolane.model.payment.FailureReason;
import dev.girolane.model.payment.InstructionStatus;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

@Singleton
final class TransferRepository {
    private static final String SELECT =
            "SELECT id, request::text, status, failure_reason, bank_id, needs_signature, authorised, basket_id FROM transfer WHERE id = ANY (?) ORDER BY id";
    private final Database database;
    private final Clock clock;

    TransferRepository(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    Uni<Transfer> addUnlessKnown(InstructionId id, Transfers.@Nullable Request request) {
        return database.execute(Statement.of(
                        "INSERT INTO transfer (id, request, status, created_at) VALUES (?, ?::text::jsonb, ?, ?) ON CONFLICT DO NOTHING",
                        id,
                        request == null ? null : Json.write(request),
                        request == null ? InstructionStatus.ABANDONED : InstructionStatus.CREATED,
                        clock.instant()))
                .chain(() -> get(id));
    }

    Uni<Transfer> get(InstructionId id) {
        return select(database, SELECT, List.of(id)).map(found -> found.get(0));
    }

    Uni<List<Transfer>> all(List<InstructionId> ids) {
        return select(database, SELECT, ids);
    }

    Uni<Transfer> change(InstructionId id, UnaryOperator<Transfer> rule) {
        return change(List.of(id), rule).map(changed -> changed.get(0));
    }

    Uni<List<Transfer>> change(List<InstructionId> ids, UnaryOperator<Transfer> rule) {
        return database.transaction(transaction -> select(transaction, SELECT + " FOR UPDATE", ids)
                .map(locked -> locked.stream().map(rule).toList())
                .call(changed -> update(transaction, changed)));
    }

    private static Uni<Void> update(Sql sql, List<Transfer> changed) {
        return Steps.each(
                changed,
                one -> sql.execute(Statement.of(
                        "UPDATE transfer SET status = ?, failure_reason = ?, bank_id = ?, needs_signature = ?, authorised = ?, basket_id = ? WHERE id = ?",
                        one.status(),
                        one.failureReason(),
                        one.bankId(),
                        one.needsSignature(),
                        one.authorised(),
                        one.basketId(),
                        one.id())));
    }

    private static Uni<List<Transfer>> select(Sql sql, String select, List<InstructionId> ids) {
        return sql.list(
                        Statement.of(select, (Object) Statement.column(ids, Function.identity())),
                        TransferRepository::read)
                .invoke(found -> {
                    if (found.size() != Set.copyOf(ids).size()) {
                        throw Problem.notFound("transfer");
                    }
                });
    }

    private static Transfer read(Row row) {
        return new Transfer(
                new InstructionId(row.text("id")),
                row.optional("request", json -> Json.read(json, Transfers.Request.class)),
                row.constant("status", InstructionStatus.class),
                row.optional("failure_reason", name -> Json.constant(FailureReason.class, name)),
                row.optionalText("bank_id"),
                row.flag("needs_signature"),
                row.flag("authorised"),
                row.optionalText("basket_id"));
    }
}

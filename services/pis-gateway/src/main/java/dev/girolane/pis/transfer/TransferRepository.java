package dev.girolane.pis.transfer;

import dev.girolane.database.Database;
import dev.girolane.database.Row;
import dev.girolane.database.Rows;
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
            "SELECT id, request::text, status, failure_reason, bank_id, needs_signature, authorised, basket_id, signing::text, approval::text, started::text, lapses FROM transfer ";

    private static final String BY_IDS = SELECT + "WHERE id = ANY (?) ORDER BY id";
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
        return select(database, BY_IDS, List.of(id)).map(found -> found.get(0));
    }

    Uni<List<Transfer>> all(List<InstructionId> ids) {
        return select(database, BY_IDS, ids);
    }

    /** Returns those that a signing may still go on to, which is none once its time is up. */
    Uni<List<Transfer>> ofSigning(String id) {
        return database.list(
                Statement.of(
                        SELECT
                                + "WHERE signing ->> 'id' = ? AND signing IS NOT NULL AND (signing ->> 'until')::timestamptz > ? ORDER BY id",
                        id,
                        clock.instant()),
                TransferRepository::read);
    }

    /** Ends the signing that a transfer is in for all that it covers, because one confirmation would release their whole basket. */
    Uni<?> endSigningOf(InstructionId id) {
        return get(id).chain(known -> known.signing() == null
                        ? Steps.just(List.<Transfer>of())
                        : ofSigning(known.signing().id()))
                .chain(all -> all.isEmpty()
                        ? Steps.done()
                        : change(all.stream().map(Transfer::id).toList(), Transfer::held));
    }

    Uni<Transfer> change(InstructionId id, UnaryOperator<Transfer> rule) {
        return change(List.of(id), rule).map(changed -> changed.get(0));
    }

    Uni<List<Transfer>> change(List<InstructionId> ids, UnaryOperator<Transfer> rule) {
        return database.transaction(transaction -> select(transaction, BY_IDS + " FOR UPDATE", ids)
                .map(locked -> locked.stream().map(rule).toList())
                .call(changed -> update(transaction, changed)));
    }

    private static Uni<Void> update(Sql sql, List<Transfer> changed) {
        return sql.execute(Rows.of(changed)
                        .text("id", Transfer::id)
                        .text("status", Transfer::status)
                        .text("failure_reason", Transfer::failureReason)
                        .text("bank_id", Transfer::bankId)
                        .column("needs_signature", "boolean", Transfer::needsSignature)
                        .column("authorised", "boolean", Transfer::authorised)
                        .text("basket_id", Transfer::basketId)
                        .json("signing", Transfer::signing)
                        .json("approval", Transfer::approval)
                        .json("started", Transfer::started)
                        .column("lapses", "integer", Transfer::lapses)
                        .update("transfer"))
                .replaceWithVoid();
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
        return TransferBuilder.transfer()
                .id(new InstructionId(row.text("id")))
                .status(row.constant("status", InstructionStatus.class))
                .request(row.optional("request", json -> Json.read(json, Transfers.Request.class)))
                .failureReason(row.optional("failure_reason", name -> Json.constant(FailureReason.class, name)))
                .bankId(row.optionalText("bank_id"))
                .needsSignature(row.flag("needs_signature"))
                .authorised(row.flag("authorised"))
                .basketId(row.optionalText("basket_id"))
                .signing(row.optional("signing", json -> Json.read(json, Transfer.Signing.class)))
                .approval(row.optional("approval", json -> Json.read(json, Transfer.Approval.class)))
                .started(row.optional("started", json -> List.of(Json.read(json, Transfer.Started[].class))))
                .lapses(row.integer("lapses"))
                .build();
    }
}

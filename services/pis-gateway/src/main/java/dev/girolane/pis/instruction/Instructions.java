package dev.girolane.pis.instruction;

import dev.girolane.database.Database;
import dev.girolane.database.Row;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.events.Topic;
import dev.girolane.events.id.InstructionId;
import dev.girolane.events.instruction.InstructionStatus;
import dev.girolane.events.instruction.NewInstruction;
import dev.girolane.events.json.Json;
import dev.girolane.events.payment.FailureReason;
import dev.girolane.messaging.Fact;
import dev.girolane.messaging.Outbox;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.function.UnaryOperator;

/** Stores instructions, and an event with every change. */
@Singleton
final class Instructions {
    private static final String SELECT =
            "SELECT request::text, version, status, failure_reason, bank_id, approval_url, withdrawn, created_at FROM instruction WHERE id = ?";

    private final Database database;
    private final Outbox outbox;

    Instructions(Database database, Outbox outbox) {
        this.database = database;
        this.outbox = outbox;
    }

    Uni<Integer> addUnlessKnown(Transaction transaction, NewInstruction request, Instant now) {
        return transaction.execute(
                Statement.of("""
                INSERT INTO instruction (id, request, version, status, created_at) VALUES (?, ?::text::jsonb, 1, ?, ?)
                ON CONFLICT DO NOTHING""", request.id(), Json.write(request), InstructionStatus.CREATED, now));
    }

    Uni<Instruction> get(InstructionId id) {
        return database.first(Statement.of(SELECT, id), Instructions::read)
                .map(found -> found.orElseThrow(() -> Problem.notFound("instruction")));
    }

    Uni<Integer> markWithdrawn(Transaction transaction, InstructionId id) {
        return transaction.execute(Statement.of("UPDATE instruction SET withdrawn = true WHERE id = ?", id));
    }

    Uni<Instruction> change(Transaction transaction, InstructionId id, UnaryOperator<Instruction> rule) {
        return transaction
                .one(Statement.of(SELECT + " FOR UPDATE", id), Instructions::read)
                .chain(before -> {
                    Instruction after = rule.apply(before);
                    return after.equals(before)
                            ? Steps.just(before)
                            : save(transaction, after).replaceWith(after);
                });
    }

    private Uni<Void> save(Transaction transaction, Instruction changed) {
        NewInstruction request = changed.request();
        Fact fact = new Fact(
                Topic.INSTRUCTIONS,
                "instruction." + Json.name(changed.status()),
                request.mode(),
                request.accountId(),
                changed.id().value(),
                request.traceparent(),
                changed.view().withoutApprovalUrl());
        return outbox.write(
                transaction,
                List.of(
                        outbox.insert(fact),
                        Statement.of(
                                "UPDATE instruction SET version = ?, status = ?, failure_reason = ?, bank_id = ?, approval_url = ? WHERE id = ?",
                                changed.version(),
                                changed.status(),
                                changed.failureReason(),
                                changed.bankId(),
                                changed.approvalUrl(),
                                changed.id())));
    }

    private static Instruction read(Row row) {
        return new Instruction(
                row.json("request", NewInstruction.class),
                row.number("version"),
                row.constant("status", InstructionStatus.class),
                row.optional("failure_reason", name -> Json.constant(FailureReason.class, name)),
                row.optionalText("bank_id"),
                row.optional("approval_url", URI::create),
                row.flag("withdrawn"),
                row.instant("created_at"));
    }
}

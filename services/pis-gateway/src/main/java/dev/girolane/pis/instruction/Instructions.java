package dev.girolane.pis.instruction;

import dev.girolane.database.Database;
import dev.girolane.database.GroupCommit;
import dev.girolane.database.GroupCommits;
import dev.girolane.database.Row;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Outbox;
import dev.girolane.messaging.OutboxEvent;
import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.id.InstructionId;
import dev.girolane.model.instruction.NewInstruction;
import dev.girolane.model.json.Json;
import dev.girolane.model.payment.FailureReason;
import dev.girolane.model.payment.InstructionStatus;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Stores instructions, and an event with every change. */
@Singleton
final class Instructions {
    private static final String SELECT =
            "SELECT request::text, version, status, failure_reason, bank_id, approval_url, provisional, withdrawn, withdrawal_answered, created_at FROM instruction WHERE id = ANY (?)";

    private final Database database;
    private final Outbox outbox;
    private final GroupCommit<InstructionId, Optional<Instruction>> reads;

    Instructions(Database database, Outbox outbox, GroupCommits groups) {
        this.database = database;
        this.outbox = outbox;
        this.reads = groups.reading(
                ids -> database.list(
                        Statement.of(SELECT, (Object) Statement.column(ids, InstructionId::value)), Instructions::read),
                Instruction::id);
    }

    /** Returns the stored instruction, which is an earlier one if the id is known. */
    Uni<Instruction> addUnlessKnown(NewInstruction request, Instant now, Statement alongside) {
        Statement insert = Statement.of("""
                INSERT INTO instruction (id, request, version, status, created_at) VALUES (?, ?::text::jsonb, 1, ?, ?)
                ON CONFLICT DO NOTHING""", request.id(), Json.write(request), InstructionStatus.CREATED, now);
        return database.execute(Statement.together(List.of(alongside, insert)))
                .chain(added -> added == 0 ? get(request.id()) : Steps.just(Instruction.created(request, now)));
    }

    Uni<Instruction> get(InstructionId id) {
        return reads.submit(id).map(found -> found.orElseThrow(() -> Problem.notFound("instruction")));
    }

    Uni<Integer> markWithdrawn(Transaction transaction, InstructionId id) {
        return transaction.execute(Statement.of("UPDATE instruction SET withdrawn = true WHERE id = ?", id));
    }

    Uni<Integer> markWithdrawalAnswered(InstructionId id) {
        return database.execute(Statement.of("UPDATE instruction SET withdrawal_answered = true WHERE id = ?", id));
    }

    /** Applies a rule with optimistic locking. If another change came first, the rule is applied again to its result. */
    Uni<Instruction> change(Instruction known, UnaryOperator<Instruction> rule) {
        Instruction after = rule.apply(known);
        return after.equals(known)
                ? Steps.just(known)
                : save(known, after)
                        .chain(saved ->
                                saved == 0 ? get(known.id()).chain(newer -> change(newer, rule)) : Steps.just(after));
    }

    private Uni<Integer> save(Instruction before, Instruction changed) {
        NewInstruction request = changed.request();
        OutboxEvent outboxEvent = new OutboxEvent(
                switch (changed.status()) {
                    case CREATED -> EventType.INSTRUCTION_CREATED;
                    case AWAITING_APPROVAL -> EventType.INSTRUCTION_AWAITING_APPROVAL;
                    case ACCEPTED -> EventType.INSTRUCTION_ACCEPTED;
                    case UNKNOWN -> EventType.INSTRUCTION_UNKNOWN;
                    case EXECUTED -> EventType.INSTRUCTION_EXECUTED;
                    case FAILED -> EventType.INSTRUCTION_FAILED;
                    case ABANDONED -> EventType.INSTRUCTION_ABANDONED;
                },
                request.mode(),
                request.accountId(),
                changed.id().value(),
                request.traceparent(),
                changed.view().withoutApprovalUrl());
        Statement update = Statement.of(
                "UPDATE instruction SET version = ?, status = ?, provisional = ?, failure_reason = ?, bank_id = ?, approval_url = ? WHERE id = ? AND version = ?",
                changed.version(),
                changed.status(),
                changed.provisional(),
                changed.failureReason(),
                changed.bankId(),
                changed.approvalUrl(),
                changed.id(),
                before.version());
        return database.execute(outbox.insertIfWritten(update, outboxEvent)).invoke(outbox::committed);
    }

    private static Instruction read(Row row) {
        return InstructionBuilder.instruction()
                .request(row.json("request", NewInstruction.class))
                .version(row.number("version"))
                .status(row.constant("status", InstructionStatus.class))
                .createdAt(row.instant("created_at"))
                .provisional(row.flag("provisional"))
                .failureReason(row.optional("failure_reason", name -> Json.constant(FailureReason.class, name)))
                .bankId(row.optionalText("bank_id"))
                .approvalUrl(row.optional("approval_url", URI::create))
                .withdrawn(row.flag("withdrawn"))
                .withdrawalAnswered(row.flag("withdrawal_answered"))
                .build();
    }
}

package dev.girolane.collections.debit;

import dev.girolane.collections.bank.account.Correction;
import dev.girolane.collections.bank.account.Corrections;
import dev.girolane.collections.bank.account.Reach;
import dev.girolane.collections.books.debit.DebitLookups;
import dev.girolane.collections.books.payment.ChangePayment;
import dev.girolane.collections.core.debit.DebitBlockId;
import dev.girolane.collections.core.payment.DebitRules;
import dev.girolane.collections.outbound.Pain002;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.debit.DebitStatus;
import dev.girolane.model.id.DebitBatchId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.json.Json;
import dev.girolane.money.CreditorReference;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** Fails the debits that the bank will not collect. Hearing of one twice changes nothing. */
@Singleton
public final class RejectDebits {
    private static final int AT_ONCE = 1_000;

    private final Database database;
    private final DebitBatches batches;
    private final BatchWork work;
    private final ChangePayment changer;
    private final DebitLookups lookups;
    private final Corrections corrections;
    private final Clock clock;

    @Schema(name = "DebitStatusReportResult")
    public record Result(
            DebitBatchId batchId,

            @Schema(description = "The payments whose debits this made fail, one by one.")
            List<PaymentId> failed,

            @Schema(description = "How many debits are in the blocks or the file that it refuses whole.")
            long refusedWhole) {}

    RejectDebits(
            Database database,
            DebitBatches batches,
            BatchWork work,
            ChangePayment changer,
            DebitLookups lookups,
            Corrections corrections,
            Clock clock) {
        this.database = database;
        this.batches = batches;
        this.work = work;
        this.changer = changer;
        this.lookups = lookups;
        this.corrections = corrections;
        this.clock = clock;
    }

    public Uni<Result> importReport(Reach reach, byte[] file) {
        return importReport(reach, Pain002.read(file));
    }

    public Uni<Result> importReport(Reach reach, Pain002 report) {
        return batches.get(reach, new DebitBatchId(report.batchId()))
                .onFailure(failure -> failure instanceof Problem problem && problem.status() == 404)
                .transform(unknown ->
                        Problem.invalid("body", "has an OrgnlMsgId that is none of your debit batches' in this mode"))
                .chain(batch -> batches.blocks(database, batch.id())
                        .chain(blocks -> apply(batch, blocks, Refusals.in(report, blocks))));
    }

    /** For a bank that tells of a reject only in its online banking, or by letter. */
    Uni<Void> byHand(Caller caller, DebitBatchId id, PaymentId payment, String code) {
        return batches.get(Reach.toChange(caller), id)
                .chain(batch -> database.transaction(transaction -> statusOf(transaction, id, payment)
                        .invoke(status -> {
                            if (status != DebitStatus.SUBMITTED && status != DebitStatus.REJECTED) {
                                throw Problem.conflict(
                                        "not_submitted",
                                        "This debit is " + Json.name(status)
                                                + ". If it came back after it was booked, the statement will show that.");
                            }
                        })
                        .chain(() -> change(
                                transaction,
                                batch,
                                List.of(new ChangePayment.Ruling(
                                        payment, own -> DebitRules.rejectByHand(own, id, code, clock.instant())))))
                        .chain(failed -> Steps.each(
                                failed,
                                one -> corrections.note(
                                        transaction,
                                        batch.account(),
                                        caller,
                                        Correction.Action.DEBIT_REJECTED,
                                        one,
                                        List.of())))));
    }

    Uni<Void> undo(Caller caller, DebitBatchId id, PaymentId payment) {
        return batches.get(Reach.toChange(caller), id)
                .chain(batch -> database.transaction(transaction -> batches.lock(transaction, id)
                        .invoke(locked -> {
                            if (locked.filter(open -> open.cancelledAt() == null)
                                    .isEmpty()) {
                                throw Problem.conflict(
                                        "batch_cancelled",
                                        "This batch is cancelled, so none of its debits awaits money.");
                            }
                        })
                        .chain(() -> statusOf(transaction, id, payment))
                        .chain(() -> change(
                                transaction,
                                batch,
                                List.of(new ChangePayment.Ruling(payment, own -> DebitRules.undoReject(own, id)))))
                        .chain(undone -> Steps.each(
                                undone,
                                one -> corrections.note(
                                        transaction,
                                        batch.account(),
                                        caller,
                                        Correction.Action.DEBIT_REJECT_UNDONE,
                                        one,
                                        List.of())))));
    }

    private static Uni<DebitStatus> statusOf(Transaction transaction, DebitBatchId batch, PaymentId payment) {
        return transaction
                .first(
                        Statement.of("SELECT status FROM debit WHERE payment_id = ? AND batch_id = ?", payment, batch),
                        row -> row.constant("status", DebitStatus.class))
                .map(found ->
                        found.orElseThrow(() -> Problem.invalid("payment_id", "must be a payment in this batch")));
    }

    private Uni<Result> apply(StoredBatch batch, List<DebitBlock> blocks, Refusals refusals) {
        long whole = blocks.stream()
                .filter(block -> refusals.blocks().containsKey(block.id()))
                .mapToLong(DebitBlock::count)
                .sum();
        List<PaymentId> failed = new ArrayList<>();
        return rulings(batch, refusals.debits())
                .chain(all -> Multi.createFrom()
                        .iterable(all)
                        .group()
                        .intoLists()
                        .of(AT_ONCE)
                        .onItem()
                        .transformToUniAndConcatenate(
                                some -> database.transaction(transaction -> change(transaction, batch, some)))
                        .invoke(some -> failed.addAll(some))
                        .onItem()
                        .ignoreAsUni())
                .chain(() -> whole == 0 ? Steps.done() : refuseBlocks(batch, refusals.blocks()))
                .replaceWith(() -> new Result(batch.id(), failed, whole));
    }

    private Uni<List<ChangePayment.Ruling>> rulings(StoredBatch batch, Map<String, String> codes) {
        Map<CreditorReference, String> byPayment = new HashMap<>();
        codes.forEach((id, code) -> CreditorReference.findIn(id).forEach(reference -> byPayment.put(reference, code)));
        return database.list(
                Statement.of("""
                SELECT id, transfer_reference FROM payment WHERE transfer_reference = ANY (?)
                AND EXISTS (SELECT FROM debit WHERE payment_id = payment.id AND batch_id || '' = ?) ORDER BY id""", Statement.column(byPayment.keySet(), Function.identity()), batch.id()), row -> {
                    String code = byPayment.get(new CreditorReference(row.text("transfer_reference")));
                    return new ChangePayment.Ruling(
                            new PaymentId(row.text("id")),
                            payment -> DebitRules.reject(payment, batch.id(), code, false, clock.instant()));
                });
    }

    /** A credit for what the batch now awaits may already be in suspense. */
    private Uni<List<PaymentId>> change(
            Transaction transaction, StoredBatch batch, List<ChangePayment.Ruling> rulings) {
        return changer.applyAll(transaction, rulings)
                .map(changes -> changes.stream()
                        .filter(one -> one.change().event() != null)
                        .map(one -> one.before().id())
                        .toList())
                .call(() -> lookups.lookForSums(transaction, batch.account(), batch.mode()));
    }

    private Uni<Void> refuseBlocks(StoredBatch batch, Map<DebitBlockId, String> blocks) {
        return database.transaction(transaction -> batches.lock(transaction, batch.id())
                        .chain(() -> Steps.each(
                                blocks.entrySet(),
                                block -> batches.noteRefusal(transaction, block.getKey(), block.getValue())))
                        .chain(() -> work.schedule(transaction, batch)))
                .chain(() -> work.begin(batch.id()));
    }
}

package dev.girolane.collections.outbound;

import static dev.girolane.model.outbound.OutboundStatus.COMPLETED;
import static dev.girolane.model.payment.PaymentStatus.CANCELLED;

import dev.girolane.collections.bank.client.TransferClient;
import dev.girolane.collections.bank.order.Uploads;
import dev.girolane.collections.books.journal.Books;
import dev.girolane.collections.books.journal.Locks;
import dev.girolane.collections.books.outbound.OutboundRepository;
import dev.girolane.collections.core.journal.Journal;
import dev.girolane.collections.core.journal.UnaskedRefunds;
import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.id.InstructionId;
import dev.girolane.model.instruction.Transfers;
import dev.girolane.model.outbound.OutboundStatus;
import dev.girolane.model.payment.InstructionStatus;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.eclipse.microprofile.rest.client.inject.RestClient;
import org.jspecify.annotations.Nullable;

/** Frees the money of a batch that never reached the bank. If one of its debits comes after all, sending stops. */
@Singleton
final class CancelBatch {
    private final Database database;
    private final OutboundRepository outbounds;
    private final Batches batches;
    private final Books books;
    private final TransferClient pis;
    private final Uploads uploads;

    CancelBatch(
            Database database,
            OutboundRepository outbounds,
            Batches batches,
            Books books,
            @RestClient TransferClient pis,
            Uploads uploads) {
        this.uploads = uploads;
        this.database = database;
        this.outbounds = outbounds;
        this.batches = batches;
        this.books = books;
        this.pis = pis;
    }

    /** Cancelling twice is no error. */
    Uni<Batch> cancel(Caller caller, Batch batch, boolean notAtBank) {
        uploads.requireMayVouch(caller, notAtBank);
        return outbounds
                .inBatch(database, batch.id())
                .invoke(items -> items.stream()
                        .filter(item -> hasLeft(batch, item))
                        .findFirst()
                        .ifPresent(left -> {
                            throw notCancellable(left);
                        }))
                .call(() -> uploads.takeBack(Batches.TABLE, batch.id().value(), notAtBank))
                .call(items -> batch.filePath() == null ? Steps.each(items, this::requireUnsigned) : Steps.done())
                .chain(items -> cancel(batch, new Locks().outbounds(items), items))
                .chain(() -> batches.get(caller.mode(), batch.id()));
    }

    /**
     * Foresees a refusal and changes nothing. The bank is asked about one item only: a batch is signed all at once, or in the order of
     * its instructions, so the first that is still pending is signed if any is.
     */
    Uni<CancellationCheck> check(Batch batch) {
        return outbounds.inBatch(database, batch.id()).chain(items -> {
            if (items.stream().anyMatch(item -> hasLeft(batch, item))) {
                return Steps.just(new CancellationCheck(CancellationCheck.Refusal.NOT_CANCELLABLE));
            }
            return items.stream()
                    .filter(item -> item.status() == OutboundStatus.PENDING)
                    .map(Outbound::instruction)
                    .min(Comparator.comparing(InstructionId::value))
                    .map(first -> pis.state(first)
                            .map(state -> new CancellationCheck(refusalAt(state)))
                            .onFailure()
                            .recoverWithItem(new CancellationCheck(CancellationCheck.Refusal.BANK_UNAVAILABLE)))
                    .orElseGet(() -> Steps.just(new CancellationCheck(null)));
        });
    }

    private Uni<Void> cancel(Batch batch, Locks locks, List<Outbound> items) {
        return books.termsFor(locks, Set.of())
                .chain(termsCache -> database.transaction(transaction -> books.open(transaction, locks, termsCache)
                        .chain(journal -> cancel(transaction, journal, batch, items))));
    }

    private Uni<Void> cancel(Transaction transaction, Journal journal, Batch batch, List<Outbound> items) {
        items.forEach(item -> cancel(journal, batch, journal.outbound(item.id())));
        return batches.noteCancellation(transaction, batch.id(), journal.now())
                .chain(() -> uploads.requireNone(transaction, batch.id().value()))
                .chain(() -> books.store(transaction, journal));
    }

    private Uni<?> requireUnsigned(Outbound item) {
        return item.status() != OutboundStatus.PENDING
                ? Steps.done()
                : pis.state(item.instruction()).invoke(state -> {
                    CancellationCheck.Refusal refusal = refusalAt(state);
                    if (refusal == CancellationCheck.Refusal.BANK_UNAVAILABLE) {
                        throw new Problem(
                                503,
                                "bank_unavailable",
                                "The bank does not say whether " + item.id()
                                        + " is signed. Try again when it answers.");
                    }
                    if (refusal == CancellationCheck.Refusal.NOT_CANCELLABLE) {
                        throw notCancellable(item);
                    }
                });
    }

    private static CancellationCheck.@Nullable Refusal refusalAt(Transfers.State state) {
        if (state.gotNoAnswer()) {
            return CancellationCheck.Refusal.BANK_UNAVAILABLE;
        }
        boolean signed = state.status() == InstructionStatus.ACCEPTED || state.status() == InstructionStatus.EXECUTED;
        return signed ? CancellationCheck.Refusal.NOT_CANCELLABLE : null;
    }

    /** An item of a file counts as sent from when the file is made, and any other only once it is signed. */
    private static boolean hasLeft(Batch batch, Outbound item) {
        return switch (item.status()) {
            case PENDING, CANCELLED, FAILED -> false;
            case SENT -> batch.filePath() == null;
            case COMPLETED, RETURNED -> true;
        };
    }

    private static void cancel(Journal journal, Batch batch, Outbound item) {
        if (hasLeft(batch, item)) {
            throw notCancellable(item);
        }
        UnaskedRefunds.cancelWithBatch(journal, item.id());
    }

    private static Problem notCancellable(Outbound item) {
        return Problem.conflict(
                "not_cancellable", "The bank has accepted " + item.id() + ", so this batch did reach it.");
    }
}

package dev.girolane.collections.outbound;

import static dev.girolane.model.outbound.OutboundStatus.COMPLETED;
import static dev.girolane.model.payment.PaymentStatus.CANCELLED;

import dev.girolane.collections.bank.client.TransferClient;
import dev.girolane.collections.books.journal.Books;
import dev.girolane.collections.books.journal.Locks;
import dev.girolane.collections.books.outbound.OutboundRepository;
import dev.girolane.collections.core.journal.Journal;
import dev.girolane.collections.core.journal.UnaskedRefunds;
import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.Mode;
import dev.girolane.model.outbound.OutboundStatus;
import dev.girolane.model.payment.InstructionStatus;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Set;
import org.eclipse.microprofile.rest.client.inject.RestClient;

/** Frees the money of a batch that never reached the bank. If one of its debits comes after all, sending stops. */
@Singleton
final class CancelBatch {
    private final Database database;
    private final OutboundRepository outbounds;
    private final Batches batches;
    private final Books books;
    private final TransferClient pis;

    CancelBatch(
            Database database,
            OutboundRepository outbounds,
            Batches batches,
            Books books,
            @RestClient TransferClient pis) {
        this.database = database;
        this.outbounds = outbounds;
        this.batches = batches;
        this.books = books;
        this.pis = pis;
    }

    /** Cancelling twice is no error. */
    Uni<Batch> cancel(Mode mode, Batch batch) {
        return outbounds
                .inBatch(database, batch.id())
                .call(items -> batch.filePath() == null ? Steps.each(items, this::requireUnsigned) : Steps.done())
                .chain(items -> cancel(batch, new Locks().outbounds(items), items))
                .chain(() -> batches.get(mode, batch.id()));
    }

    private Uni<Void> cancel(Batch batch, Locks locks, List<Outbound> items) {
        return books.termsFor(locks, Set.of())
                .chain(termsCache -> database.transaction(transaction -> books.open(transaction, locks, termsCache)
                        .chain(journal -> cancel(transaction, journal, batch, items))));
    }

    private Uni<Void> cancel(Transaction transaction, Journal journal, Batch batch, List<Outbound> items) {
        items.forEach(item -> cancel(journal, batch, journal.outbound(item.id())));
        return batches.noteCancellation(transaction, batch.id(), journal.now())
                .chain(() -> books.store(transaction, journal));
    }

    private Uni<?> requireUnsigned(Outbound item) {
        return item.status() != OutboundStatus.PENDING
                ? Steps.done()
                : pis.state(item.instruction()).invoke(state -> {
                    if (state.gotNoAnswer()) {
                        throw new Problem(
                                503,
                                "bank_unavailable",
                                "The bank does not say whether " + item.id()
                                        + " is signed. Try again when it answers.");
                    }
                    if (state.status() == InstructionStatus.ACCEPTED || state.status() == InstructionStatus.EXECUTED) {
                        throw hasLeft(item);
                    }
                });
    }

    /** An item of a file counts as sent from when the file is made, and any other only once it is signed. */
    private static void cancel(Journal journal, Batch batch, Outbound item) {
        boolean left = switch (item.status()) {
            case PENDING, CANCELLED, FAILED -> false;
            case SENT -> batch.filePath() == null;
            case COMPLETED, RETURNED -> true;
        };
        if (left) {
            throw hasLeft(item);
        }
        UnaskedRefunds.cancelWithBatch(journal, item.id());
    }

    private static Problem hasLeft(Outbound item) {
        return Problem.conflict(
                "not_cancellable", "The bank has accepted " + item.id() + ", so this batch did reach it.");
    }
}

package dev.girolane.collections.payin.payment;

import dev.girolane.collections.books.payment.PaymentRepository;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.database.Database;
import dev.girolane.database.GroupCommit;
import dev.girolane.database.GroupCommits;
import dev.girolane.model.id.PaymentId;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.function.Predicate;

/** Merchants and checkouts poll payments, so those that are asked for at the same time are read by one query. */
@Singleton
public final class ReadPayment {
    private final GroupCommit<PaymentId, Optional<Payment>> reads;

    ReadPayment(Database database, PaymentRepository payments, GroupCommits groups) {
        this.reads = groups.reading(ids -> payments.all(database, ids), Payment::id);
    }

    /** Reads a payment whoever owns it, for the payer, whose only credential is its id. */
    public Uni<Payment> any(PaymentId id) {
        return read(id, payment -> true);
    }

    Uni<Payment> own(Caller caller, PaymentId id) {
        return read(
                id, payment -> payment.terms().account().equals(caller.accountId()) && payment.mode() == caller.mode());
    }

    private Uni<Payment> read(PaymentId id, Predicate<Payment> allowed) {
        return reads.submit(id).map(found -> found.filter(allowed).orElseThrow(() -> Problem.notFound("payment")));
    }
}

package dev.girolane.collections.debit.sandbox;

import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.books.journal.Books;
import dev.girolane.collections.books.journal.Locks;
import dev.girolane.collections.books.payment.PaymentRepository;
import dev.girolane.collections.core.debit.Debit;
import dev.girolane.collections.core.journal.DirectDebits;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.collections.debit.DebitBatches;
import dev.girolane.collections.debit.SandboxBatches;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.model.debit.DebitScheme;
import dev.girolane.model.debit.DebitStatus;
import dev.girolane.model.debit.SandboxDebits;
import dev.girolane.model.id.DebitBatchId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Set;

/** Takes one payment's debit to an outcome at once, through the same file and the same statement as any other. */
@Singleton
final class SimulateDebit {
    private final Database database;
    private final PaymentRepository payments;
    private final CollectionAccounts accounts;
    private final SandboxBatches maker;
    private final DebitBatches batches;
    private final SubmitDebits bank;
    private final Books books;

    SimulateDebit(
            Database database,
            PaymentRepository payments,
            CollectionAccounts accounts,
            SandboxBatches maker,
            DebitBatches batches,
            SubmitDebits bank,
            Books books) {
        this.database = database;
        this.payments = payments;
        this.accounts = accounts;
        this.maker = maker;
        this.batches = batches;
        this.bank = bank;
        this.books = books;
    }

    Uni<Payment> run(Caller caller, PaymentId id, SandboxDebit request) {
        request.check();
        return payments.getOwn(database, caller, id)
                .call(payment -> request.outcome() == SandboxDebit.Outcome.RELEASE
                        ? release(payment)
                        : atTheBank(payment, request))
                .chain(() -> payments.get(database, id));
    }

    private Uni<Void> atTheBank(Payment payment, SandboxDebit request) {
        Debit debit = payment.debitThatIs(DebitStatus.SUBMITTED)
                .or(() -> payment.debitThatIs(DebitStatus.COLLECTED))
                .or(() -> payment.debitThatIs(DebitStatus.SCHEDULED))
                .orElseThrow(() -> Problem.conflict(
                        "no_debit", "This payment has no direct debit that is scheduled, submitted or collected."));
        if (request.outcome() == SandboxDebit.Outcome.REFUND
                && payment.debitTerms().scheme() == DebitScheme.B2B) {
            throw Problem.invalid("outcome", "must not be refund for a B2B debit, whose payer has no right to one");
        }
        return accounts.get(payment.terms().collectionAccount())
                .call(bank::requireAtSandboxBank)
                .chain(account -> batchOf(account, payment, debit)
                        .call(batch -> debit.status() == DebitStatus.COLLECTED ? Steps.done() : submitIfAlone(batch))
                        .chain(batch -> bank.decide(
                                account,
                                batch,
                                request.about(debit.endToEndId(payment.terms().transferReference())))));
    }

    private Uni<DebitBatchId> batchOf(CollectionAccount account, Payment payment, Debit debit) {
        return debit.filed() != null
                ? Steps.just(debit.filed().batch())
                : database.transaction(transaction -> maker.ofOne(transaction, account, payment, debit))
                        .map(
                                made -> made.orElseThrow(
                                        () -> Problem.conflict(
                                                "nothing_due",
                                                "This debit cannot be collected now: its mandate has ended, its payer is paying another way, or the operator does not allow it.")));
    }

    /** A batch with other debits, which may be other merchants', goes to the bank when whoever made it says so. */
    private Uni<?> submitIfAlone(DebitBatchId id) {
        return batches.show(SubmitDebits.ANY, id)
                .chain(batch -> batch.count() == 1
                        ? bank.submit(SubmitDebits.ANY, id, SandboxDebits.Booking.SINGLE, SubmitDebits.When.AS_DECIDED)
                                .replaceWithVoid()
                        : Steps.done());
    }

    private Uni<Void> release(Payment payment) {
        if (payment.debitBooking().isEmpty()) {
            throw Problem.conflict(
                    "not_collected",
                    "This payment has not settled by direct debit. Collect it, and wait until it has.");
        }
        Locks locks = new Locks().payments(List.of(payment.id()));
        return books.termsFor(locks, Set.of())
                .chain(terms -> database.transaction(transaction -> books.open(transaction, locks, terms)
                        .invoke(journal -> DirectDebits.release(journal, payment.id()))
                        .chain(journal -> books.store(transaction, journal))));
    }
}

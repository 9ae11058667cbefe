package dev.girolane.collections.debit;

import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.collections.core.debit.Debit;
import dev.girolane.collections.core.debit.DebitDays;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.debit.DebitScheme;
import dev.girolane.model.id.DebitBatchId;
import dev.girolane.model.id.PaymentId;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/** Makes the batches that nobody asks for in the sandbox, each in one transaction. */
@Singleton
public final class SandboxBatches {
    private static final int AT_ONCE = 1_000;

    private final DebitBatches batches;
    private final DueDebits due;
    private final GatherDebits gatherer;
    private final Clock clock;

    SandboxBatches(DebitBatches batches, DueDebits due, GatherDebits gatherer, Clock clock) {
        this.batches = batches;
        this.due = due;
        this.gatherer = gatherer;
        this.clock = clock;
    }

    /** Answers none if the payment's debit cannot be collected now. */
    public Uni<Optional<DebitBatchId>> ofOne(
            Transaction transaction, CollectionAccount account, Payment payment, Debit debit) {
        LocalDate first = account.earliestDebitDay(clock.instant());
        StoredBatch batch =
                batch(account, payment.debitTerms().scheme(), first, DebitDays.notBefore(first, debit.day()));
        return due.only(transaction, batch, payment.id()).chain(ids -> gather(transaction, batch, ids));
    }

    /** Takes debits whose day has come. The sandbox bank needs no day ahead, so they keep it. */
    public Uni<Optional<DebitBatchId>> ofToday(Transaction transaction, CollectionAccount account, DebitScheme scheme) {
        LocalDate today = DebitDays.today(clock.instant());
        StoredBatch batch = batch(account, scheme, today, today);
        return due.next(transaction, batch, AT_ONCE).chain(ids -> gather(transaction, batch, ids));
    }

    private Uni<Optional<DebitBatchId>> gather(Transaction transaction, StoredBatch batch, List<PaymentId> ids) {
        return ids.isEmpty()
                ? Steps.just(Optional.empty())
                : batches.add(transaction, batch)
                        .chain(() -> gatherer.only(transaction, batch, ids))
                        .map(any -> any ? Optional.of(batch.id()) : Optional.empty());
    }

    private StoredBatch batch(CollectionAccount account, DebitScheme scheme, LocalDate first, LocalDate last) {
        Instant now = clock.instant();
        return new StoredBatch(
                DebitBatchId.next(now),
                account.mode(),
                account.id(),
                scheme,
                Creditor.of(account),
                first,
                last,
                "",
                now,
                null,
                null);
    }
}

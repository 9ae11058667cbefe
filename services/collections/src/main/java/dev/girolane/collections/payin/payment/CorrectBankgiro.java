package dev.girolane.collections.payin.payment;

import dev.girolane.collections.bank.account.BankgiroListener;
import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.books.payment.ChangePayment;
import dev.girolane.collections.books.payment.PaymentRepository;
import dev.girolane.collections.core.payment.Change;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Job;
import dev.girolane.messaging.JobQueue;
import dev.girolane.messaging.Jobs;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.PaymentId;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives a collection account's unpaid payments the Bankgiro number that it has now. */
@Singleton
@Startup
final class CorrectBankgiro implements BankgiroListener {
    private static final int AT_ONCE = 500;

    /** Other replicas go on making payments with the old number for up to ten seconds. */
    private static final Duration LAST_LOOK = Duration.ofSeconds(15);

    private final Database database;
    private final CollectionAccounts accounts;
    private final PaymentRepository payments;
    private final ChangePayment changer;
    private final JobQueue queue;

    CorrectBankgiro(
            Database database,
            CollectionAccounts accounts,
            PaymentRepository payments,
            ChangePayment changer,
            Jobs jobs) {
        this.database = database;
        this.accounts = accounts;
        this.payments = payments;
        this.changer = changer;
        this.queue = jobs.queue("correct-bankgiro", Duration.ofMinutes(1), this::run);
    }

    @Override
    public Uni<Void> changed(Transaction transaction, CollectionAccountId account) {
        return queue.schedule(transaction, account, Duration.ZERO);
    }

    private Uni<Job.Next> run(Job job) {
        return accounts.get(new CollectionAccountId(job.subject()))
                .chain(account -> payments.withOtherBankgiro(database, account.id(), account.bankgiro(), AT_ONCE)
                        .call(found -> found.isEmpty() ? Steps.done() : correct(found, account.bankgiro())))
                .map(found -> found.isEmpty() && job.runs() > 1
                        ? Job.Next.NEVER
                        : Job.Next.after(found.size() == AT_ONCE ? Duration.ZERO : LAST_LOOK));
    }

    private Uni<?> correct(List<PaymentId> ids, @Nullable String bankgiro) {
        List<ChangePayment.Ruling> rulings = ids.stream()
                .map(id -> new ChangePayment.Ruling(id, payment -> Change.quietly(payment.withBankgiro(bankgiro))))
                .toList();
        return database.transaction(transaction -> changer.applyAll(transaction, rulings)
                .chain(changed -> transaction.execute(payments.updateDetails(
                        changed.stream().map(one -> one.change().payment()).toList()))));
    }
}

package dev.girolane.collections.payin.payment;

import dev.girolane.collections.bank.account.BankgiroListener;
import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.books.payment.ChangePayment;
import dev.girolane.collections.books.payment.PaymentRepository;
import dev.girolane.collections.core.payment.Change;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Job;
import dev.girolane.messaging.JobQueue;
import dev.girolane.messaging.Jobs;
import dev.girolane.messaging.NowAndLater;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.schedule.Billing;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;

/** Gives the payments that still ask for a transfer the Bankgiro number that their collection account has now. */
@Singleton
@Startup
final class CorrectBankgiro implements BankgiroListener {
    /** Other replicas go on making payments with the old number for up to ten seconds. */
    private static final Duration LAST_LOOK = Duration.ofSeconds(15);

    // A cycle is asked for after its payment has expired too.
    private static final String OUTDATED = """
            SELECT payment.id FROM payment JOIN collection_account account ON account.id = collection_account_id
            WHERE account.id = ? AND details #>> '{payee,bankgiro}' IS DISTINCT FROM bankgiro AND payment.status <> 'settled'
              AND (payment.status IN ('pending', 'processing', 'partially_paid') OR (payment.status = 'failed' AND expires_at > ?)
                   OR (payment.status IN ('failed', 'expired') AND details -> 'metadata' -> ?::text IS NOT NULL))""";

    private final Database database;
    private final CollectionAccounts accounts;
    private final PaymentRepository payments;
    private final ChangePayment changer;
    private final Clock clock;
    private final NowAndLater searches;
    private final JobQueue corrections;

    CorrectBankgiro(
            Database database,
            CollectionAccounts accounts,
            PaymentRepository payments,
            ChangePayment changer,
            Jobs jobs,
            Clock clock) {
        this.database = database;
        this.accounts = accounts;
        this.payments = payments;
        this.changer = changer;
        this.clock = clock;
        this.corrections =
                jobs.queue("correct-bankgiro", Duration.ofSeconds(20), job -> correct(new PaymentId(job.subject())));
        this.searches = new NowAndLater(jobs, "find-old-bankgiro", LAST_LOOK);
        searches.runWith(job -> search(new CollectionAccountId(job.subject())));
    }

    @Override
    public Uni<Void> changed(Transaction transaction, CollectionAccountId account) {
        return searches.schedule(transaction, account);
    }

    /** No index has an account's payments, so they are all read, once. */
    private Uni<Job.Next> search(CollectionAccountId account) {
        return database.transaction(transaction -> transaction
                        .execute(Statement.of("SELECT set_config('statement_timeout', '9min', true)"))
                        .chain(() -> transaction.execute(corrections.schedulingAll(
                                Statement.of(OUTDATED, account, clock.instant(), Billing.SCHEDULE_KEY)))))
                .invoke(() -> corrections.scheduled(Duration.ZERO))
                .replaceWith(Job.Next.NEVER);
    }

    private Uni<Job.Next> correct(PaymentId id) {
        return payments.get(database, id)
                .chain(known -> accounts.get(known.terms().collectionAccount()))
                .chain(account -> database.transaction(transaction -> changer.apply(
                                transaction, id, payment -> Change.quietly(payment.withBankgiro(account.bankgiro())))
                        .chain(corrected -> transaction.execute(payments.updateDetails(corrected)))))
                .replaceWith(Job.Next.NEVER);
    }
}

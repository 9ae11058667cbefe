package dev.girolane.collections.debit.sandbox;

import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.bank.client.BankDirectory;
import dev.girolane.collections.debit.SandboxBatches;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.database.Workers;
import dev.girolane.messaging.Job;
import dev.girolane.messaging.JobQueue;
import dev.girolane.messaging.Jobs;
import dev.girolane.model.Mode;
import dev.girolane.model.debit.DebitScheme;
import dev.girolane.model.debit.SandboxDebits;
import dev.girolane.model.id.DebitBatchId;
import dev.girolane.web.problem.Problem;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Collects what merchants have scheduled on the operator's accounts at the sandbox bank, where nobody makes batches for them. */
@Singleton
@Startup
final class CollectSandboxDebits {
    private final Database database;
    private final CollectionAccounts accounts;
    private final SandboxBatches maker;
    private final JobQueue submissions;

    CollectSandboxDebits(
            Database database,
            CollectionAccounts accounts,
            SandboxBatches maker,
            SubmitDebits bank,
            Jobs jobs,
            Workers workers,
            @ConfigProperty(name = "girolane.sandbox-bank-url") Optional<String> sandboxBank) {
        this.database = database;
        this.accounts = accounts;
        this.maker = maker;
        this.submissions = jobs.queue(
                "submit-sandbox-debits",
                Duration.ofSeconds(40),
                job -> bank.submit(
                                SubmitDebits.ANY,
                                new DebitBatchId(job.subject()),
                                SandboxDebits.Booking.SUM,
                                SubmitDebits.When.NOW)
                        .replaceWith(Job.Next.NEVER)
                        // The operator may have cancelled it meanwhile.
                        .onFailure(failure -> failure instanceof Problem problem && problem.status() < 500)
                        .recoverWithItem(Job.Next.NEVER));
        if (sandboxBank.isPresent()) {
            workers.add("the sandbox's direct debits", Duration.ofMinutes(5), this::batchWhatIsDue);
        }
    }

    /** Answers whether there may be more. */
    Uni<Boolean> batchWhatIsDue() {
        return accounts.verified(SubmitDebits.ANY)
                .chain(all -> Steps.collect(
                        all.stream().filter(CollectSandboxDebits::isLeftToUs).toList(), this::batch))
                .map(made -> made.contains(true));
    }

    private Uni<Boolean> batch(CollectionAccount account) {
        return Steps.collect(
                        List.of(DebitScheme.values()),
                        scheme -> database.transaction(transaction -> maker.ofToday(transaction, account, scheme)
                                .call(made -> Steps.ifPresent(
                                        made,
                                        id -> submissions.schedule(transaction, id, Mode.SANDBOX, Duration.ZERO)))))
                .map(made -> made.stream().anyMatch(Optional::isPresent));
    }

    private static boolean isLeftToUs(CollectionAccount account) {
        return account.creditorId() != null
                && account.feed() == CollectionAccount.Feed.BANK
                && BankDirectory.SANDBOX_BANK.equals(account.bic());
    }
}

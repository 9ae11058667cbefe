package dev.girolane.collections.books.debit;

import dev.girolane.collections.core.journal.Matcher;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Job;
import dev.girolane.messaging.JobQueue;
import dev.girolane.messaging.Jobs;
import dev.girolane.model.Mode;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** What posting a statement needs to know of direct debits. */
@Singleton
public final class DebitLookups {
    /** More than a payer can claim back: a debit each week for thirteen months. */
    private static final int MOST_OF_A_MANDATE = 60;

    private final JobQueue sharing;

    DebitLookups(Jobs jobs) {
        this.sharing = jobs.queue("share-debit-sums", Duration.ofSeconds(40));
    }

    /** The job posts entries itself, so what runs it cannot be known here. */
    public void shareWith(Job.Handler handler) {
        sharing.runWith(handler);
    }

    /** Has the credits in an account's suspense held against its batches. */
    public Uni<Void> lookForSums(Transaction transaction, CollectionAccountId account, Mode mode) {
        return sharing.schedule(transaction, account, mode, Duration.ZERO);
    }

    /** The payments that entries may be about which name a mandate and no payment. */
    public Uni<List<PaymentId>> underMandatesIn(Sql sql, CollectionAccountId account, List<BankEntry> entries) {
        String[] references = entries.stream()
                .filter(entry -> Matcher.references(entry, Map.of()).isEmpty())
                .flatMap(entry -> Stream.ofNullable(entry.debit()))
                .flatMap(marks -> Stream.ofNullable(marks.mandateReference()))
                .map(reference -> reference.toUpperCase(Locale.ROOT))
                .distinct()
                .toArray(String[]::new);
        return references.length == 0
                ? Steps.just(List.of())
                : sql.list(
                        Statement.of(
                                """
                SELECT payment_id FROM unnest(?::text[]) asked, LATERAL (
                    SELECT payment_id FROM debit WHERE mandate_reference = asked AND collection_account_id = ? AND batch_id IS NOT NULL
                    ORDER BY day DESC LIMIT ?) found""",
                                references,
                                account,
                                Math.max(3, Math.min(MOST_OF_A_MANDATE, BankEntry.MOST_PARTS / references.length))),
                        row -> new PaymentId(row.text("payment_id")));
    }

    /** A sum that is half shared out cannot be withdrawn. Trying again finds it done. */
    public Uni<Integer> refuseWhileSharing(Transaction transaction, CollectionAccountId account) {
        return transaction
                .execute(Statement.of("SELECT FROM debit_sum WHERE collection_account_id = ?", account))
                .invoke(found -> {
                    if (found > 0) {
                        throw Problem.unavailable();
                    }
                });
    }
}

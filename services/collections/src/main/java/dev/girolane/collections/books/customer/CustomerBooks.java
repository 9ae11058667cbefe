package dev.girolane.collections.books.customer;

import dev.girolane.collections.core.credit.CreditId;
import dev.girolane.collections.core.journal.Journal;
import dev.girolane.collections.core.journal.Lessons;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Job;
import dev.girolane.messaging.JobQueue;
import dev.girolane.messaging.Jobs;
import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.id.Id;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Comparator;
import java.util.Set;

/** The part of opening and storing a journal that concerns customers. */
@Singleton
public final class CustomerBooks {
    private static final Duration AFTER_OTHERS_COMMIT = Duration.ofSeconds(1);

    private final JobQueue queue;
    private final JobQueue rematching;

    CustomerBooks(Jobs jobs) {
        this.queue = jobs.queue("use-customer-credit", Duration.ofSeconds(40));
        this.rematching = jobs.queue("match-again", Duration.ofSeconds(40));
    }

    /** The jobs store journals themselves, so what runs them cannot be known here. */
    public void useCreditWith(Job.Handler handler) {
        queue.runWith(handler);
    }

    public void matchAgainWith(Job.Handler handler) {
        rematching.runWith(handler);
    }

    /** Has what waits on a merchant's own accounts looked at again. */
    public Uni<Void> matchAgain(Transaction transaction, AccountId merchant, Mode mode) {
        return transaction
                .list(Statement.of("""
            SELECT id FROM collection_account own WHERE account_id = ? AND mode = ? AND EXISTS (
                SELECT FROM unmatched_entry WHERE collection_account_id = own.id AND status = 'open') ORDER BY id""", merchant, mode), row -> new CollectionAccountId(row.text("id")))
                .chain(ids -> rematching.schedule(transaction, ids, id -> mode, Duration.ZERO));
    }

    /** Keeps the customers from being merged or erased. If one has just been, trying again finds out. */
    public Uni<?> hold(Transaction transaction, Set<CustomerId> ids) {
        return ids.isEmpty()
                ? Steps.done()
                : transaction
                        .execute(Statement.of(
                                "SELECT FROM customer WHERE id = ANY (?) AND merged_into IS NULL AND erased_at IS NULL ORDER BY id FOR KEY SHARE",
                                (Object) Statement.column(ids, Id::value)))
                        .invoke(held -> {
                            if (held != ids.size()) {
                                throw Problem.unavailable();
                            }
                        });
    }

    public Uni<Void> save(Transaction transaction, Journal journal) {
        Lessons lessons = journal.lessons();

        return forget(transaction, lessons.forgotten())
                .chain(() -> learn(transaction, lessons.learnt()))
                .chain(() -> useCredit(transaction, journal.inCredit()));
    }

    /** Has these customers' credit, if they have any, pay what they owe. */
    public Uni<Void> useCredit(Transaction transaction, Set<CustomerId> ids) {
        return queue.schedule(
                transaction,
                ids.stream().sorted(Comparator.comparing(CustomerId::value)).toList(),
                AFTER_OTHERS_COMMIT);
    }

    private static Uni<?> forget(Sql sql, Set<CreditId> credits) {
        return credits.isEmpty()
                ? Steps.done()
                : sql.execute(Statement.of("DELETE FROM known_account WHERE credit_id = ANY (?)", (Object)
                        Statement.column(credits, Id::value)));
    }

    private static Uni<?> learn(Sql sql, Set<Lessons.Lesson> lessons) {
        return lessons.isEmpty()
                ? Steps.done()
                : sql.execute(Statement.of(
                        """
                INSERT INTO known_account (account_id, mode, iban, customer_id, credit_id)
                SELECT account_id, mode, iban, id, credit
                FROM unnest(?::text[], ?::text[], ?::text[]) lesson (iban, taught, credit),
                     LATERAL (SELECT id, account_id, mode FROM customer WHERE id = taught AND erased_at IS NULL OFFSET 0) customer
                ON CONFLICT DO NOTHING""",
                        Statement.column(lessons, Lessons.Lesson::iban),
                        Statement.column(lessons, Lessons.Lesson::customer),
                        Statement.column(lessons, Lessons.Lesson::credit)));
    }
}

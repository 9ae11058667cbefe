package dev.girolane.collections.debit;

import dev.girolane.collections.books.journal.Books;
import dev.girolane.collections.books.journal.Locks;
import dev.girolane.collections.core.debit.Debit;
import dev.girolane.collections.core.debit.DebitDays;
import dev.girolane.collections.core.journal.DirectDebits;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Workers;
import dev.girolane.model.id.PaymentId;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Set;

/** Makes the money of direct debits on the operator's account available, once they can no longer be returned. */
@Singleton
@Startup
public final class ReleaseHolds {
    private static final int AT_ONCE = 500;

    /**
     * A return that the bank booked on the last day is known only once that day's statement has been read, and a balance has agreed. It
     * may also be in suspense, with the bank's charges.
     */
    private static final String DUE = """
            SELECT payment_id FROM debit WHERE held_until < ?
            AND held_until <= (SELECT proved_day FROM collection_account WHERE id = collection_account_id)
            AND NOT EXISTS (
                SELECT FROM unmatched_entry open WHERE open.collection_account_id = debit.collection_account_id AND amount_open < 0
                AND amount_open BETWEEN -debit.amount - ? AND -debit.amount AND (entry ->> 'booking_date')::date >= debit.day)
            ORDER BY held_until LIMIT ?""";

    private final Database database;
    private final Books books;
    private final Clock clock;

    ReleaseHolds(Database database, Books books, Workers workers, Clock clock) {
        this.database = database;
        this.books = books;
        this.clock = clock;
        workers.add("the release of held debits", Duration.ofMinutes(5), this::releaseSome);
    }

    /** Answers whether there may be more. */
    public Uni<Boolean> releaseSome() {
        return database.list(
                        Statement.of(DUE, DebitDays.today(clock.instant()), Debit.MOST_CHARGES, AT_ONCE),
                        row -> new PaymentId(row.text("payment_id")))
                .call(due -> due.isEmpty() ? Steps.done() : release(due))
                .map(due -> due.size() == AT_ONCE);
    }

    private Uni<Void> release(List<PaymentId> due) {
        Locks locks = new Locks().payments(due);
        return books.termsFor(locks, Set.of())
                .chain(terms -> database.transaction(transaction -> books.open(transaction, locks, terms)
                        .invoke(journal -> due.forEach(id -> DirectDebits.releaseIfDue(journal, id)))
                        .chain(journal -> books.store(transaction, journal))));
    }
}

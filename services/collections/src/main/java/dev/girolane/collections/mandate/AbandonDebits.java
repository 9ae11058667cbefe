package dev.girolane.collections.mandate;

import dev.girolane.collections.books.payment.ChangePayment;
import dev.girolane.collections.core.payment.DebitRules;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.messaging.Job;
import dev.girolane.model.id.PaymentId;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.time.Duration;

/** Gives up the scheduled debits of a mandate that is no longer active, so that their payers hear at once how else to pay. */
@Singleton
@Startup
final class AbandonDebits {
    private static final int AT_ONCE = 200;
    private static final String SCHEDULED = """
            SELECT payment_id FROM debit WHERE mandate_id = ? AND status = 'scheduled'
            AND (SELECT status FROM mandate WHERE id = ?) <> 'active' LIMIT ?""";

    AbandonDebits(MandateStore store, ChangePayment changes, Database database) {
        store.endings()
                .runWith(job -> database.transaction(transaction -> transaction
                        .list(
                                Statement.of(SCHEDULED, job.subject(), job.subject(), AT_ONCE),
                                row -> new ChangePayment.Ruling(
                                        new PaymentId(row.text("payment_id")), DebitRules::abandon))
                        .call(rulings -> rulings.isEmpty() ? Steps.done() : changes.applyAll(transaction, rulings))
                        .map(rulings -> rulings.size() == AT_ONCE ? Job.Next.after(Duration.ZERO) : Job.Next.NEVER)));
    }
}

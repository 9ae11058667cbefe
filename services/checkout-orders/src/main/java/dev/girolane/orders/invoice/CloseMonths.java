package dev.girolane.orders.invoice;

import dev.girolane.database.Database;
import dev.girolane.database.Row;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.database.Worker;
import dev.girolane.database.Workers;
import dev.girolane.model.Mode;
import dev.girolane.model.TraceParent;
import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.order.OrderId;
import dev.girolane.model.order.PartnerInvoiceView;
import dev.girolane.web.caller.Caller;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;

/** Rolls each reseller's post-pay records of a month that has ended up into one invoice for each currency. */
@Singleton
@Startup
public final class CloseMonths {
    /** Lets a sign-up of the month's last moment commit first. */
    private static final Duration GRACE = Duration.ofMinutes(5);

    private static final String OPEN =
            "SELECT DISTINCT month, account_id, seller_id, mode, currency FROM post_pay WHERE invoice_id IS NULL";

    private final Invoices invoices;
    private final SendInvoice sender;
    private final Database database;
    private final Clock clock;
    private final Worker worker;

    private record Period(String month, String reseller, String seller, Mode mode, Currency currency) {
        static Period read(Row row) {
            return new Period(
                    row.text("month"), row.text("account_id"), row.text("seller_id"), row.mode(), row.currency());
        }
    }

    CloseMonths(Invoices invoices, SendInvoice sender, Database database, Workers workers, Clock clock) {
        this.invoices = invoices;
        this.sender = sender;
        this.database = database;
        this.clock = clock;
        this.worker = workers.add("invoicing resellers", Duration.ofMinutes(1), this::closeOneEnded);
    }

    /** Looks now, rather than within a minute. */
    public void wake() {
        worker.wake();
    }

    Uni<List<PartnerInvoiceView>> closeNow(Transaction transaction, Caller reseller) {
        return close(
                transaction,
                Statement.of(
                        OPEN + " AND account_id = ? AND mode = ? ORDER BY month, currency",
                        reseller.accountId(),
                        reseller.mode()));
    }

    private Uni<Boolean> closeOneEnded() {
        String running = PostPay.monthOf(clock.instant().minus(GRACE));
        return database.transaction(
                        transaction -> close(transaction, Statement.of(OPEN + " AND month < ? LIMIT 1", running)))
                .map(made -> !made.isEmpty());
    }

    private Uni<List<PartnerInvoiceView>> close(Transaction transaction, Statement periods) {
        List<PartnerInvoiceView> made = new ArrayList<>();
        return transaction
                .list(periods, Period::read)
                .chain(found -> Steps.each(found, period -> {
                    OrderId id = OrderId.next("inv", clock.instant());
                    // Of two replicas, the second waits here and then finds no record left to claim.
                    return transaction
                            .execute(Statement.of(
                                    "UPDATE post_pay SET invoice_id = ? WHERE invoice_id IS NULL AND month = ? AND account_id = ? AND mode = ? AND currency = ?",
                                    id,
                                    period.month(),
                                    period.reseller(),
                                    period.mode(),
                                    period.currency()))
                            .chain(claimed -> claimed == 0
                                    ? Steps.done()
                                    : issue(transaction, id, period)
                                            .invoke(made::add)
                                            .replaceWithVoid());
                }))
                .replaceWith(made);
    }

    private Uni<PartnerInvoiceView> issue(Transaction transaction, OrderId id, Period period) {
        String trace = TraceParent.start();
        Statement insert = Statement.of(
                """
                INSERT INTO partner_invoice (id, account_id, seller_id, mode, status, version, month, currency, created_at, subtotal, discount, tax, total)
                SELECT ?, ?, ?, ?, 'open', 1, ?, ?, ?, sum((bill ->> 'subtotal')::bigint), sum((bill ->> 'discount')::bigint), sum((bill ->> 'tax')::bigint), sum((bill ->> 'total')::bigint)
                FROM post_pay WHERE invoice_id = ?""",
                id,
                period.reseller(),
                period.seller(),
                period.mode(),
                period.month(),
                period.currency(),
                clock.instant(),
                id);
        return invoices.write(transaction, insert, EventType.PARTNER_INVOICE_CREATED, trace)
                .chain(invoice -> invoice.total() == 0
                        ? invoices.move(transaction, invoice, PartnerInvoiceView.Status.SETTLED, trace)
                        : sender.schedule(transaction, id).replaceWith(invoice));
    }
}

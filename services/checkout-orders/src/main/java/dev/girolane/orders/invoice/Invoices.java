package dev.girolane.orders.invoice;

import dev.girolane.database.Row;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Outbox;
import dev.girolane.messaging.OutboxEvent;
import dev.girolane.model.Mode;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.json.Json;
import dev.girolane.model.order.OrderId;
import dev.girolane.model.order.PartnerInvoiceView;
import dev.girolane.model.order.PartnerInvoiceView.Status;
import dev.girolane.model.order.PartnerInvoiceViewBuilder;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.orders.payment.Checkouts;
import dev.girolane.orders.payment.PaymentListener;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Stores invoices. One with a payment is settled when that is. */
@Singleton
final class Invoices implements PaymentListener {
    static final String KIND = "partner_invoice";

    private final Outbox outbox;
    private final Checkouts checkouts;
    private final Clock clock;

    Invoices(Outbox outbox, Checkouts checkouts, Clock clock) {
        this.outbox = outbox;
        this.checkouts = checkouts;
        this.clock = clock;
    }

    Uni<Page<PartnerInvoiceView>> page(Sql sql, Caller caller, @Nullable Status status, Paging paging) {
        return paging.list(sql, visibleTo(caller).plusIfGiven("AND status = ?", status), "id", this::read);
    }

    Uni<PartnerInvoiceView> get(Sql sql, Caller caller, String id) {
        return required(sql, visibleTo(caller).plus("AND id = ?", id));
    }

    Uni<PartnerInvoiceView> settle(Transaction transaction, Call call, String id) {
        return required(transaction, visibleTo(call.caller()).plus("AND id = ? FOR NO KEY UPDATE", id))
                .chain(invoice -> move(transaction, invoice, Status.SETTLED, call.traceparent()));
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public Uni<?> hear(Transaction transaction, News news, String traceparent) {
        // Any other ending of the payment leaves the invoice as it is, since it may have been paid another way.
        boolean settled = news.status() == PaymentStatus.SETTLED;
        if (!settled && news.status() != PaymentStatus.REVERSED) {
            return Steps.done();
        }
        return transaction
                .list(
                        Statement.of(
                                "SELECT * FROM partner_invoice WHERE payment_id = ? AND payment_version < ? FOR NO KEY UPDATE",
                                news.id(),
                                news.version()),
                        row -> Optional.of(read(row))
                                .filter(any -> !Json.name(news.status()).equals(row.optionalText("payment_status"))))
                .call(() -> transaction.execute(Statement.of(
                        "UPDATE partner_invoice SET payment_version = ?, payment_status = ? WHERE payment_id = ? AND payment_version < ?",
                        news.version(),
                        news.status(),
                        news.id(),
                        news.version())))
                .chain(found -> Steps.each(
                        found.stream().flatMap(Optional::stream).toList(),
                        invoice -> move(transaction, invoice, settled ? Status.SETTLED : Status.OPEN, traceparent)));
    }

    Uni<PartnerInvoiceView> move(Transaction transaction, PartnerInvoiceView invoice, Status next, String traceparent) {
        return invoice.status() == next
                ? Steps.just(invoice)
                : write(
                        transaction,
                        Statement.of(
                                "UPDATE partner_invoice SET status = ?, settled_at = ?, version = version + 1 WHERE id = ?",
                                next,
                                next == Status.SETTLED ? clock.instant() : null,
                                invoice.id()),
                        next == Status.SETTLED ? EventType.PARTNER_INVOICE_SETTLED : EventType.PARTNER_INVOICE_OPEN,
                        traceparent);
    }

    Uni<PartnerInvoiceView> write(Transaction transaction, Statement write, EventType event, String traceparent) {
        return transaction
                .one(write.plus("RETURNING *"), this::read)
                .call(invoice -> outbox.publish(
                        transaction,
                        new OutboxEvent(
                                event,
                                modeOf(invoice),
                                invoice.accountId(),
                                invoice.id().value(),
                                traceparent,
                                invoice)));
    }

    static Mode modeOf(PartnerInvoiceView invoice) {
        return invoice.sandbox() ? Mode.SANDBOX : Mode.LIVE;
    }

    PartnerInvoiceView read(Row row) {
        PaymentId payment = row.optional("payment_id", PaymentId::new);
        return PartnerInvoiceViewBuilder.partnerInvoiceView()
                .id(new OrderId(row.text("id")))
                .number(row.number("number"))
                .accountId(new AccountId(row.text("account_id")))
                .status(row.constant("status", Status.class))
                .version(row.number("version"))
                .sandbox(row.mode() == Mode.SANDBOX)
                .month(row.text("month"))
                .currency(row.currency())
                .subtotal(row.number("subtotal"))
                .discount(row.number("discount"))
                .tax(row.number("tax"))
                .total(row.number("total"))
                .createdAt(row.instant("created_at"))
                .paymentId(payment)
                .checkoutUrl(checkouts.urlOf(payment))
                .settledAt(row.optionalInstant("settled_at"))
                .build();
    }

    private Uni<PartnerInvoiceView> required(Sql sql, Statement select) {
        return sql.first(select, this::read).map(found -> found.orElseThrow(() -> Problem.notFound("invoice")));
    }

    private static Statement visibleTo(Caller caller) {
        return Statement.of("SELECT * FROM partner_invoice WHERE mode = ?", caller.mode())
                .plusIfGiven(
                        "AND account_id = ?", caller.accountType() == AccountType.OPERATOR ? null : caller.accountId());
    }
}

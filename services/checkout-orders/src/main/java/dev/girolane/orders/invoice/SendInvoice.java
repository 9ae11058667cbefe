package dev.girolane.orders.invoice;

import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Job;
import dev.girolane.messaging.JobQueue;
import dev.girolane.messaging.Jobs;
import dev.girolane.messaging.Outbox;
import dev.girolane.messaging.OutboxEvent;
import dev.girolane.model.Mode;
import dev.girolane.model.TraceParent;
import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.delivery.MessageRequest;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.order.OrderId;
import dev.girolane.model.order.PartnerInvoiceView;
import dev.girolane.money.Money;
import dev.girolane.orders.payment.OrderPayment;
import dev.girolane.orders.payment.OrderPayments;
import dev.girolane.web.peer.IdentityClient;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.rest.client.inject.RestClient;

/** Gives an invoice its payment, where the operator can take the currency, and mails it to the reseller's owners. */
@Singleton
@Startup
final class SendInvoice {
    private static final Duration TO_PAY = Duration.ofDays(90);

    private final Invoices invoices;
    private final OrderPayments payments;
    private final IdentityClient identity;
    private final Outbox outbox;
    private final Database database;
    private final Clock clock;
    private final JobQueue queue;

    private record Unsent(PartnerInvoiceView invoice, AccountId seller) {}

    SendInvoice(
            Invoices invoices,
            OrderPayments payments,
            @RestClient IdentityClient identity,
            Outbox outbox,
            Database database,
            Jobs jobs,
            Clock clock) {
        this.invoices = invoices;
        this.payments = payments;
        this.identity = identity;
        this.outbox = outbox;
        this.database = database;
        this.clock = clock;
        this.queue = jobs.queue("invoice", Duration.ofMinutes(1), this::run);
    }

    Uni<Void> schedule(Transaction transaction, OrderId invoice) {
        return queue.schedule(transaction, invoice, Duration.ZERO);
    }

    private Uni<Job.Next> run(Job job) {
        return database.one(
                        Statement.of("SELECT * FROM partner_invoice WHERE id = ?", job.subject()),
                        row -> new Unsent(invoices.read(row), new AccountId(row.text("seller_id"))))
                .chain(unsent -> chargeFor(unsent).chain(charge -> send(unsent.invoice(), charge)))
                .replaceWith(Job.Next.NEVER);
    }

    private Uni<Void> send(PartnerInvoiceView invoice, Optional<OrderPayment> charge) {
        return identity.terms(invoice.accountId())
                .chain(reseller ->
                        database.transaction(transaction -> sendOnce(transaction, invoice, charge, reseller.owners())));
    }

    private Uni<Optional<OrderPayment>> chargeFor(Unsent unsent) {
        PartnerInvoiceView invoice = unsent.invoice();
        Mode mode = Invoices.modeOf(invoice);
        return payments.isTaken(unsent.seller(), mode, invoice.currency())
                .chain(taken -> !taken || invoice.total() < 0 || invoice.total() > Money.MAX_PAYMENT_MINOR_UNITS
                        ? Steps.just(Optional.<OrderPayment>empty())
                        : identity.terms(unsent.seller())
                                .map(seller -> Optional.of(new OrderPayment(
                                        PaymentId.next(clock.instant()),
                                        mode,
                                        new OrderPayment.Payee(
                                                unsent.seller(),
                                                seller.account().name(),
                                                null),
                                        Invoices.KIND,
                                        invoice.id(),
                                        new Money(invoice.total(), invoice.currency()),
                                        title(invoice),
                                        OrderPayment.CheckoutOptions.NONE))));
    }

    private Uni<Void> sendOnce(
            Transaction transaction, PartnerInvoiceView invoice, Optional<OrderPayment> charge, List<String> owners) {
        return transaction
                .execute(Statement.of(
                        "UPDATE partner_invoice SET sent = true WHERE id = ? AND status = 'open' AND NOT sent",
                        invoice.id()))
                .chain(first -> first == 0
                        ? Steps.done()
                        : charge.map(wanted -> attach(transaction, wanted))
                                .orElseGet(() -> Steps.just(invoice))
                                .chain(ready -> Steps.each(owners, owner -> mail(transaction, ready, owner))));
    }

    private Uni<PartnerInvoiceView> attach(Transaction transaction, OrderPayment charge) {
        return payments.request(transaction, charge, TO_PAY)
                .chain(() -> invoices.write(
                        transaction,
                        Statement.of(
                                "UPDATE partner_invoice SET payment_id = ?, version = version + 1 WHERE id = ?",
                                charge.id(),
                                charge.order()),
                        EventType.PARTNER_INVOICE_UPDATED,
                        TraceParent.start()));
    }

    private Uni<Void> mail(Transaction transaction, PartnerInvoiceView invoice, String owner) {
        String settling = invoice.total() < 0
                ? "This amount is owed to you."
                : invoice.checkoutUrl() == null
                        ? "Pay it as you have agreed with the operator."
                        : "Pay it here: " + invoice.checkoutUrl();
        String text = "Your sign-ups of %s, less cancellations, come to %s, of which %s is GST.\n\n%s\n"
                .formatted(
                        invoice.month(),
                        new Money(invoice.total(), invoice.currency()),
                        new Money(invoice.tax(), invoice.currency()),
                        settling);
        return outbox.publish(
                transaction,
                new OutboxEvent(
                        EventType.MESSAGE_REQUESTED,
                        Invoices.modeOf(invoice),
                        invoice.accountId(),
                        invoice.id().value(),
                        TraceParent.start(),
                        new MessageRequest(
                                MessageRequest.Channel.EMAIL,
                                MessageRequest.Sender.PLATFORM,
                                owner,
                                title(invoice),
                                text)));
    }

    private static String title(PartnerInvoiceView invoice) {
        return "Invoice " + invoice.number() + " for " + invoice.month();
    }
}

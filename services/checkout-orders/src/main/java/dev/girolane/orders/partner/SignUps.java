package dev.girolane.orders.partner;

import dev.girolane.database.Failures;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Outbox;
import dev.girolane.messaging.OutboxEvent;
import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.id.Ids;
import dev.girolane.model.json.Json;
import dev.girolane.model.order.Bill;
import dev.girolane.model.order.OrderId;
import dev.girolane.orders.invoice.PostPay;
import dev.girolane.orders.partner.rules.Customer;
import dev.girolane.orders.partner.rules.Market;
import dev.girolane.orders.partner.rules.PartnerOrder;
import dev.girolane.orders.partner.rules.Quote;
import dev.girolane.orders.partner.rules.Selection;
import dev.girolane.orders.payment.KybCheck;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes and cancels sign-ups. Each commits with its post-pay record and its event. */
@Singleton
public final class SignUps {
    private final SignUpEmails emails;
    private final Outbox outbox;
    private final Clock clock;

    public record Application(Customer customer, Selection selection, PartnerOrder.Notes notes, boolean welcomeEmail) {}

    /** @param emailsSent every e-mail that was due had an address to go to, and is queued */
    public record Made(PartnerOrder order, boolean emailsSent) {}

    SignUps(SignUpEmails emails, Outbox outbox, Clock clock) {
        this.emails = emails;
        this.outbox = outbox;
        this.clock = clock;
    }

    /** All of a sign-up but its writes, so that a dry run cannot differ from it. */
    public Uni<Quote> preview(Sql sql, Caller reseller, Application application) {
        Customer customer = application.customer();
        return PartnerOrders.offerTo(reseller)
                .map(offer -> offer.quote(
                        application.selection(), customer.taxNumber().market()))
                .call(() -> refuseIfFound(PartnerOrders.ofEmail(sql, reseller.mode(), customer.email()), emailTaken()))
                .call(() -> refuseIfFound(
                        PartnerOrders.ofTaxNumber(sql, reseller.mode(), customer.taxNumber()),
                        taxNumberTaken(customer)));
    }

    /** @param owners the reseller's, who get the confirmation */
    public Uni<Made> execute(Transaction transaction, Call call, Application application, List<String> owners) {
        Caller reseller = call.caller();
        KybCheck.requireApproved(reseller);
        return preview(transaction, reseller, application)
                .chain(quote -> insert(transaction, reseller, application, quote))
                .call(order -> record(transaction, call, order, PostPay.Kind.SIGN_UP))
                .call(order -> emails.confirm(transaction, call, order, owners))
                .call(order -> application.welcomeEmail() ? emails.welcome(transaction, call, order) : Steps.done())
                .map(order -> new Made(order, !owners.isEmpty()));
    }

    public Uni<PartnerOrder> cancel(Transaction transaction, Call call, OrderId id, @Nullable String reason) {
        Instant now = clock.instant();
        return PartnerOrders.lock(transaction, id)
                .map(order -> order.cancelled(now, reason))
                .call(() -> transaction.execute(Statement.of(
                        "UPDATE partner_order SET cancelled_at = ?, cancel_reason = ? WHERE id = ?", now, reason, id)))
                .call(order -> record(transaction, call, order, PostPay.Kind.CANCELLATION));
    }

    /** Sign-ups at the same moment all pass the preview, and the unique indexes let one through. */
    private Uni<PartnerOrder> insert(Transaction transaction, Caller reseller, Application application, Quote quote) {
        Instant now = clock.instant();
        Customer customer = application.customer();
        String customerId = Ids.next("cus", now);
        return transaction
                .execute(Statement.of(
                        "INSERT INTO partner_customer (id, mode, customer_email, tax_number, customer_details) VALUES (?, ?, ?, ?, ?::text::json)",
                        customerId,
                        reseller.mode(),
                        customer.email(),
                        customer.taxNumber().key(),
                        Json.write(customer)))
                .onFailure(failure -> Failures.violates(failure, "partner_customer_email"))
                .transform(twin -> emailTaken())
                .onFailure(failure -> Failures.violates(failure, "partner_customer_tax_number"))
                .transform(twin -> taxNumberTaken(customer))
                .chain(() -> transaction.execute(Statement.of(
                        "INSERT INTO partner_order (id, account_id, mode, customer_id, quote, notes, created_at) VALUES (?, ?, ?, ?, ?::text::json, ?::text::json, ?)",
                        OrderId.next("pord", now),
                        reseller.accountId(),
                        reseller.mode(),
                        customerId,
                        Json.write(quote),
                        Json.write(application.notes()),
                        now)))
                .chain(() -> PartnerOrders.ofCustomer(transaction, customerId));
    }

    private Uni<Void> record(Transaction transaction, Call call, PartnerOrder order, PostPay.Kind kind) {
        boolean first = kind == PostPay.Kind.SIGN_UP;
        Bill bill = order.quote().bill();
        Instant now = clock.instant();
        PostPay record = new PostPay(OrderId.next("post", now), order.id(), kind, first ? bill : bill.negated(), now);
        return outbox.write(
                transaction,
                List.of(
                        record.insert(order.reseller(), order.quote().seller(), order.mode()),
                        outbox.insert(new OutboxEvent(
                                first ? EventType.PARTNER_ORDER_CREATED : EventType.PARTNER_ORDER_CANCELLED,
                                order.mode(),
                                order.reseller(),
                                order.id().value(),
                                call.traceparent(),
                                order.withoutPersonalData()))));
    }

    private static Uni<?> refuseIfFound(Uni<Optional<PartnerOrder>> search, Problem refusal) {
        return search.chain(found -> found.isPresent() ? Uni.createFrom().<Void>failure(refusal) : Steps.done());
    }

    private static Problem emailTaken() {
        return Problem.conflict("email_in_use", "A customer with this email already exists.");
    }

    private static Problem taxNumberTaken(Customer customer) {
        return Problem.conflict(
                "tax_number_in_use",
                "A customer with this " + (customer.taxNumber().market() == Market.AU ? "ABN" : "IRD number")
                        + " already exists.");
    }
}

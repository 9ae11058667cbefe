package dev.girolane.orders.partner;

import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Outbox;
import dev.girolane.messaging.OutboxEvent;
import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.delivery.MessageRequest;
import dev.girolane.model.order.Bill;
import dev.girolane.money.Money;
import dev.girolane.orders.partner.rules.PartnerOrder;
import dev.girolane.web.caller.Call;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Collectors;

/** The two e-mails of a sign-up. */
@Singleton
final class SignUpEmails {
    private final Logins logins;
    private final Outbox outbox;

    SignUpEmails(Logins logins, Outbox outbox) {
        this.logins = logins;
        this.outbox = outbox;
    }

    Uni<Void> confirm(Transaction transaction, Call call, PartnerOrder order, List<String> owners) {
        Bill bill = order.quote().bill();
        String lines = bill.lines().stream()
                .map(line -> line.quantity() + " × " + line.name() + ": " + new Money(line.subtotal(), bill.currency()))
                .collect(Collectors.joining("\n"));
        String text = """
                Order %d for %s is confirmed.

                %s
                Discount: %s
                GST: %s
                Total: %s

                It is billed to your account, on this month's invoice. You can cancel it until %s.
                """.formatted(
                        order.numbers().order(),
                        order.customer().legalName(),
                        lines,
                        new Money(bill.discount(), bill.currency()),
                        new Money(bill.tax(), bill.currency()),
                        bill.due(),
                        LocalDate.ofInstant(order.cancelWindowCloses(), ZoneOffset.UTC));
        return Steps.each(
                owners,
                owner -> send(
                        transaction,
                        call,
                        order,
                        new MessageRequest(
                                MessageRequest.Channel.EMAIL,
                                MessageRequest.Sender.PLATFORM,
                                owner,
                                "Order " + order.numbers().order() + " is billed to your account",
                                text)));
    }

    Uni<Void> welcome(Transaction transaction, Call call, PartnerOrder order) {
        if (order.cancellation() != null || order.customer().email().isEmpty()) {
            throw Problem.conflict("subscription_ended", "This order is cancelled, or its customer was erased.");
        }
        String reseller = call.caller().accountName();
        return logins.newLink(transaction, order.customerId())
                .chain(link -> send(
                        transaction,
                        call,
                        order,
                        new MessageRequest(
                                MessageRequest.Channel.EMAIL,
                                MessageRequest.Sender.ACCOUNT,
                                order.customer().email(),
                                "Welcome from " + reseller,
                                """
                Hello %s,

                %s has set up %s for %s. Choose your password here, within 7 days:

                %s

                Afterwards, see your subscription at %s
                """.formatted(
                                        order.customer().firstName(),
                                        reseller,
                                        order.quote().bill().lines().get(0).name(),
                                        order.customer().legalName(),
                                        link,
                                        logins.pageOf(order.customerId())))));
    }

    private Uni<Void> send(Transaction transaction, Call call, PartnerOrder order, MessageRequest message) {
        return outbox.publish(
                transaction,
                new OutboxEvent(
                        EventType.MESSAGE_REQUESTED,
                        order.mode(),
                        order.reseller(),
                        order.id().value(),
                        call.traceparent(),
                        message));
    }
}

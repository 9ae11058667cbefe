package dev.girolane.collections.compat.dapit;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.books.payment.PaymentListener;
import dev.girolane.collections.compat.Conversions;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Job;
import dev.girolane.messaging.JobQueue;
import dev.girolane.messaging.Jobs;
import dev.girolane.messaging.Outbox;
import dev.girolane.model.delivery.WebhookRequest;
import dev.girolane.model.id.EventId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.json.Json;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.model.payment.PaymentView;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.util.Currency;
import java.util.Set;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/** Writes {@code payment.confirmed}, once. A job does it, because the refund of an excess is stored after the settlement that it follows from. */
@Singleton
@Startup
final class DapitCallback implements PaymentListener {
    private static final String EVENT = "payment.confirmed";

    private final Database database;
    private final Sessions sessions;
    private final DapitReceipts dapitReceipts;
    private final Outbox outbox;
    private final Clock clock;
    private final JobQueue queue;

    @Builder(style = BuilderStyle.STAGED)
    record Body(
            String event,
            String referenceNumber,
            String invoiceNumber,
            @Nullable String merchantOrderId,
            BigDecimal amount,
            BigDecimal invoiceAmount,
            BigDecimal amountPaid,
            BigDecimal amountRemaining,
            BigDecimal overpaidAmount,
            BigDecimal refundAmount,
            BigDecimal refundFee,
            Currency currency,
            @Nullable String paidAt,
            String sessionToken,
            @Nullable String customerEmail,
            @Nullable String customerName) {}

    DapitCallback(
            Database database, Sessions sessions, DapitReceipts dapitReceipts, Outbox outbox, Clock clock, Jobs jobs) {
        this.database = database;
        this.sessions = sessions;
        this.dapitReceipts = dapitReceipts;
        this.outbox = outbox;
        this.clock = clock;
        this.queue = jobs.queue(
                "dapit-callback",
                Duration.ofSeconds(20),
                job -> callBack(new PaymentId(job.subject())).replaceWith(Job.Next.NEVER));
    }

    @Override
    public Uni<Void> changed(Transaction transaction, Payment before, Payment after) {
        boolean confirmed = before.status() != PaymentStatus.SETTLED && after.status() == PaymentStatus.SETTLED;
        if (Conversions.originIn(Dapit.NAME, after) == null) {
            return Steps.done();
        }
        if (before.hasSettled() && !after.hasSettled()) {
            // Its settlement was the operator's mistake, so the real one is still to be told.
            return transaction
                    .execute(Statement.of(
                            "UPDATE dapit_session SET called_back = false WHERE payment_id = ?", after.id()))
                    .replaceWithVoid();
        }
        return confirmed ? queue.schedule(transaction, after.id(), after.mode(), Duration.ZERO) : Steps.done();
    }

    private Uni<Void> callBack(PaymentId id) {
        return sessions.ofPayment(id)
                .chain(session -> !session.isPaid()
                        ? Steps.done()
                        : dapitReceipts
                                .excess(session.payment())
                                .map(excess -> new WebhookRequest(
                                        EventId.next(clock.instant()),
                                        Dapit.NAME,
                                        EVENT,
                                        Set.of(session.payment().mode()),
                                        Json.write(body(session, excess)),
                                        session.callbackUrl(),
                                        null))
                                .chain(webhook -> sendOnce(session, webhook)));
    }

    private Uni<Void> sendOnce(Session session, WebhookRequest webhook) {
        Payment payment = session.payment();
        return database.transaction(transaction -> transaction
                .execute(Statement.of(
                        "UPDATE dapit_session SET called_back = true, invoiced = true WHERE number = ? AND NOT called_back",
                        session.number()))
                .chain(first -> first == 0
                        ? Steps.done()
                        : outbox.publish(
                                transaction,
                                Conversions.webhook(payment, payment.terms().account(), webhook))));
    }

    private static Body body(Session session, DapitReceipts.Excess excess) {
        Payment payment = session.payment();
        PaymentView.Customer customer =
                requireNonNullElse(payment.terms().customer(), new PaymentView.Customer(null, null));
        return BodyBuilder.body()
                .event(EVENT)
                .referenceNumber(session.reference())
                .invoiceNumber(Dapit.invoiceNumber(payment.terms().createdAt(), session.number()))
                .amount(session.amount())
                .invoiceAmount(session.invoiceAmount())
                .amountPaid(payment.funds().received().toDecimal())
                .amountRemaining(payment.outstanding().toDecimal())
                .overpaidAmount(Dapit.euros(excess.paid()))
                .refundAmount(Dapit.euros(excess.returned()))
                .refundFee(Dapit.euros(excess.fee()))
                .currency(Dapit.EUR)
                .sessionToken(session.token())
                .merchantOrderId(payment.terms().reference())
                .paidAt(session.paidAt())
                .customerEmail(customer.email())
                .customerName(customer.name())
                .build();
    }
}

package dev.girolane.collections.compat.dapit;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.compat.Wire;
import dev.girolane.collections.payment.PaymentListener;
import dev.girolane.collections.payment.rules.Payment;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.events.delivery.WebhookRequest;
import dev.girolane.events.id.EventId;
import dev.girolane.events.id.PaymentId;
import dev.girolane.events.json.Json;
import dev.girolane.events.payment.PaymentStatus;
import dev.girolane.events.payment.PaymentView;
import dev.girolane.messaging.Job;
import dev.girolane.messaging.JobQueue;
import dev.girolane.messaging.Jobs;
import dev.girolane.messaging.Outbox;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.util.Currency;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes {@code payment.confirmed}, once. A job does it, because the refund of an excess is stored after the settlement that it follows from. */
@Singleton
@Startup
final class DapitCallback implements PaymentListener {
    private static final String EVENT = "payment.confirmed";

    private final Database database;
    private final Sessions sessions;
    private final Takings takings;
    private final Outbox outbox;
    private final Clock clock;
    private final JobQueue queue;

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

    DapitCallback(Database database, Sessions sessions, Takings takings, Outbox outbox, Clock clock, Jobs jobs) {
        this.database = database;
        this.sessions = sessions;
        this.takings = takings;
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
        if (Wire.originIn(Dapit.NAME, after) == null) {
            return Steps.done();
        }
        if (before.hasSettled() && !after.hasSettled()) {
            // Its settlement was the operator's mistake, so the real one is still to be told.
            return transaction
                    .execute(Statement.of(
                            "UPDATE dapit_session SET called_back = false WHERE payment_id = ?", after.id()))
                    .replaceWithVoid();
        }
        return confirmed ? queue.schedule(transaction, after.id(), Duration.ZERO) : Steps.done();
    }

    private Uni<Void> callBack(PaymentId id) {
        return sessions.ofPayment(id)
                .chain(session -> !session.isPaid()
                        ? Steps.done()
                        : takings.excess(session.payment())
                                .map(excess -> new WebhookRequest(
                                        EventId.next(clock.instant()),
                                        Dapit.NAME,
                                        EVENT,
                                        Set.of(session.payment().mode()),
                                        Json.write(body(session, excess)),
                                        session.callbackUrl(),
                                        null))
                                .chain(webhook -> database.transaction(transaction -> transaction
                                        .execute(Statement.of(
                                                "UPDATE dapit_session SET called_back = true, invoiced = true WHERE number = ? AND NOT called_back",
                                                session.number()))
                                        .chain(first -> first == 0
                                                ? Steps.done()
                                                : outbox.publish(
                                                        transaction,
                                                        Wire.webhook(
                                                                session.payment(),
                                                                session.payment()
                                                                        .terms()
                                                                        .account(),
                                                                webhook))))));
    }

    private static Body body(Session session, Takings.Excess excess) {
        Payment payment = session.payment();
        PaymentView.Customer customer =
                requireNonNullElse(payment.terms().customer(), new PaymentView.Customer(null, null));
        return new Body(
                EVENT,
                session.reference(),
                Dapit.invoiceNumber(payment.terms().createdAt(), session.number()),
                payment.terms().reference(),
                session.amount(),
                session.amount(),
                payment.funds().received().toDecimal(),
                payment.outstanding().toDecimal(),
                Dapit.euros(excess.paid()),
                Dapit.euros(excess.returned()),
                Dapit.euros(excess.fee()),
                Dapit.EUR,
                session.paidAt(),
                session.token(),
                customer.email(),
                customer.name());
    }
}

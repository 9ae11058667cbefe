package dev.girolane.collections.compat.stixbnk;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.girolane.collections.payment.PaymentListener;
import dev.girolane.collections.payment.rules.Details;
import dev.girolane.collections.payment.rules.Payment;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.events.Mode;
import dev.girolane.events.Topic;
import dev.girolane.events.delivery.WebhookRequest;
import dev.girolane.events.id.EventId;
import dev.girolane.events.id.PaymentId;
import dev.girolane.events.json.Json;
import dev.girolane.events.payment.FailureReason;
import dev.girolane.events.payment.PaymentStatus;
import dev.girolane.messaging.Fact;
import dev.girolane.messaging.Outbox;
import dev.girolane.money.Country;
import dev.girolane.money.Money;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Instant;
import java.util.Currency;
import java.util.EnumSet;
import org.jspecify.annotations.Nullable;

/**
 * Writes {@code open_banking.collection.updated} when a payment reaches an outcome. The body has no version, so steps on the
 * way are not sent: one that was retried could arrive after the outcome and seem to undo it.
 */
@Singleton
final class StixbnkWebhook implements PaymentListener {
    private static final String TYPE = "open_banking.collection.updated";

    private final Outbox outbox;
    private final Clock clock;

    record Envelope(EventId id, String type, long created, Data data) {}

    record Data(
            String source,
            String actorType,
            String paymentRequestId,
            @Nullable String reference,
            BigDecimal amount,
            Currency currency,
            @Nullable Country market,
            String collectionStatus,
            @Nullable String transferStatus,
            PaymentId transactionId,
            @Nullable Long linkedMerchantId,
            @Nullable String callbackError,
            @Nullable FailureReason callbackErrorReason,
            String transactionStatus,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Boolean sandbox) {}

    StixbnkWebhook(Outbox outbox, Clock clock) {
        this.outbox = outbox;
        this.clock = clock;
    }

    @Override
    public Uni<Void> changed(Transaction transaction, Payment before, Payment after) {
        Details.Origin origin = after.details().origin();
        if (origin == null
                || !origin.api().equals(StixbnkPayments.NAME)
                || StixbnkPayments.status(before).equals(StixbnkPayments.status(after))) {
            return Steps.done();
        }
        Instant now = clock.instant();
        Envelope body = new Envelope(EventId.next(now), TYPE, now.getEpochSecond(), data(origin, after));
        return StixbnkPayments.keyMode(transaction, origin)
                .map(keyMode -> new WebhookRequest(
                        body.id(), StixbnkPayments.NAME, TYPE, EnumSet.of(keyMode, after.mode()), Json.write(body)))
                .chain(request -> outbox.publish(
                        transaction,
                        new Fact(
                                Topic.DELIVERIES,
                                "webhook.requested",
                                after.mode(),
                                after.terms().account(),
                                after.id().value(),
                                after.details().traceparent(),
                                request)));
    }

    private static Data data(Details.Origin origin, Payment payment) {
        String status = StixbnkPayments.status(payment);
        FailureReason reason = payment.progress().failureReason();
        String transferStatus =
                payment.status() == PaymentStatus.SETTLED ? "COMPLETED" : reason != null ? "FAILED" : null;
        Money amount = payment.terms().amount();
        return new Data(
                "open_banking",
                "merchant",
                origin.id(),
                payment.terms().reference(),
                amount.toDecimal(),
                amount.currency(),
                payment.details().country(),
                status,
                transferStatus,
                payment.id(),
                null,
                reason == null ? null : "payment_failed",
                reason,
                status,
                payment.mode() == Mode.SANDBOX ? true : null);
    }
}

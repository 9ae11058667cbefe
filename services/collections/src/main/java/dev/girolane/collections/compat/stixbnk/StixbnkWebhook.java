package dev.girolane.collections.compat.stixbnk;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.girolane.collections.compat.Wire;
import dev.girolane.collections.payment.PaymentListener;
import dev.girolane.collections.payment.rules.Details;
import dev.girolane.collections.payment.rules.Payment;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.events.Mode;
import dev.girolane.events.delivery.WebhookRequest;
import dev.girolane.events.id.EventId;
import dev.girolane.events.id.PaymentId;
import dev.girolane.events.json.Json;
import dev.girolane.events.payment.FailureReason;
import dev.girolane.events.payment.PaymentStatus;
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
        Details.Origin origin = Wire.originIn(StixbnkPayments.NAME, after);
        if (origin == null || StixbnkPayments.status(before).equals(StixbnkPayments.status(after))) {
            return Steps.done();
        }
        Instant now = clock.instant();
        return StixbnkPayments.asker(transaction, origin).chain(asker -> {
            Envelope body = new Envelope(EventId.next(now), TYPE, now.getEpochSecond(), data(origin, after, asker));
            WebhookRequest request = new WebhookRequest(
                    body.id(), StixbnkPayments.NAME, TYPE, EnumSet.of(asker.keyMode(), after.mode()), Json.write(body));
            return outbox.publish(
                    transaction,
                    Wire.webhook(
                            after,
                            requireNonNullElse(asker.reseller(), after.terms().account()),
                            request));
        });
    }

    private static Data data(Details.Origin origin, Payment payment, StixbnkPayments.Asker asker) {
        String status = StixbnkPayments.status(payment);
        FailureReason reason = payment.progress().failureReason();
        String transferStatus = payment.status() == PaymentStatus.SETTLED
                ? "COMPLETED"
                : payment.status() == PaymentStatus.EXECUTED ? "SENT" : reason != null ? "FAILED" : null;
        Money amount = payment.terms().amount();
        return new Data(
                "open_banking",
                asker.reseller() == null ? "merchant" : "reseller",
                origin.id(),
                payment.terms().reference(),
                amount.toDecimal(),
                amount.currency(),
                payment.details().country(),
                status,
                transferStatus,
                payment.id(),
                asker.merchantNumber(),
                reason == null ? null : "payment_failed",
                reason,
                status,
                payment.mode() == Mode.SANDBOX ? true : null);
    }
}

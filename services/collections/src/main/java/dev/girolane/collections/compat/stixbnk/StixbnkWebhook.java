package dev.girolane.collections.compat.stixbnk;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.girolane.collections.books.payment.PaymentListener;
import dev.girolane.collections.compat.Conversions;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.collections.core.payment.PaymentDetails;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Outbox;
import dev.girolane.model.Mode;
import dev.girolane.model.delivery.WebhookRequest;
import dev.girolane.model.id.EventId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.json.Json;
import dev.girolane.model.payment.FailureReason;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.money.Country;
import dev.girolane.money.Money;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Instant;
import java.util.Currency;
import java.util.EnumSet;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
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

    @Builder(style = BuilderStyle.STAGED)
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
        PaymentDetails.Origin origin = Conversions.originIn(StixbnkPayments.NAME, after);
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
                    Conversions.webhook(
                            after,
                            requireNonNullElse(asker.reseller(), after.terms().account()),
                            request));
        });
    }

    private static Data data(PaymentDetails.Origin origin, Payment payment, StixbnkPayments.Asker asker) {
        String status = StixbnkPayments.status(payment);
        FailureReason reason = payment.progress().failureReason();
        String transferStatus = payment.status() == PaymentStatus.SETTLED
                ? "COMPLETED"
                : payment.status() == PaymentStatus.EXECUTED ? "SENT" : reason != null ? "FAILED" : null;
        Money amount = payment.due();
        return DataBuilder.data()
                .source("open_banking")
                .actorType(asker.reseller() == null ? "merchant" : "reseller")
                .paymentRequestId(origin.id())
                .amount(amount.toDecimal())
                .currency(amount.currency())
                .collectionStatus(status)
                .transactionId(payment.id())
                .transactionStatus(status)
                .reference(payment.terms().reference())
                .market(payment.details().country())
                .transferStatus(transferStatus)
                .linkedMerchantId(asker.merchantNumber())
                .callbackError(reason == null ? null : "payment_failed")
                .callbackErrorReason(reason)
                .sandbox(payment.mode() == Mode.SANDBOX ? true : null)
                .build();
    }
}

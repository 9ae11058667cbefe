package dev.girolane.collections.challenge;

import dev.girolane.events.id.PaymentId;
import dev.girolane.events.payment.PaymentView;
import java.time.Instant;
import java.util.Currency;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(name = "ChallengeDeposit")
public record ChallengeView(
        String id,
        PaymentId paymentId,
        Status status,
        boolean sandbox,
        long amount,
        Currency currency,
        @Nullable String reference,

        @Schema(description = "Null until it is `completed`.") @Nullable
        Verdict verdict,

        String checkoutUrl,
        Instant expiresAt,
        Instant createdAt) {
    @Schema(name = "ChallengeStatus")
    public enum Status {
        PENDING,
        COMPLETED,
        FAILED,
        EXPIRED,
        CANCELLED
    }

    static ChallengeView of(String id, PaymentView payment, @Nullable Verdict verdict) {
        Status status = switch (payment.status()) {
            case PENDING, PROCESSING, EXECUTED, PARTIALLY_PAID -> Status.PENDING;
            case SETTLED -> Status.COMPLETED;
            case FAILED, REVERSED -> Status.FAILED;
            case EXPIRED -> Status.EXPIRED;
            case CANCELLED -> Status.CANCELLED;
        };
        return new ChallengeView(
                id,
                payment.id(),
                status,
                payment.sandbox(),
                payment.amount(),
                payment.currency(),
                payment.reference(),
                status == Status.COMPLETED ? verdict : null,
                payment.checkoutUrl(),
                payment.expiresAt(),
                payment.createdAt());
    }
}

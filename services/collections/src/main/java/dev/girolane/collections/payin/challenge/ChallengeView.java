package dev.girolane.collections.payin.challenge;

import dev.girolane.model.id.PaymentId;
import dev.girolane.model.payment.PaymentView;
import java.time.Instant;
import java.util.Currency;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

@Schema(name = "ChallengeDeposit")
@Builder(style = BuilderStyle.STAGED)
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
        return ChallengeViewBuilder.challengeView()
                .id(id)
                .paymentId(payment.id())
                .status(status)
                .sandbox(payment.sandbox())
                .amount(payment.amount())
                .currency(payment.currency())
                .checkoutUrl(payment.checkoutUrl())
                .expiresAt(payment.expiresAt())
                .createdAt(payment.createdAt())
                .reference(payment.reference())
                .verdict(status == Status.COMPLETED ? verdict : null)
                .build();
    }
}

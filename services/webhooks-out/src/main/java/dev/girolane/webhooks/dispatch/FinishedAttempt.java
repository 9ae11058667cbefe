package dev.girolane.webhooks.dispatch;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** An attempt that has ended, and is yet to be stored. */
record FinishedAttempt(
        ClaimedDelivery delivery,
        AttemptView attempt,
        @Nullable Instant nextAttemptAt) {
    DeliveryStatus status() {
        if (attempt.acknowledged()) {
            return DeliveryStatus.SUCCEEDED;
        }
        return nextAttemptAt == null ? DeliveryStatus.FAILED : DeliveryStatus.PENDING;
    }
}

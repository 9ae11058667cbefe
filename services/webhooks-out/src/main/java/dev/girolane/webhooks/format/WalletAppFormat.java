package dev.girolane.webhooks.format;

import dev.girolane.destination.HttpAnswer;
import dev.girolane.model.id.EventId;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;

/** WalletApp's: a hex HMAC of the body. A 4xx counts as received. */
@Singleton
final class WalletAppFormat implements WebhookFormat {
    private static final RetrySchedule RETRIES = RetrySchedule.exactly(30, 60, 600, 3_600, 10_800, 21_600, 86_400);

    @Override
    public String name() {
        return "walletapp";
    }

    @Override
    public Signed sign(Payload payload) {
        return Signed.json(Signatures.ofBody(payload, "wllt-message-id", "wllt-signature"), payload.body());
    }

    @Override
    public boolean isAcknowledged(HttpAnswer answer, EventId event) {
        return answer.isSuccess() || answer.status() / 100 == 4;
    }

    @Override
    public Optional<Duration> waitAfter(int failedAttempts) {
        return RETRIES.waitAfter(failedAttempts);
    }
}

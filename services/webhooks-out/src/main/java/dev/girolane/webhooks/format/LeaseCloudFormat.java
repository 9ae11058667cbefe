package dev.girolane.webhooks.format;

import dev.girolane.destination.HttpAnswer;
import dev.girolane.model.id.EventId;
import dev.girolane.model.json.Json;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** LeaseCloud's: the time and the body are signed, and the receiver must answer with the event's id. */
@Singleton
final class LeaseCloudFormat implements WebhookFormat {
    record Receipt(@Nullable String id) {}

    @Override
    public String name() {
        return "leasecloud";
    }

    @Override
    public Signed sign(Payload payload) {
        long time = payload.now().getEpochSecond();
        String signature = payload.secrets().stream()
                .map(secret -> ",v1=" + Signatures.hex(secret, time + "." + payload.body()))
                .collect(Collectors.joining("", "t=" + time, ""));
        return Signed.json(Map.of("LeaseCloud-Version", "1.0.0", "LeaseCloud-Signature", signature), payload.body());
    }

    @Override
    public boolean isAcknowledged(HttpAnswer answer, EventId event) {
        try {
            // A PHP file that was saved with a byte order mark answers with it.
            return answer.status() == 200
                    && new Receipt(event.value()).equals(Json.read(answer.body().replace("\uFEFF", ""), Receipt.class));
        } catch (IllegalArgumentException noReceipt) {
            return false;
        }
    }

    /** It never gives up by itself: the endpoint is disabled, or the delivery's time of retention ends. */
    @Override
    public Optional<Duration> waitAfter(int failedAttempts) {
        return RetrySchedule.DEFAULT.waitAfter(
                Math.min(failedAttempts, RetrySchedule.DEFAULT.waitSeconds().size()));
    }
}

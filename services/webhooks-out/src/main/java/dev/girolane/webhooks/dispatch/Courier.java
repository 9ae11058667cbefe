package dev.girolane.webhooks.dispatch;

import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.Optional;

/** Makes attempts at one kind of delivery. */
public interface Courier {
    boolean carries(ClaimedDelivery delivery);

    /** Ends within 20 s. A failure is logged as one, and tried again. */
    Uni<Outcome> attempt(ClaimedDelivery delivery);

    /** How long to wait after this attempt has failed; nothing when it is time to give up. */
    Optional<Duration> waitAfter(ClaimedDelivery delivery);
}

package dev.girolane.testkit;

import static org.awaitility.Awaitility.await;

import java.time.Duration;
import org.awaitility.core.ConditionFactory;

/** Waits for background work. The limit is far above any real wait: it ends a broken test, and measures nothing. */
public final class Eventually {
    private Eventually() {}

    public static ConditionFactory eventually() {
        return await().atMost(Duration.ofSeconds(90))
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(50))
                .pollInSameThread();
    }
}

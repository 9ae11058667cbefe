package dev.girolane.ais.feed;

import dev.girolane.model.id.CollectionAccountId;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** How soon a feed is read again at a bank that does not count its reads. */
final class FeedPace {
    /** The shortest interval for a feed that has had no new entries for a while. */
    private static final Duration QUIET_INTERVAL = Duration.ofMillis(1_100);

    /** For a quiet feed whose bank says when there is something to read. */
    static final Duration TOLD_INTERVAL = Duration.ofMinutes(15);

    private static final Duration QUIET_AFTER = Duration.ofSeconds(20);

    private final Map<CollectionAccountId, Growth> lastGrowth = new ConcurrentHashMap<>();

    private record Growth(long sequence, Instant at) {}

    /**
     * @param feed as it was before the read that has just ended
     * @param told whether its bank says when there is something to read
     */
    Duration after(Feed feed, long sequenceNow, Duration bankInterval, boolean told, Instant now) {
        Growth latest = lastGrowth.merge(
                feed.id(),
                new Growth(sequenceNow, sequenceNow == feed.lastSequence() ? Instant.EPOCH : now),
                (known, current) -> known.sequence() == sequenceNow ? known : new Growth(sequenceNow, now));
        if (latest.at().plus(QUIET_AFTER).isAfter(now)) {
            return bankInterval;
        }
        return Collections.max(List.of(bankInterval, told ? TOLD_INTERVAL : QUIET_INTERVAL));
    }
}

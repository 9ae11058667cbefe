package dev.girolane.collections.bank.account;

import java.time.Duration;
import java.time.Instant;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/**
 * One look at the server that holds the data. A switchover, a failover and a recovery all start a new timeline. They are told apart by a
 * mark, which is written every few seconds while commits wait for a standby.
 *
 * @param synchronous whether commits wait for a standby now
 * @param startedAt when this server started, perhaps as a standby
 */
@Builder(style = BuilderStyle.STAGED)
record DatabaseSighting(
        String cluster,
        String timeline,
        boolean otherCluster,
        boolean otherTimeline,
        boolean synchronous,
        Mark mark,
        Instant startedAt,
        Instant now) {
    private static final Duration MARK_EVERY = Duration.ofSeconds(3);
    private static final Duration LONGEST_SWITCHOVER = Duration.ofMinutes(10);

    /** @param replicatedAt null if commits did not wait for a standby */
    record Mark(@Nullable Instant replicatedAt) {}

    boolean isWorthNoting() {
        Instant marked = mark.replicatedAt();
        return otherCluster
                || otherTimeline
                || (marked == null ? synchronous : !synchronous || marked.isBefore(now.minus(MARK_EVERY)));
    }

    /**
     * Nothing is lost if this server followed a synchronous primary to its end. A recovered server started after the last mark that it
     * has, and one that lagged has an old mark.
     *
     * @param remembered the last mark that the caller saw, if it has seen any
     */
    boolean mayHaveLostCommits(@Nullable Mark remembered) {
        if (!otherTimeline) {
            return false;
        }
        Instant marked = mark.replicatedAt();
        if (marked == null || !startedAt.isBefore(marked) || marked.isBefore(now.minus(LONGEST_SWITCHOVER))) {
            return true;
        }
        return remembered != null && (remembered.replicatedAt() == null || marked.isBefore(remembered.replicatedAt()));
    }
}

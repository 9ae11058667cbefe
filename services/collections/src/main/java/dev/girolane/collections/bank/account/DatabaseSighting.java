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
 * @param inheritedAt the mark that this timeline began with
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
        @Nullable Instant inheritedAt,
        Instant startedAt,
        Instant now) {
    private static final Duration MARK_EVERY = Duration.ofSeconds(3);
    private static final Duration LONGEST_SWITCHOVER = Duration.ofMinutes(10);

    /** @param replicatedAt null if commits did not wait for a standby */
    record Mark(String timeline, @Nullable Instant replicatedAt) {}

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
     * @param remembered the last mark that the caller saw, if it has seen any. With none, nothing says how far behind this server was.
     */
    boolean mayHaveLostCommits(@Nullable Mark remembered) {
        if (!otherTimeline) {
            // Another replica has noted the change, and may have seen less of the old primary.
            return remembered != null && !remembered.timeline().equals(timeline) && isBehind(inheritedAt, remembered);
        }
        Instant marked = mark.replicatedAt();
        if (marked == null || !startedAt.isBefore(marked) || marked.isBefore(now.minus(LONGEST_SWITCHOVER))) {
            return true;
        }
        return remembered == null || isBehind(marked, remembered);
    }

    private static boolean isBehind(@Nullable Instant marked, Mark seen) {
        return marked == null || seen.replicatedAt() == null || marked.isBefore(seen.replicatedAt());
    }
}

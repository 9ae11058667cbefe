package dev.girolane.bench.ratios;

import java.util.Locale;
import java.util.Optional;
import org.HdrHistogram.Histogram;

/** How one stretch of load went. Only what ends inside its window counts towards the rate. */
final class Tally {
    final Histogram doneMicros = new Histogram(3);
    final Histogram refusedMicros = new Histogram(3);

    private final long fromNanos;
    private final long untilNanos;
    private long started;
    private long done;
    private long refused;
    private long failed;
    private long inWindow;
    private String firstFailure = "";

    Tally(long fromNanos, long untilNanos) {
        this.fromNanos = fromNanos;
        this.untilNanos = untilNanos;
    }

    /** @param dueNanos when it should have begun, so that a stall counts against all that it held up */
    Script.Ending begin(long dueNanos) {
        started++;
        return refusal -> {
            long now = System.nanoTime();
            Histogram latencies = refusal == null ? doneMicros : refusedMicros;
            if (dueNanos - fromNanos >= 0) {
                latencies.recordValue((now - dueNanos) / 1_000);
            }
            if (refusal == null) {
                done++;
                inWindow += now - fromNanos >= 0 && now - untilNanos < 0 ? 1 : 0;
            } else if ((refusal.status() == 429 || refusal.status() == 503) && refusal.header("retry-after") != null) {
                refused++;
            } else if (failed++ == 0) {
                firstFailure = refusal.text();
            }
        };
    }

    long open() {
        return started - done - refused - failed;
    }

    long done() {
        return done;
    }

    /** With 429 or 503, and {@code Retry-After}. */
    long refused() {
        return refused;
    }

    /** What is wrong other than a proper refusal. */
    Optional<String> fault() {
        return failed + open() == 0
                ? Optional.empty()
                : Optional.of(failed + " failed and " + open() + " never ended. " + firstFailure);
    }

    double perSecond() {
        return inWindow * 1e9 / (untilNanos - fromNanos);
    }

    static String percentiles(Histogram micros) {
        return String.format(
                Locale.ROOT,
                "p50 %.1f ms, p99 %.1f ms",
                micros.getValueAtPercentile(50) / 1e3,
                micros.getValueAtPercentile(99) / 1e3);
    }
}

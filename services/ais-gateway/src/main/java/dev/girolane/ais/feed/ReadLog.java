package dev.girolane.ais.feed;

import dev.girolane.ais.connector.StatementConnector;
import dev.girolane.bank.BankAdvice;
import dev.girolane.bank.BankRefusal;
import dev.girolane.bank.BankUnavailable;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jilt.Opt;
import org.jspecify.annotations.Nullable;

/**
 * When an account was read from its bank, and when it may be again. A bank counts the reads that fail too, so they are counted here.
 *
 * @param reads of the last 24 hours, with nobody present
 * @param failures in a row
 * @param unreadFrom the first of the days that the bank would no longer show, and {@code unreadBefore} the day after the last
 * @param presentAt the address of a person who asked for the next read
 */
@Builder(style = BuilderStyle.STAGED, toBuilder = "from")
public record ReadLog(
        List<Instant> reads,
        @Opt int failures,
        @Nullable Instant nextTry,
        @Nullable String lastError,
        @Nullable Instant lastErrorAt,
        @Nullable LocalDate unreadFrom,
        @Nullable LocalDate unreadBefore,
        @Nullable String presentAt) {

    static final ReadLog EMPTY = ReadLogBuilder.readLog().reads(List.of()).build();

    /** A bank that allows reads more often than this does not count them. */
    private static final Duration COUNTED_FROM = Duration.ofMinutes(15);

    private static final Duration DAY = Duration.ofDays(1);
    private static final Duration FIRST_RETRY = Duration.ofMinutes(2);

    static boolean isCounted(Duration interval) {
        return interval.compareTo(COUNTED_FROM) >= 0;
    }

    int readsLeft(Duration interval, Instant now) {
        return (int)
                Math.max(0, Math.max(1, DAY.dividedBy(interval)) - recent(now).size());
    }

    /** Whether one more read now leaves enough of them for the account never to go two intervals without one. */
    boolean canSpareOne(Duration interval, Instant now) {
        int left = readsLeft(interval, now);
        return left > 0
                && (recent(now).isEmpty()
                        || !recent(now).get(0).plus(DAY).isAfter(now.plus(interval.multipliedBy(left + 1L))));
    }

    /** Returns when the next read is due, which is never before the bank allows it. */
    Instant dueAt(Duration interval, Instant now) {
        if (presentAt != null) {
            return now;
        }
        Instant wanted = nextTry != null
                ? nextTry
                : reads.isEmpty() ? now : reads.get(reads.size() - 1).plus(interval);
        Instant allowed =
                readsLeft(interval, now) > 0 ? now : recent(now).get(0).plus(DAY);
        return Collections.max(List.of(wanted, allowed));
    }

    /** Notes a read before it is made, so that one which crashes counts too. That one is tried again after a while. */
    ReadLog beginning(Instant now) {
        List<Instant> counted = presentAt != null
                ? recent(now)
                : Stream.concat(recent(now).stream(), Stream.of(now)).toList();
        return ReadLogBuilder.from(this)
                .reads(counted)
                .nextTry(now.plus(COUNTED_FROM))
                .presentAt(null)
                .build();
    }

    /** @param next absent where reads are not counted */
    ReadLog succeeded(@Nullable Instant next) {
        return ReadLogBuilder.from(this)
                .failures(0)
                .nextTry(reads.isEmpty() ? next : null)
                .lastError(null)
                .lastErrorAt(null)
                .build();
    }

    /** The first retry comes soon. Later ones spread what is left of the day's reads, so that an outage cannot use them all up. */
    ReadLog readFailed(Throwable failure, Instant began, Duration interval, Instant now) {
        if (!isCounted(interval)) {
            return failed(failure, now, Collections.max(List.of(interval, Duration.ofSeconds(2))));
        }
        if (BankUnavailable.isUnreached(failure)) {
            return ReadLogBuilder.from(this)
                    .reads(reads.stream().filter(read -> !read.equals(began)).toList())
                    .build()
                    .tryFailed(failure, now);
        }
        Duration untilFree = recent(now).isEmpty()
                ? interval
                : Duration.between(now, recent(now).get(0).plus(DAY));
        return failed(failure, now, failures == 0 ? FIRST_RETRY : untilFree.dividedBy(readsLeft(interval, now) + 1L));
    }

    /** For a failure that cost no read. */
    ReadLog tryFailed(Throwable failure, Instant now) {
        return failed(
                failure, now, Collections.min(List.of(Duration.ofSeconds(2L << Math.min(failures, 10)), COUNTED_FROM)));
    }

    ReadLog askedFor(@Nullable String address, Instant now) {
        return ReadLogBuilder.from(this).nextTry(now).presentAt(address).build();
    }

    ReadLog skipping(LocalDate from, LocalDate before) {
        return ReadLogBuilder.from(this).unreadFrom(from).unreadBefore(before).build();
    }

    private ReadLog failed(Throwable failure, Instant now, Duration wait) {
        String error = failure instanceof StatementConnector.ConsentEnded
                ? failure.getMessage()
                : BankAdvice.about(failure).detail();
        return ReadLogBuilder.from(this)
                .failures(failures + 1)
                .nextTry(now.plus(Collections.max(List.of(wait, BankRefusal.retryAfter(failure)))))
                .lastError(error)
                .lastErrorAt(now)
                .build();
    }

    private List<Instant> recent(Instant now) {
        return reads.stream().filter(read -> read.plus(DAY).isAfter(now)).toList();
    }
}

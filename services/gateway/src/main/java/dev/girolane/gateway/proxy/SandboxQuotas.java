package dev.girolane.gateway.proxy;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.girolane.model.id.AccountId;
import io.github.bucket4j.Bucket;
import io.github.bucket4j.TimeMeter;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Bounds what an account can write to the sandbox in a day. It refills evenly, and each replica counts by itself. */
@Singleton
final class SandboxQuotas {
    /** The quotas grow in step with a rate limit above this. */
    private static final int USUAL_RATE = 200;

    private static final Duration DAY = Duration.ofDays(1);

    private final Cache<Key, Quota> quotas = Caffeine.newBuilder()
            .maximumSize(50_000)
            .expireAfterAccess(DAY)
            .executor(Runnable::run)
            .build();
    private final long writes;
    private final long kibibytes;
    private final TimeMeter time;

    private record Key(AccountId account, int rate) {}

    /** What is left to one account. */
    static final class Quota {
        private final Bucket writes;
        private final Bucket kibibytes;

        private Quota(Bucket writes, Bucket kibibytes) {
            this.writes = writes;
            this.kibibytes = kibibytes;
        }

        /** Counts one write and answers zero, or answers how long it is until there is room for one. */
        Duration admit() {
            long nanos = kibibytes.estimateAbilityToConsume(1).getNanosToWaitForRefill();
            return Duration.ofNanos(
                    nanos > 0 ? nanos : writes.tryConsumeAndReturnRemaining(1).getNanosToWaitForRefill());
        }

        /** A body's size is known only afterwards, so the last one may overdraw. */
        void charge(long bytes) {
            if (bytes >= 1024) {
                kibibytes.consumeIgnoringRateLimits(bytes / 1024);
            }
        }
    }

    SandboxQuotas(
            Clock clock,
            @ConfigProperty(name = "girolane.sandbox-writes-a-day", defaultValue = "50000") long writes,
            @ConfigProperty(name = "girolane.sandbox-mebibytes-a-day", defaultValue = "1024") long mebibytes) {
        this.writes = writes;
        this.kibibytes = mebibytes * 1024;
        this.time = new TimeMeter() {
            @Override
            public long currentTimeNanos() {
                return TimeUnit.MILLISECONDS.toNanos(clock.millis());
            }

            @Override
            public boolean isWallClockBased() {
                return true;
            }
        };
    }

    Quota of(AccountId account, int rateLimit) {
        return quotas.get(
                new Key(account, Math.max(rateLimit, USUAL_RATE)),
                key -> new Quota(daily(writes * key.rate() / USUAL_RATE), daily(kibibytes * key.rate() / USUAL_RATE)));
    }

    private Bucket daily(long amount) {
        return Bucket.builder()
                .withCustomTimePrecision(time)
                .addLimit(limit -> limit.capacity(amount).refillGreedy(amount, DAY))
                .build();
    }
}

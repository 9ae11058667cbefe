package dev.girolane.gateway.proxy;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.github.bucket4j.Bucket;
import jakarta.inject.Singleton;
import java.time.Duration;

/** A token bucket for each account, and for each address that calls with no key. Each replica counts by itself. */
@Singleton
final class RateLimits {
    private final Cache<Key, Bucket> buckets = Caffeine.newBuilder()
            .maximumSize(200_000)
            .expireAfterAccess(Duration.ofMinutes(1))
            .executor(Runnable::run)
            .build();

    private record Key(String who, int perSecond) {}

    boolean admit(String who, int perSecond) {
        return buckets.get(
                        new Key(who, perSecond),
                        key -> Bucket.builder()
                                .addLimit(limit ->
                                        limit.capacity(perSecond).refillGreedy(perSecond, Duration.ofSeconds(1)))
                                .build())
                .tryConsume(1);
    }
}

package dev.girolane.gateway.key;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.girolane.runtime.ApiKeys;
import dev.girolane.runtime.KeyExchange;
import io.github.bucket4j.Bucket;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;

/**
 * Asks about a credential that is new to this replica. Each source may be wrong only so often, so that a flood of wrong
 * credentials never reaches `identity`. A right answer costs nothing.
 */
@Singleton
final class Lookups {
    private static final int WRONG_AT_ONCE = 100;
    private static final int WRONG_A_SECOND = 10;
    private static final String ALL_UNCHECKED_KEYS = "";

    private final IdentityClient identity;
    private final AccessChanges changes;
    private final Cache<String, Bucket> allowances = Caffeine.newBuilder()
            .maximumSize(20_000)
            .expireAfterAccess(Duration.ofMinutes(1))
            .executor(Runnable::run)
            .build();

    Lookups(IdentityClient identity, AccessChanges changes) {
        this.identity = identity;
        this.changes = changes;
    }

    Uni<KeyCheck> ask(KeyExchange.Request request, String address) {
        String checkSecret =
                ApiKeys.hasForm(request.key()) ? changes.checkSecret().orElse(null) : null;
        if (checkSecret == null) {
            return within(address, request, false, KeyCheck.Refused.TOO_MANY);
        }
        // A wrong checksum is all but certainly a wrong key. Only one from before keys had checksums is not.
        return ApiKeys.hasRightChecksum(request.key(), checkSecret)
                ? within(request.key(), request, true, KeyCheck.Refused.TOO_MANY)
                : within(ALL_UNCHECKED_KEYS, request, false, KeyCheck.Refused.NO_IDENTITY);
    }

    private Uni<KeyCheck> within(String source, KeyExchange.Request request, boolean likely, KeyCheck otherwise) {
        Bucket allowance = allowances.get(
                source,
                first -> Bucket.builder()
                        .addLimit(limit ->
                                limit.capacity(WRONG_AT_ONCE).refillGreedy(WRONG_A_SECOND, Duration.ofSeconds(1)))
                        .build());
        return !allowance.tryConsume(1)
                ? Uni.createFrom().item(otherwise)
                : identity.check(request, likely).invoke(check -> {
                    if (check instanceof KeyCheck.Granted || check == KeyCheck.Refused.UNKNOWN) {
                        allowance.addTokens(1);
                    }
                });
    }
}

package dev.girolane.gateway.key;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.girolane.events.id.AccountId;
import dev.girolane.runtime.KeyExchange;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Remembers what `identity` said of each key. A busy key is checked again in the background, and an idle one before it is
 * used. While `identity` is away, a known key works for as long as its token does.
 */
@Singleton
public final class Keys {
    private static final Pattern KEY = Pattern.compile("gl_(test|live)_[0-9a-z]{40}");
    private static final Pattern ACCOUNT = Pattern.compile("acct_[0-9a-z]{31}");
    private static final Duration CHECK_AHEAD_AFTER = Duration.ofSeconds(40);
    private static final Duration TRUSTED_FOR = Duration.ofSeconds(55);

    private final IdentityClient identity;
    private final Clock clock;
    private final Map<KeyExchange.Request, CompletableFuture<KeyCheck>> asking = new ConcurrentHashMap<>();
    private final Cache<KeyExchange.Request, Known> granted = Caffeine.newBuilder()
            .maximumSize(100_000)
            .expireAfterWrite(Duration.ofMinutes(15))
            .executor(Runnable::run)
            .build();
    // Apart from the good keys, so that a flood of wrong ones cannot push those out.
    private final Cache<KeyExchange.Request, KeyCheck> refused = Caffeine.newBuilder()
            .maximumSize(10_000)
            .expireAfterWrite(Duration.ofSeconds(5))
            .executor(Runnable::run)
            .build();

    private record Known(KeyCheck.Granted check, Instant checkedAt) {}

    Keys(IdentityClient identity, Clock clock) {
        this.identity = identity;
        this.clock = clock;
    }

    public CompletableFuture<KeyCheck> check(@Nullable String key, @Nullable String actingFor) {
        if (key == null || !KEY.matcher(key).matches()) {
            return CompletableFuture.completedFuture(KeyCheck.Refused.NO_IDENTITY);
        }
        if (actingFor != null && !ACCOUNT.matcher(actingFor).matches()) {
            return CompletableFuture.completedFuture(KeyCheck.Refused.CANNOT_ACT);
        }
        KeyExchange.Request request = new KeyExchange.Request(key, actingFor == null ? null : new AccountId(actingFor));
        Known known = granted.getIfPresent(request);
        Instant now = clock.instant();
        if (known == null || now.isAfter(known.checkedAt().plus(TRUSTED_FOR))) {
            KeyCheck refusal = refused.getIfPresent(request);
            return refusal == null ? ask(request) : CompletableFuture.completedFuture(refusal);
        }
        if (now.isAfter(known.checkedAt().plus(CHECK_AHEAD_AFTER))) {
            var unused = ask(request);
        }
        return CompletableFuture.completedFuture(known.check());
    }

    private CompletableFuture<KeyCheck> ask(KeyExchange.Request request) {
        CompletableFuture<KeyCheck> answer = new CompletableFuture<>();
        CompletableFuture<KeyCheck> running = asking.putIfAbsent(request, answer);
        if (running != null) {
            return running;
        }
        identity.check(request)
                .map(check -> remember(request, check))
                .eventually(() -> {
                    asking.remove(request, answer);
                })
                .subscribe()
                .with(answer::complete, answer::completeExceptionally);
        return answer;
    }

    private KeyCheck remember(KeyExchange.Request request, KeyCheck check) {
        Instant now = clock.instant();
        if (check instanceof KeyCheck.Granted good) {
            granted.put(request, new Known(good, now));
            return good;
        }
        Known before = granted.getIfPresent(request);
        if (check == KeyCheck.Refused.UNKNOWN
                && before != null
                && before.check().grant().expiresAt().isAfter(now.plus(TRUSTED_FOR))) {
            granted.put(
                    request,
                    new Known(before.check(), now.minus(CHECK_AHEAD_AFTER).plusSeconds(2)));
            return before.check();
        }
        granted.invalidate(request);
        if (check != KeyCheck.Refused.UNKNOWN) {
            refused.put(request, check);
        }
        return check;
    }
}

package dev.girolane.gateway.key;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.girolane.model.id.AccountId;
import dev.girolane.runtime.ApiKeys;
import dev.girolane.runtime.KeyExchange;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * Remembers what `identity` said of each key and OAuth token. A busy one is checked again in the background, and an idle or
 * changed one before it is used. While `identity` is away, a known one works for as long as its token does.
 */
@Singleton
public final class Keys {
    private static final Pattern OAUTH_TOKEN = Pattern.compile("eyJ[\\w-]{1,512}\\.[\\w-]{1,6000}\\.[\\w-]{1,1024}");
    private static final Pattern ACCOUNT = Pattern.compile("acct_[0-9a-z]{31}");
    private static final Duration CHECK_AHEAD_AFTER = Duration.ofSeconds(35);
    private static final int CHECK_SPREAD_MILLIS = 15_000;
    private static final Duration TRUSTED_FOR = Duration.ofSeconds(55);

    private final IdentityClient identity;
    private final Lookups lookups;
    private final AccessChanges changes;
    private final Clock clock;
    private final Map<KeyExchange.Request, CompletableFuture<KeyCheck>> asking = new ConcurrentHashMap<>();
    private final Cache<KeyExchange.Request, Known> granted = Caffeine.newBuilder()
            .maximumSize(50_000)
            .expireAfterWrite(Duration.ofMinutes(15))
            .executor(Runnable::run)
            .build();

    // Apart from the good keys, so that a flood of wrong ones cannot push those out.
    private final Cache<KeyExchange.Request, KeyCheck> refused = Caffeine.newBuilder()
            .maximumSize(2_000)
            .expireAfterWrite(Duration.ofSeconds(4))
            .executor(Runnable::run)
            .build();

    /** @param era in which it was asked for, not answered: a change in between may be missing from the answer */
    private record Known(KeyCheck.Granted check, Instant checkedAt, long era) {}

    Keys(IdentityClient identity, Lookups lookups, AccessChanges changes, Clock clock) {
        this.identity = identity;
        this.lookups = lookups;
        this.changes = changes;
        this.clock = clock;
    }

    public CompletableFuture<KeyCheck> check(KeyExchange.Request request, String address) {
        Known known = granted.getIfPresent(request);
        if (known == null) {
            return checkNew(request, address);
        }
        Instant now = clock.instant();
        if (now.isAfter(known.checkedAt().plus(TRUSTED_FOR)) || !holds(known, now)) {
            return ask(request, () -> identity.check(request, true));
        }
        if (now.isAfter(known.checkedAt().plus(checkAheadAfter(request)))) {
            var unused = ask(request, () -> identity.check(request, true));
        }
        return CompletableFuture.completedFuture(known.check());
    }

    private CompletableFuture<KeyCheck> checkNew(KeyExchange.Request request, String address) {
        if (!ApiKeys.hasForm(request.key())
                && !OAUTH_TOKEN.matcher(request.key()).matches()) {
            return CompletableFuture.completedFuture(KeyCheck.Refused.NO_IDENTITY);
        }
        AccountId actingFor = request.actingFor();
        if (actingFor != null && !ACCOUNT.matcher(actingFor.value()).matches()) {
            return CompletableFuture.completedFuture(KeyCheck.Refused.CANNOT_ACT);
        }
        KeyCheck refusal = refused.getIfPresent(request);
        return refusal == null
                ? ask(request, () -> lookups.ask(request, address))
                : CompletableFuture.completedFuture(refusal);
    }

    /** Each key has its own interval, so that those which came together do not fall due together. */
    private static Duration checkAheadAfter(KeyExchange.Request request) {
        return CHECK_AHEAD_AFTER.plusMillis(Math.floorMod(request.key().hashCode(), CHECK_SPREAD_MILLIS));
    }

    private boolean holds(Known known, Instant at) {
        return known.check().grant().expiresAt().isAfter(at)
                && !changes.outdate(known.check().grant(), known.era());
    }

    private CompletableFuture<KeyCheck> ask(KeyExchange.Request request, Supplier<Uni<KeyCheck>> question) {
        CompletableFuture<KeyCheck> answer = new CompletableFuture<>();
        CompletableFuture<KeyCheck> running = asking.putIfAbsent(request, answer);
        if (running != null) {
            return running;
        }
        long era = changes.era();
        Uni.createFrom()
                .deferred(question::get)
                .map(check -> remember(request, check, era))
                .eventually(() -> {
                    asking.remove(request, answer);
                })
                .subscribe()
                .with(answer::complete, answer::completeExceptionally);
        return answer;
    }

    private KeyCheck remember(KeyExchange.Request request, KeyCheck check, long era) {
        Instant now = clock.instant();
        if (check instanceof KeyCheck.Granted good) {
            granted.put(request, new Known(good, now, era));
            return good;
        }
        Known before = granted.getIfPresent(request);
        if (check == KeyCheck.Refused.UNKNOWN && before != null && holds(before, now)) {
            granted.put(
                    request,
                    new Known(
                            before.check(), now.minus(checkAheadAfter(request)).plusSeconds(2), before.era()));
            return before.check();
        }
        granted.invalidate(request);
        if (check == KeyCheck.Refused.NO_IDENTITY || check == KeyCheck.Refused.CANNOT_ACT) {
            refused.put(request, check);
        }
        return check;
    }
}

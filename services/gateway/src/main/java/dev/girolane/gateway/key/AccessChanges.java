package dev.girolane.gateway.key;

import static java.util.Objects.requireNonNullElse;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.girolane.model.id.AccountId;
import dev.girolane.runtime.KeyExchange;
import io.quarkus.runtime.Startup;
import io.vertx.mutiny.core.Vertx;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Asks `identity` every second whose credentials have changed, so that a revocation takes hold long before a key is due. */
@Singleton
@Startup
final class AccessChanges {
    private static final Logger LOG = Logger.getLogger(AccessChanges.class);
    private static final Duration EVERY = Duration.ofSeconds(1);

    private final IdentityClient identity;
    private final AtomicBoolean asking = new AtomicBoolean();

    /** For each account, the era that its last change began. It outlasts every token. */
    private final Cache<AccountId, Long> changed = Caffeine.newBuilder()
            .expireAfterWrite(Duration.ofMinutes(20))
            .executor(Runnable::run)
            .build();

    /** Counts the answers that had news. Era 0 is before the first answer, when changes could pass unseen. */
    private final AtomicLong era = new AtomicLong();

    private volatile KeyExchange.@Nullable Changes last;
    private volatile boolean failing;

    AccessChanges(IdentityClient identity, Vertx vertx) {
        this.identity = identity;
        vertx.setPeriodic(1, EVERY.toMillis(), timer -> ask());
    }

    long era() {
        return era.get();
    }

    /** Whether a grant that was asked for in that era may no longer be true. */
    boolean outdate(KeyExchange.Grant grant, long askedIn) {
        return askedIn != era.get()
                && (askedIn == 0
                        || grant.dependsOn().stream()
                                .anyMatch(account -> requireNonNullElse(changed.getIfPresent(account), 0L) > askedIn));
    }

    Optional<String> checkSecret() {
        return Optional.ofNullable(last).map(KeyExchange.Changes::checkSecret);
    }

    private void ask() {
        if (asking.compareAndSet(false, true)) {
            KeyExchange.Changes before = last;
            identity.changesSince(before == null ? null : before.cursor())
                    .invoke(this::note)
                    .eventually(() -> asking.set(false))
                    .subscribe()
                    .with(answer -> failing = false, this::failed);
        }
    }

    private void note(KeyExchange.Changes answer) {
        if (last == null || !answer.accounts().isEmpty()) {
            long next = era.get() + 1;
            answer.accounts().forEach(account -> changed.put(account, next));
            era.set(next);
        }
        last = answer;
    }

    private void failed(Throwable failure) {
        if (!failing) {
            LOG.warnf("Revocations cannot be read from identity, and will be asked for again: %s", failure);
        }
        failing = true;
    }
}

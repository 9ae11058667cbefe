package dev.girolane.web.caller;

import dev.girolane.database.Steps;
import dev.girolane.runtime.Platform;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.core.Vertx;
import io.vertx.mutiny.ext.web.client.WebClient;
import jakarta.inject.Singleton;
import java.security.PublicKey;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jose4j.jwk.JsonWebKeySet;
import org.jose4j.jwk.RsaJsonWebKey;
import org.jose4j.lang.JoseException;

/** The public keys of `identity`. Those already known go on working while it is away. */
@Singleton
final class VerificationKeys {
    private static final Duration FRESH_FOR = Duration.ofMinutes(1);

    private final Clock clock;
    private final Uni<Map<String, PublicKey>> fetched;
    private volatile Map<String, PublicKey> known = Map.of();
    private volatile Instant askedAt = Instant.MIN;

    VerificationKeys(Vertx vertx, Platform platform, Clock clock) {
        this.clock = clock;
        // However many tokens name an unknown key, identity is asked once a second.
        this.fetched = WebClient.create(vertx)
                .getAbs(platform.identityUrl() + Tokens.JWKS_PATH)
                .timeout(5_000)
                .send()
                .map(response -> parse(response.bodyAsString()))
                .invoke(keys -> known = keys)
                .memoize()
                .forFixedDuration(Duration.ofSeconds(1));
    }

    Uni<Optional<PublicKey>> find(String keyId) {
        PublicKey key = known.get(keyId);
        Instant now = clock.instant();
        if (key == null) {
            return fetched.onFailure()
                    .transform(failure -> Problem.unavailable())
                    .map(keys -> Optional.ofNullable(keys.get(keyId)));
        }
        if (now.isAfter(askedAt.plus(FRESH_FOR))) {
            askedAt = now;
            fetched.subscribe().with(keys -> {}, failure -> {});
        }
        return Steps.just(Optional.of(key));
    }

    private static Map<String, PublicKey> parse(String json) {
        try {
            return new JsonWebKeySet(json)
                    .getJsonWebKeys().stream()
                            .filter(RsaJsonWebKey.class::isInstance)
                            .map(RsaJsonWebKey.class::cast)
                            .collect(
                                    Collectors.toUnmodifiableMap(RsaJsonWebKey::getKeyId, RsaJsonWebKey::getPublicKey));
        } catch (JoseException unreadable) {
            throw new IllegalStateException("identity did not answer with a key set", unreadable);
        }
    }
}

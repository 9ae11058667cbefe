package dev.girolane.identity.token;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Expiry;
import dev.girolane.model.json.Json;
import dev.girolane.model.service.InternalScope;
import dev.girolane.model.service.Service;
import dev.girolane.runtime.Platform;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.Tokens;
import io.smallrye.jwt.algorithm.SignatureAlgorithm;
import io.smallrye.jwt.build.Jwt;
import io.smallrye.jwt.build.JwtClaimsBuilder;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.json.JsonReader;
import java.io.StringReader;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jose4j.jwk.PublicJsonWebKey;
import org.jspecify.annotations.Nullable;

/** Signs RS256 tokens. */
@Singleton
final class TokenSigner {
    /** How long the gateway can go on serving a known key while this service is away. */
    private static final Duration CALLER_LIFE = Duration.ofMinutes(15);

    private static final Duration SERVICE_LIFE = Duration.ofHours(1);

    /** Signing is the dearest part of checking a key, and a new token must be verified anew by every service. */
    private static final Duration REUSED_FOR = Duration.ofMinutes(5);

    private final SigningKeys keys;
    private final String issuer;
    private final Cache<Content, Tokens.Issued> recent = Caffeine.newBuilder()
            .maximumSize(10_000)
            // Tokens expire by the time of day, which also passes while a machine is suspended.
            .ticker(() -> TimeUnit.MILLISECONDS.toNanos(System.currentTimeMillis()))
            // Not equally long, so that tokens which were signed together are not all signed again together.
            .expireAfter(Expiry.<Content, Tokens.Issued>creating((content, issued) ->
                    REUSED_FOR.minusSeconds(Math.floorMod(issued.hashCode(), REUSED_FOR.toSeconds() / 2))))
            .executor(Runnable::run)
            .build();

    /** All that a caller's token depends on, so that any change gives a new one. */
    private record Content(Caller caller, @Nullable Instant credentialEnd, String keyId) {}

    TokenSigner(SigningKeys keys, Platform platform) {
        this.keys = keys;
        this.issuer = platform.publicUrl();
    }

    /** By the system's time, because that is what verifiers go by. */
    static Instant in(Duration life) {
        return Instant.ofEpochMilli(System.currentTimeMillis()).plus(life).truncatedTo(ChronoUnit.SECONDS);
    }

    /** @param credentialEnd when the caller's key or token expires, if it does */
    Uni<Tokens.Issued> forCaller(Caller caller, @Nullable Instant credentialEnd) {
        return keys.current()
                .map(key -> recent.get(
                        new Content(caller, credentialEnd, key.getKeyId()),
                        content -> forCaller(caller, credentialEnd, key)));
    }

    private Tokens.Issued forCaller(Caller caller, @Nullable Instant credentialEnd, PublicJsonWebKey key) {
        Instant usual = in(CALLER_LIFE);
        try (JsonReader claim = jakarta.json.Json.createReader(new StringReader(Json.write(caller)))) {
            return sign(
                    Jwt.subject(caller.credential())
                            .audience(Tokens.API_AUDIENCE)
                            .claim(Tokens.CALLER_CLAIM, claim.readObject()),
                    "JWT",
                    credentialEnd != null && credentialEnd.isBefore(usual) ? credentialEnd : usual,
                    key);
        }
    }

    Uni<Tokens.Issued> forService(Service service) {
        return sign(
                Jwt.subject(service.wireName())
                        .audience(Tokens.INTERNAL_AUDIENCE)
                        .claim(
                                Tokens.SCOPE_CLAIM,
                                service.mayCall().stream()
                                        .map(InternalScope::wireName)
                                        .sorted()
                                        .collect(Collectors.joining(" "))),
                "JWT",
                in(SERVICE_LIFE));
    }

    Uni<Tokens.Issued> sign(JwtClaimsBuilder claims, String type, Instant expiresAt) {
        return keys.current().map(key -> sign(claims, type, expiresAt, key));
    }

    private Tokens.Issued sign(JwtClaimsBuilder claims, String type, Instant expiresAt, PublicJsonWebKey key) {
        return new Tokens.Issued(
                claims.issuer(issuer)
                        .expiresAt(expiresAt)
                        .jws()
                        .header("typ", type)
                        .algorithm(SignatureAlgorithm.RS256)
                        .keyId(key.getKeyId())
                        .sign(key.getPrivateKey()),
                expiresAt);
    }
}

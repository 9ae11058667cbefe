package dev.girolane.identity.token;

import dev.girolane.events.json.Json;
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

/** Signs RS256 tokens. */
@Singleton
final class TokenSigner {
    /** How long the gateway can go on serving a known key while this service is away. */
    private static final Duration CALLER_LIFE = Duration.ofMinutes(15);

    private static final Duration SERVICE_LIFE = Duration.ofHours(1);

    private final SigningKeys keys;
    private final String issuer;

    TokenSigner(SigningKeys keys, Platform platform) {
        this.keys = keys;
        this.issuer = platform.publicUrl();
    }

    Uni<Tokens.Issued> forCaller(Caller caller) {
        try (JsonReader claim = jakarta.json.Json.createReader(new StringReader(Json.write(caller)))) {
            return sign(
                    Jwt.subject(caller.credential())
                            .audience(Tokens.API_AUDIENCE)
                            .claim(Tokens.CALLER_CLAIM, claim.readObject()),
                    CALLER_LIFE);
        }
    }

    Uni<Tokens.Issued> forService(Service service) {
        return sign(
                Jwt.subject(service.wireName())
                        .audience(Tokens.INTERNAL_AUDIENCE)
                        .claim(Tokens.SCOPE_CLAIM, service.scopes()),
                SERVICE_LIFE);
    }

    private Uni<Tokens.Issued> sign(JwtClaimsBuilder claims, Duration life) {
        // The system's time, because that is what verifiers go by.
        Instant expiresAt =
                Instant.ofEpochMilli(System.currentTimeMillis()).plus(life).truncatedTo(ChronoUnit.SECONDS);
        return keys.current()
                .map(key -> new Tokens.Issued(
                        claims.issuer(issuer)
                                .expiresAt(expiresAt)
                                .jws()
                                .algorithm(SignatureAlgorithm.RS256)
                                .keyId(key.getKeyId())
                                .sign(key.getPrivateKey()),
                        expiresAt));
    }
}

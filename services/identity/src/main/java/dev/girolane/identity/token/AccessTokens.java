package dev.girolane.identity.token;

import dev.girolane.database.Database;
import dev.girolane.database.Retention;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.identity.access.AccessChanges;
import dev.girolane.identity.access.Scopes;
import dev.girolane.identity.client.ClientView;
import dev.girolane.identity.session.SignIn;
import dev.girolane.identity.user.UserView;
import dev.girolane.model.json.Json;
import dev.girolane.runtime.Platform;
import dev.girolane.web.caller.Tokens;
import io.quarkus.runtime.Startup;
import io.smallrye.jwt.build.Jwt;
import io.smallrye.jwt.build.JwtClaimsBuilder;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jose4j.jwa.AlgorithmConstraints;
import org.jose4j.jwk.JsonWebKey;
import org.jose4j.jwt.JwtClaims;
import org.jose4j.jwt.MalformedClaimException;
import org.jose4j.jwt.consumer.InvalidJwtException;
import org.jose4j.jwt.consumer.JwtConsumerBuilder;
import org.jose4j.keys.resolvers.JwksVerificationKeyResolver;
import org.jspecify.annotations.Nullable;

/**
 * The tokens that OAuth clients hold. Their audience is the gateway, which trades them as it does keys: no service takes one,
 * and so they can be revoked.
 */
@Singleton
@Startup
public final class AccessTokens {
    public static final Duration LIFE = Duration.ofMinutes(60);
    static final String TYPE = "at+jwt";

    private final TokenSigner signer;
    private final SigningKeys keys;
    private final Database database;
    private final AccessChanges access;
    private final Clock clock;
    private final String publicUrl;

    /** What a good token says. */
    record Claims(
            String id,
            String clientId,
            List<String> scopes,
            @Nullable String signInId,
            Instant expiresAt) {}

    AccessTokens(
            TokenSigner signer,
            SigningKeys keys,
            Database database,
            AccessChanges access,
            Clock clock,
            Platform platform,
            Retention retention) {
        this.signer = signer;
        this.keys = keys;
        this.database = database;
        this.access = access;
        this.clock = clock;
        this.publicUrl = platform.publicUrl();
        retention.keep("revoked_token", "revoked_at", LIFE.multipliedBy(2));
    }

    public Uni<String> issue(ClientView client, List<String> scopes, @Nullable SignIn signIn) {
        JwtClaimsBuilder claims = Jwt.subject(signIn == null ? client.id() : signIn.userId())
                .audience(publicUrl)
                .claim("client_id", client.id())
                .claim("scope", Scopes.join(scopes));
        return signer.sign(signIn == null ? claims : claims.claim("sid", signIn.id()), TYPE, TokenSigner.in(LIFE))
                .map(Tokens.Issued::token);
    }

    public Uni<String> idToken(SignIn signIn, UserView user) {
        JwtClaimsBuilder claims = Jwt.subject(user.id())
                .audience(signIn.clientId())
                .claim("auth_time", signIn.createdAt().getEpochSecond())
                .claim("email", user.email())
                .claim("email_verified", true)
                .claim("account_id", user.accountId().value())
                .claim("role", Json.name(user.role()));
        Optional.ofNullable(user.name()).ifPresent(name -> claims.claim("name", name));
        Optional.ofNullable(signIn.nonce()).ifPresent(nonce -> claims.claim("nonce", nonce));
        return signer.sign(claims, "JWT", TokenSigner.in(LIFE)).map(Tokens.Issued::token);
    }

    /** Does nothing unless the token is good and this client's. Gateways drop whatever depends on the client's account. */
    public Uni<Void> revoke(ClientView client, String token) {
        return read(token)
                .map(found -> found.filter(claims -> claims.clientId().equals(client.id())))
                .chain(own -> Steps.ifPresent(own, claims -> revoke(client, claims)));
    }

    private Uni<Void> revoke(ClientView client, Claims claims) {
        return database.transaction(transaction -> transaction
                .execute(Statement.of(
                        "INSERT INTO revoked_token (id, revoked_at) VALUES (?, ?) ON CONFLICT DO NOTHING",
                        claims.id(),
                        clock.instant()))
                .chain(() -> access.announce(transaction, client.accountId())));
    }

    Uni<Optional<Claims>> read(String token) {
        return keys.published()
                .map(published -> verify(token, published))
                .chain(found -> found.map(this::unlessRevoked).orElseGet(() -> Steps.just(found)));
    }

    private Uni<Optional<Claims>> unlessRevoked(Claims claims) {
        return database.first(Statement.of("SELECT id FROM revoked_token WHERE id = ?", claims.id()), row -> true)
                .map(revoked -> revoked.isEmpty() ? Optional.of(claims) : Optional.empty());
    }

    private Optional<Claims> verify(String token, List<JsonWebKey> published) {
        try {
            JwtClaims claims = new JwtConsumerBuilder()
                    .setVerificationKeyResolver(new JwksVerificationKeyResolver(published))
                    .setJwsAlgorithmConstraints(AlgorithmConstraints.ConstraintType.PERMIT, "RS256")
                    .setExpectedType(true, TYPE)
                    .setExpectedIssuer(publicUrl)
                    .setExpectedAudience(publicUrl)
                    .setRequireExpirationTime()
                    .setRequireJwtId()
                    .build()
                    .processToClaims(token);
            return Optional.of(new Claims(
                    claims.getJwtId(),
                    claims.getStringClaimValue("client_id"),
                    Scopes.split(claims.getStringClaimValue("scope")),
                    claims.getStringClaimValue("sid"),
                    Instant.ofEpochSecond(claims.getExpirationTime().getValue())));
        } catch (InvalidJwtException | MalformedClaimException refused) {
            return Optional.empty();
        }
    }
}

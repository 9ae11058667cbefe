package dev.girolane.web.caller;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.girolane.database.Steps;
import dev.girolane.model.json.Json;
import io.quarkus.security.identity.AuthenticationRequestContext;
import io.quarkus.security.identity.IdentityProvider;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.identity.request.TokenAuthenticationRequest;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.smallrye.jwt.auth.principal.JWTParser;
import io.smallrye.jwt.auth.principal.ParseException;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import java.security.PublicKey;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import org.eclipse.microprofile.jwt.JsonWebToken;
import org.jose4j.jws.JsonWebSignature;
import org.jose4j.lang.JoseException;

/**
 * Gives SmallRye JWT's bearer tokens their identity, by the rules in {@code mp.jwt.verify}. It comes before the extension's own
 * provider, which checks the signature every time and blocks while it fetches a key. The gateway sends the same token for minutes,
 * so here each is checked once.
 *
 * <p>A bad token is anonymous and no failure, so that {@link AccessFilter} can refuse it in the route's own words.
 */
@Singleton
final class TokenVerifier implements IdentityProvider<TokenAuthenticationRequest> {
    /** The attribute with the {@link Caller} of a token for the API. A token for internal routes has its scopes as roles. */
    static final String CALLER = "girolane.caller";

    /** The attribute of an anonymous identity that says why its token could not be checked. */
    static final String FAILURE = "girolane.failure";

    private static final SecurityIdentity ANONYMOUS =
            QuarkusSecurityIdentity.builder().setAnonymous(true).build();

    private final VerificationKeys keys;
    private final JWTParser parser;
    private final Cache<String, Verified> verified = Caffeine.newBuilder()
            .maximumSize(10_000)
            .expireAfterWrite(Duration.ofMinutes(6))
            .executor(Runnable::run)
            .build();

    private record Verified(SecurityIdentity identity, long expiresAtMillis) {}

    TokenVerifier(VerificationKeys keys, JWTParser parser) {
        this.keys = keys;
        this.parser = parser;
    }

    @Override
    public Class<TokenAuthenticationRequest> getRequestType() {
        return TokenAuthenticationRequest.class;
    }

    @Override
    public int priority() {
        return Integer.MAX_VALUE;
    }

    @Override
    public Uni<SecurityIdentity> authenticate(
            TokenAuthenticationRequest request, AuthenticationRequestContext context) {
        String token = request.getToken().getToken();
        Verified known = verified.getIfPresent(token);
        if (known != null) {
            // The system's time, as the library uses: a token's life is not business time.
            return Steps.just(known.expiresAtMillis() > System.currentTimeMillis() ? known.identity() : ANONYMOUS);
        }
        return keyIdOf(token)
                .map(keys::find)
                .orElseGet(() -> Steps.just(Optional.empty()))
                .map(key -> key.map(found -> verify(token, found)).orElse(ANONYMOUS))
                .onFailure()
                .recoverWithItem(failure -> QuarkusSecurityIdentity.builder()
                        .setAnonymous(true)
                        .addAttribute(FAILURE, failure)
                        .build());
    }

    private static Optional<String> keyIdOf(String token) {
        try {
            JsonWebSignature signature = new JsonWebSignature();
            signature.setCompactSerialization(token);
            return Optional.ofNullable(signature.getKeyIdHeaderValue());
        } catch (JoseException | RuntimeException malformed) {
            return Optional.empty();
        }
    }

    private SecurityIdentity verify(String token, PublicKey key) {
        try {
            JsonWebToken claims = parser.verify(token, key);
            QuarkusSecurityIdentity.Builder builder =
                    QuarkusSecurityIdentity.builder().setPrincipal(claims);
            if (claims.getAudience().contains(Tokens.INTERNAL_AUDIENCE)) {
                builder.addRoles(
                        Set.of(claims.<String>getClaim(Tokens.SCOPE_CLAIM).split(" ")));
            } else {
                builder.addAttribute(
                        CALLER,
                        Json.read(
                                claims.<JsonObject>getClaim(Tokens.CALLER_CLAIM).toString(), Caller.class));
            }
            SecurityIdentity identity = builder.build();
            verified.put(token, new Verified(identity, claims.getExpirationTime() * 1_000));
            return identity;
        } catch (ParseException refused) {
            return ANONYMOUS;
        }
    }
}

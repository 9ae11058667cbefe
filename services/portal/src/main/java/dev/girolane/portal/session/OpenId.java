package dev.girolane.portal.session;

import static java.util.Objects.requireNonNullElse;

import com.github.benmanes.caffeine.cache.AsyncCache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.nimbusds.oauth2.sdk.AuthorizationCode;
import com.nimbusds.oauth2.sdk.AuthorizationCodeGrant;
import com.nimbusds.oauth2.sdk.AuthorizationGrant;
import com.nimbusds.oauth2.sdk.AuthorizationRequest;
import com.nimbusds.oauth2.sdk.ParseException;
import com.nimbusds.oauth2.sdk.RefreshTokenGrant;
import com.nimbusds.oauth2.sdk.Request;
import com.nimbusds.oauth2.sdk.ResponseType;
import com.nimbusds.oauth2.sdk.Scope;
import com.nimbusds.oauth2.sdk.TokenRequest;
import com.nimbusds.oauth2.sdk.TokenResponse;
import com.nimbusds.oauth2.sdk.TokenRevocationRequest;
import com.nimbusds.oauth2.sdk.auth.ClientSecretBasic;
import com.nimbusds.oauth2.sdk.auth.Secret;
import com.nimbusds.oauth2.sdk.http.HTTPRequest;
import com.nimbusds.oauth2.sdk.http.HTTPResponse;
import com.nimbusds.oauth2.sdk.id.ClientID;
import com.nimbusds.oauth2.sdk.id.State;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import com.nimbusds.oauth2.sdk.token.RefreshToken;
import com.nimbusds.oauth2.sdk.token.Tokens;
import dev.girolane.model.id.Ids;
import dev.girolane.runtime.Platform;
import dev.girolane.runtime.PortalClient;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Proxy;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** The portal's side of the code flow, with PKCE. */
@Singleton
@Startup
final class OpenId {
    private final ClientSecretBasic client;
    private final URI publicUrl;
    private final URI gateway;
    private final Clock clock;

    // A refresh token's later use ends the sign-in, so requests that carry the same one share a renewal.
    private final AsyncCache<String, Session> renewals = Caffeine.newBuilder()
            .expireAfterWrite(Duration.ofSeconds(30))
            .maximumSize(10_000)
            .executor(Runnable::run)
            .buildAsync();

    /** A sign-in that has begun. */
    record Attempt(String state, String verifier, String returnTo) {
        static Attempt endingAt(String returnTo) {
            return new Attempt(new State().getValue(), new CodeVerifier().getValue(), returnTo);
        }
    }

    OpenId(Platform platform, @ConfigProperty(name = "girolane.gateway-url") URI gateway, Clock clock) {
        this.client = new ClientSecretBasic(
                new ClientID(PortalClient.ID),
                new Secret(platform.serviceSecret().orElseThrow()));
        this.publicUrl = URI.create(platform.publicUrl());
        this.gateway = gateway;
        this.clock = clock;
    }

    URI signInPage(Attempt attempt, String language) {
        return new AuthorizationRequest.Builder(ResponseType.CODE, client.getClientID())
                .endpointURI(publicUrl.resolve("/connect/authorize"))
                .redirectionURI(publicUrl.resolve(PortalClient.CALLBACK_PATH))
                .scope(new Scope("openid", "*"))
                .state(new State(attempt.state()))
                .customParameter("ui_locales", language)
                .codeChallenge(new CodeVerifier(attempt.verifier()), CodeChallengeMethod.S256)
                .build()
                .toURI();
    }

    Session redeem(Attempt attempt, String code) {
        return obtain(
                new AuthorizationCodeGrant(
                        new AuthorizationCode(code),
                        publicUrl.resolve(PortalClient.CALLBACK_PATH),
                        new CodeVerifier(attempt.verifier())),
                Ids.secret());
    }

    Session renew(Session old) {
        CompletableFuture<Session> own = new CompletableFuture<>();
        CompletableFuture<Session> first = renewals.asMap().putIfAbsent(old.refreshToken(), own);
        if (first == null) {
            own.completeAsync(
                    () -> obtain(new RefreshTokenGrant(new RefreshToken(old.refreshToken())), old.formSecret()),
                    Runnable::run);
        }
        try {
            return requireNonNullElse(first, own).join();
        } catch (java.util.concurrent.CompletionException failure) {
            throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
        }
    }

    void revoke(Session session) {
        send(new TokenRevocationRequest(
                gateway.resolve("/connect/revoke"), client, new RefreshToken(session.refreshToken())));
    }

    private Session obtain(AuthorizationGrant grant, String formSecret) {
        try {
            TokenResponse answer = TokenResponse.parse(
                    send(new TokenRequest.Builder(gateway.resolve("/connect/token"), client, grant).build()));
            if (!answer.indicatesSuccess()) {
                throw new SignedOut();
            }
            Tokens tokens = answer.toSuccessResponse().getTokens();
            return new Session(
                    tokens.getAccessToken().getValue(),
                    tokens.getRefreshToken().getValue(),
                    clock.instant().plusSeconds(tokens.getAccessToken().getLifetime() / 2),
                    formSecret);
        } catch (ParseException unreadable) {
            throw new IllegalStateException("identity's answer has no tokens", unreadable);
        }
    }

    private static HTTPResponse send(Request request) {
        HTTPRequest http = request.toHTTPRequest();
        http.setConnectTimeout(2_000);
        http.setReadTimeout(15_000);
        http.setProxy(Proxy.NO_PROXY);
        try {
            HTTPResponse response = http.send();
            if (response.getStatusCode() == 401) {
                throw new IllegalStateException(
                        "identity does not know the portal. Its GIROLANE_SERVICE_SECRETS_PORTAL must be this service's GIROLANE_SERVICE_SECRET.");
            }
            if (response.getStatusCode() > 401) {
                throw new IOException("identity answered " + response.getStatusCode());
            }
            return response;
        } catch (IOException away) {
            throw new UncheckedIOException(away);
        }
    }
}

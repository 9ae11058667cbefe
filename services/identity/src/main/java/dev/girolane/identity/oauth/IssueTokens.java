package dev.girolane.identity.oauth;

import static java.util.Objects.requireNonNullElse;

import com.nimbusds.oauth2.sdk.AccessTokenResponse;
import com.nimbusds.oauth2.sdk.AuthorizationCodeGrant;
import com.nimbusds.oauth2.sdk.ClientCredentialsGrant;
import com.nimbusds.oauth2.sdk.OAuth2Error;
import com.nimbusds.oauth2.sdk.RefreshTokenGrant;
import com.nimbusds.oauth2.sdk.Scope;
import com.nimbusds.oauth2.sdk.TokenRequest;
import com.nimbusds.oauth2.sdk.pkce.CodeChallenge;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.oauth2.sdk.token.BearerAccessToken;
import com.nimbusds.oauth2.sdk.token.RefreshToken;
import com.nimbusds.oauth2.sdk.token.Tokens;
import com.nimbusds.openid.connect.sdk.OIDCTokenResponse;
import com.nimbusds.openid.connect.sdk.token.OIDCTokens;
import dev.girolane.database.Steps;
import dev.girolane.identity.access.Scopes;
import dev.girolane.identity.client.ClientView;
import dev.girolane.identity.session.SignIn;
import dev.girolane.identity.session.SignIns;
import dev.girolane.identity.token.AccessTokens;
import dev.girolane.identity.user.UserRepository;
import dev.girolane.runtime.Digests;
import dev.girolane.runtime.PortalClient;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The three grants, for a client that has proved who it is. */
@Singleton
public final class IssueTokens {
    private final AccessTokens tokens;
    private final SignIns signIns;
    private final UserRepository users;

    IssueTokens(AccessTokens tokens, SignIns signIns, UserRepository users) {
        this.tokens = tokens;
        this.signIns = signIns;
        this.users = users;
    }

    Uni<AccessTokenResponse> grant(Call call, ClientView client, TokenRequest request) {
        if (request.getAuthorizationGrant() instanceof ClientCredentialsGrant) {
            return forClient(client, request.getScope());
        }
        if (request.getAuthorizationGrant() instanceof AuthorizationCodeGrant grant) {
            return signIns.renew(
                            call,
                            client.id(),
                            SignIns.Kind.CODE,
                            grant.getAuthorizationCode().getValue(),
                            signIn -> checkProof(grant, signIn))
                    .map(IssueTokens::good)
                    .chain(renewed -> forUser(client, renewed, renewed.signIn().scopes()));
        }
        if (request.getAuthorizationGrant() instanceof RefreshTokenGrant grant) {
            return signIns.renew(
                            call,
                            client.id(),
                            SignIns.Kind.REFRESH_TOKEN,
                            grant.getRefreshToken().getValue(),
                            signIn -> narrowed(request.getScope(), client, signIn))
                    .map(IssueTokens::good)
                    .chain(renewed -> forUser(client, renewed, narrowed(request.getScope(), client, renewed.signIn())));
        }
        throw new OAuthError(
                OAuth2Error.UNSUPPORTED_GRANT_TYPE,
                "grant_type must be client_credentials, authorization_code or refresh_token.");
    }

    public Uni<AccessTokenResponse> forClient(ClientView client, @Nullable Scope asked) {
        if (client.type() == ClientView.Type.PUBLIC) {
            throw new OAuthError(OAuth2Error.UNAUTHORIZED_CLIENT, "A public client gets tokens only for a user.");
        }
        // Otherwise the portal's secret would be worth the operator's live key.
        if (client.id().equals(PortalClient.ID)) {
            throw new OAuthError(OAuth2Error.UNAUTHORIZED_CLIENT, "The portal gets tokens only for a user.");
        }
        List<String> scopes = AskedScopes.of(asked, client);
        return tokens.issue(client, scopes, null)
                .map(token -> new AccessTokenResponse(new Tokens(bearer(token, scopes), null)));
    }

    private Uni<AccessTokenResponse> forUser(ClientView client, SignIns.Renewed renewed, List<String> scopes) {
        SignIn signIn = renewed.signIn();
        RefreshToken next = new RefreshToken(renewed.refreshToken());
        return tokens.issue(client, scopes, signIn)
                .map(token -> bearer(token, scopes))
                .chain(access -> signIn.scopes().contains(Scopes.OPENID)
                        ? users.read(signIn.userId())
                                .map(IssueTokens::good)
                                .chain(user -> tokens.idToken(signIn, user))
                                .<AccessTokenResponse>map(id -> new OIDCTokenResponse(new OIDCTokens(id, access, next)))
                        : Steps.just(new AccessTokenResponse(new Tokens(access, next))));
    }

    /** A verifier with no challenge is refused too: it means that someone took the challenge out of the first request. */
    private static void checkProof(AuthorizationCodeGrant grant, SignIn signIn) {
        if (!signIn.redirectUri().equals(String.valueOf(grant.getRedirectionURI()))) {
            throw new OAuthError(OAuth2Error.INVALID_GRANT, "redirect_uri must be the one that the code was sent to.");
        }
        String proof = grant.getCodeVerifier() == null
                ? ""
                : CodeChallenge.compute(CodeChallengeMethod.S256, grant.getCodeVerifier())
                        .getValue();
        if (!Digests.same(proof, requireNonNullElse(signIn.codeChallenge(), ""))) {
            throw new OAuthError(OAuth2Error.INVALID_GRANT, "code_verifier does not fit the code_challenge.");
        }
    }

    private static List<String> narrowed(@Nullable Scope asked, ClientView client, SignIn signIn) {
        if (asked == null || asked.isEmpty()) {
            return signIn.scopes();
        }
        List<String> scopes = AskedScopes.of(asked, client);
        if (!scopes.stream().allMatch(scope -> Caller.covers(signIn.scopes(), scope))) {
            throw new OAuthError(OAuth2Error.INVALID_SCOPE, "A refresh cannot add a scope.");
        }
        return scopes;
    }

    private static <T> T good(Optional<T> found) {
        return found.orElseThrow(() -> new OAuthError(
                OAuth2Error.INVALID_GRANT,
                "The code or refresh token is unknown, expired, revoked or used. Sign in again."));
    }

    private static BearerAccessToken bearer(String token, List<String> scopes) {
        return new BearerAccessToken(token, AccessTokens.LIFE.toSeconds(), Scope.parse(scopes));
    }
}

package dev.girolane.identity.signin;

import static java.util.Objects.requireNonNullElse;

import com.nimbusds.oauth2.sdk.AuthorizationCode;
import com.nimbusds.oauth2.sdk.AuthorizationErrorResponse;
import com.nimbusds.oauth2.sdk.AuthorizationRequest;
import com.nimbusds.oauth2.sdk.AuthorizationSuccessResponse;
import com.nimbusds.oauth2.sdk.OAuth2Error;
import com.nimbusds.oauth2.sdk.ParseException;
import com.nimbusds.oauth2.sdk.ResponseMode;
import com.nimbusds.oauth2.sdk.ResponseType;
import com.nimbusds.oauth2.sdk.id.Issuer;
import com.nimbusds.oauth2.sdk.id.State;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.oauth2.sdk.util.MultivaluedMapUtils;
import com.nimbusds.oauth2.sdk.util.URLUtils;
import com.nimbusds.openid.connect.sdk.OIDCError;
import com.nimbusds.openid.connect.sdk.Prompt;
import dev.girolane.identity.client.ClientView;
import dev.girolane.identity.oauth.AskedScopes;
import dev.girolane.identity.oauth.OAuthError;
import dev.girolane.identity.session.SignIn;
import dev.girolane.identity.user.User;
import dev.girolane.model.id.Ids;
import dev.girolane.web.page.Pages;
import dev.girolane.web.problem.Problem;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A client's request that a user sign in. It travels in the address of each form, and is checked again at each step. */
final class Authorization {
    private static final int MAX_LENGTH = 3_500;
    private static final Pattern CHALLENGE = Pattern.compile("[\\w-]{43}");
    private static final Pattern NONCE = Pattern.compile("[ -~]{1,512}");

    private final Map<String, List<String>> parameters;
    private final ClientView client;
    private final Issuer issuer;
    private final URI redirectUri;
    private final Screens screens;

    /** Nothing is sent to a URI that is not the client's own, not even an error. */
    Authorization(Map<String, List<String>> parameters, ClientView client, String issuer, RoutingContext http) {
        this.screens = new Screens(http, parameters);
        this.parameters = parameters;
        this.client = client;
        this.issuer = new Issuer(issuer);
        String uri = first(parameters, "redirect_uri");
        if (!client.redirectUris().contains(uri)) {
            throw new Problem(
                    400, "invalid_request", "The application's redirect_uri is not one that is registered for it.");
        }
        this.redirectUri = URI.create(uri);
    }

    static Map<String, List<String>> parametersOf(String query) {
        try {
            if (query.length() <= MAX_LENGTH) {
                return URLUtils.parseParameters(query);
            }
        } catch (IllegalArgumentException brokenEscape) {
            throw new Problem(400, "invalid_request", "The application's request has a broken escape.");
        }
        throw new Problem(400, "invalid_request", "The application's request is too long.");
    }

    static String first(Map<String, List<String>> parameters, String name) {
        return requireNonNullElse(MultivaluedMapUtils.getFirstValue(parameters, name), "");
    }

    ClientView client() {
        return client;
    }

    String loginHint() {
        return first(parameters, "login_hint");
    }

    Screens screens() {
        return screens;
    }

    /** Throws a {@link OAuthError}, which is for the client's ears. */
    AuthorizationRequest checked() {
        AuthorizationRequest request = parsed();
        if (!ResponseType.CODE.equals(request.getResponseType())) {
            throw new OAuthError(OAuth2Error.UNSUPPORTED_RESPONSE_TYPE, "response_type must be code.");
        }
        if (request.specifiesRequestObject()) {
            throw new OAuthError(OAuth2Error.REQUEST_NOT_SUPPORTED, "Request objects are not supported.");
        }
        if (!ResponseMode.QUERY.equals(request.impliedResponseMode())) {
            throw new OAuthError(OAuth2Error.INVALID_REQUEST, "response_mode must be query.");
        }
        boolean goodProof = request.getCodeChallenge() == null
                ? client.type() == ClientView.Type.CONFIDENTIAL
                : CodeChallengeMethod.S256.equals(request.getCodeChallengeMethod())
                        && CHALLENGE
                                .matcher(request.getCodeChallenge().getValue())
                                .matches();
        if (!goodProof) {
            throw new OAuthError(
                    OAuth2Error.INVALID_REQUEST, "Send a code_challenge, with code_challenge_method S256.");
        }
        if (parameters.containsKey("nonce")
                && !NONCE.matcher(first(parameters, "nonce")).matches()) {
            throw new OAuthError(
                    OAuth2Error.INVALID_REQUEST, "nonce must be from 1 to 512 printable ASCII characters.");
        }
        AskedScopes.of(request.getScope(), client);
        if (request.getPrompt() != null && request.getPrompt().contains(Prompt.Type.NONE)) {
            throw new OAuthError(OIDCError.LOGIN_REQUIRED, "Every authorization asks for the password.");
        }
        return request;
    }

    SignIn by(User user, Instant now) {
        AuthorizationRequest request = checked();
        return new SignIn(
                Ids.next("sign", now),
                client.id(),
                user.id(),
                user.accountId(),
                AskedScopes.of(request.getScope(), client),
                redirectUri.toString(),
                Objects.toString(request.getCodeChallenge(), null),
                parameters.containsKey("nonce") ? first(parameters, "nonce") : null,
                now);
    }

    Response sendBack(String code) {
        return Pages.redirect(
                303,
                new AuthorizationSuccessResponse(
                                redirectUri, new AuthorizationCode(code), null, state(), issuer, ResponseMode.QUERY)
                        .toURI());
    }

    Response sendBack(OAuthError refusal) {
        return Pages.redirect(
                303,
                new AuthorizationErrorResponse(redirectUri, refusal.error(), state(), issuer, ResponseMode.QUERY)
                        .toURI());
    }

    private @Nullable State state() {
        return State.parse(first(parameters, "state"));
    }

    private AuthorizationRequest parsed() {
        if (parameters.values().stream().anyMatch(values -> values.size() > 1)) {
            throw new OAuthError(OAuth2Error.INVALID_REQUEST, "A parameter is given twice.");
        }
        try {
            return AuthorizationRequest.parse(parameters);
        } catch (ParseException unreadable) {
            throw OAuthError.of(unreadable);
        } catch (IllegalArgumentException unreadable) {
            throw new OAuthError(OAuth2Error.INVALID_REQUEST, "A parameter has a value that it cannot have.");
        }
    }
}

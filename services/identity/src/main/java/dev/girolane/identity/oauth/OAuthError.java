package dev.girolane.identity.oauth;

import static java.util.Objects.requireNonNullElse;

import com.nimbusds.oauth2.sdk.AccessTokenResponse;
import com.nimbusds.oauth2.sdk.ErrorObject;
import com.nimbusds.oauth2.sdk.OAuth2Error;
import com.nimbusds.oauth2.sdk.ParseException;
import com.nimbusds.oauth2.sdk.TokenErrorResponse;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.problem.Problems;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;

/** An error in OAuth's own words. */
public final class OAuthError extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final ErrorObject error;

    public OAuthError(ErrorObject kind, String description) {
        super(kind.getCode(), null, false, false);
        this.error = kind.setDescription(ErrorObject.removeIllegalChars(description));
    }

    public static OAuthError of(ParseException unreadable) {
        return new OAuthError(
                requireNonNullElse(unreadable.getErrorObject(), OAuth2Error.INVALID_REQUEST),
                String.valueOf(unreadable.getMessage()));
    }

    public ErrorObject error() {
        return error;
    }

    /** Any failure, as an endpoint's answer. */
    public static Response answer(Throwable failure, RoutingContext http) {
        ErrorObject error = (failure instanceof OAuthError refusal ? refusal : of(Problems.of(failure, http))).error();
        Response.ResponseBuilder response = json(
                error.getHTTPStatusCode(),
                new TokenErrorResponse(error).toJSONObject().toJSONString());
        return (error.getHTTPStatusCode() == 401
                        ? response.header("WWW-Authenticate", "Basic realm=\"Girolane\"")
                        : response)
                .build();
    }

    /** An endpoint's answer with tokens. */
    public static Response granted(AccessTokenResponse tokens) {
        return json(200, tokens.toJSONObject().toJSONString()).build();
    }

    static Response.ResponseBuilder json(int status, String body) {
        return Response.status(status)
                .type(MediaType.APPLICATION_JSON)
                .header("Cache-Control", "no-store")
                .header("Pragma", "no-cache")
                .entity(body);
    }

    private static OAuthError of(Problem problem) {
        ErrorObject kind = problem.status() < 500
                ? OAuth2Error.INVALID_REQUEST
                : problem.status() == 503 ? OAuth2Error.TEMPORARILY_UNAVAILABLE : OAuth2Error.SERVER_ERROR;
        return new OAuthError(kind, problem.detail());
    }
}

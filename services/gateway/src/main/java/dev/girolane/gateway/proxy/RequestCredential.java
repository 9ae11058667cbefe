package dev.girolane.gateway.proxy;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.girolane.model.json.Json;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import java.io.IOException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the credential in a request, wherever one of the APIs puts it. */
final class RequestCredential {
    private static final String BEARER = "Bearer ";
    private static final String PARAMETER = "api_key";

    /** Dapit's API also takes the key as a parameter. No other does, because URLs end up in logs. */
    private static final Set<String> TAKE_A_PARAMETER = Set.of("/api/gateway/gateway.php", "/api/recurring.php");

    private static final Set<String> TAKE_A_CLIENT_SECRET = Set.of("/connect/token", "/connect/revoke");

    private RequestCredential() {}

    static @Nullable String inHeaders(HttpServerRequest request) {
        String authorization = request.getHeader("Authorization");
        if (authorization != null && authorization.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
            return authorization.substring(BEARER.length());
        }
        String key = request.getHeader("X-API-Key");
        return key == null ? request.getHeader("X-Gateway-Key") : key;
    }

    static boolean mayBeAParameter(HttpServerRequest request) {
        return TAKE_A_PARAMETER.contains(request.path());
    }

    static @Nullable String asParameter(HttpServerRequest request, Buffer body) {
        String inQuery = request.getParam(PARAMETER);
        return inQuery == null ? inBody(body) : inQuery;
    }

    static @Nullable String inBody(Buffer body) {
        try (JsonParser json = Json.MAPPER.createParser(body.getBytes())) {
            if (json.nextToken() == JsonToken.START_OBJECT) {
                for (String field = json.nextFieldName(); field != null; field = json.nextFieldName()) {
                    if (json.nextToken() == JsonToken.VALUE_STRING && field.equals(PARAMETER)) {
                        return json.getText();
                    }
                    json.skipChildren();
                }
            }
            return null;
        } catch (IOException broken) {
            // The service says what is wrong with it.
            return null;
        }
    }

    /** The one {@code Authorization} header that is passed on: an OAuth client's own, to the endpoints that check it. */
    static @Nullable String clientSecret(HttpServerRequest request) {
        String authorization = request.getHeader("Authorization");
        return authorization != null
                        && authorization.regionMatches(true, 0, "Basic ", 0, 6)
                        && TAKE_A_CLIENT_SECRET.contains(request.path())
                ? authorization
                : null;
    }
}

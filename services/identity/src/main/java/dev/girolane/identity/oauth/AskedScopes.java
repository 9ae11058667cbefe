package dev.girolane.identity.oauth;

import com.nimbusds.oauth2.sdk.OAuth2Error;
import dev.girolane.identity.access.Scopes;
import dev.girolane.identity.client.ClientView;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The scopes of a request for a code or a token. */
public final class AskedScopes {
    private static final int MOST = 50;

    private AskedScopes() {}

    /** With none asked for, the client gets all that it has. */
    public static List<String> of(com.nimbusds.oauth2.sdk.@Nullable Scope asked, ClientView client) {
        if (asked == null || asked.isEmpty()) {
            return client.scopes();
        }
        // One compatible API's older clients misspell it.
        List<String> scopes = asked.toStringList().stream()
                .map(scope -> scope.equals("openapi") ? Scopes.OPENID : scope)
                .distinct()
                .toList();
        if (scopes.size() > MOST || !scopes.stream().allMatch(client::allows)) {
            throw new OAuthError(
                    OAuth2Error.INVALID_SCOPE,
                    "Ask for up to " + MOST + " scopes, each of which exists and is registered for this client.");
        }
        return scopes;
    }
}

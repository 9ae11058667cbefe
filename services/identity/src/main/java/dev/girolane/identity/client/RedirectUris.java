package dev.girolane.identity.client;

import dev.girolane.web.problem.Problem;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Where a code may be sent. */
final class RedirectUris {
    private static final Set<String> LOOPBACK = Set.of("localhost", "127.0.0.1", "[::1]");

    private RedirectUris() {}

    static @Nullable List<String> checked(@Nullable List<String> given, boolean allowHttp) {
        if (given == null) {
            return null;
        }
        List<String> uris = given.stream().map(String::strip).distinct().toList();
        if (!uris.stream().allMatch(uri -> isSafe(uri, allowHttp))) {
            throw Problem.invalid(
                    "redirect_uris",
                    "must each be an absolute https URL, or an http one on loopback, in ASCII and with no user name, fragment or wildcard");
        }
        return uris;
    }

    private static boolean isSafe(String text, boolean allowHttp) {
        try {
            URI uri = new URI(text);
            return uri.getHost() != null
                    && uri.getRawUserInfo() == null
                    && uri.getRawFragment() == null
                    && !text.contains("*")
                    && uri.toASCIIString().equals(text)
                    && ("https".equals(uri.getScheme())
                            || ("http".equals(uri.getScheme()) && (allowHttp || LOOPBACK.contains(uri.getHost()))));
        } catch (URISyntaxException malformed) {
            return false;
        }
    }
}

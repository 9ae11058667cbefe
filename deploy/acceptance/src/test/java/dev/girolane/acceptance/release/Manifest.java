package dev.girolane.acceptance.release;

import java.time.Instant;
import java.util.List;
import java.util.Map;

/**
 * What is known of the released data beside its rows, as {@code manifest.json} holds it.
 *
 * @param gateway the address that stored links begin with
 * @param sites the addresses of the merchants' servers, to which stored webhooks go
 * @param keys API keys, by the name of their account, with {@code " live"} after it for a live one
 * @param underWay what the release left unfinished, by name
 */
public record Manifest(
        String warning,
        String commit,
        Instant takenAt,
        String gateway,
        List<String> sites,
        SignIn signIn,
        Map<String, String> keys,
        Map<String, Unfinished> underWay) {
    /** @param owner names the key that reads it at {@code path} */
    public record Unfinished(String owner, String path) {}
}

package dev.girolane.webhooks.endpoint;

import dev.girolane.model.id.Ids;
import dev.girolane.web.secret.Vault;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An endpoint's secret, and the one before it for as long as that still signs. Both are sealed. */
record Secrets(
        String present, @Nullable String previous, @Nullable Instant previousUntil) {
    static String generate() {
        return "whsec_" + Base64.getEncoder().encodeToString(Ids.randomBytes(32));
    }

    static String seal(Vault vault, EndpointId id, String secret) {
        return vault.seal(secret, purpose(id));
    }

    List<String> open(Vault vault, EndpointId id, Instant now) {
        String opened = vault.open(present, purpose(id));
        return previous != null && previousUntil != null && now.isBefore(previousUntil)
                ? List.of(opened, vault.open(previous, purpose(id)))
                : List.of(opened);
    }

    private static String purpose(EndpointId id) {
        return "webhook-secret:" + id;
    }
}

package dev.girolane.webhooks.endpoint;

import dev.girolane.events.Mode;
import dev.girolane.events.id.AccountId;
import dev.girolane.web.secret.Vault;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** @param events the types that it wants, such as {@code payment.settled} or {@code payment.*}; none means all */
public record Endpoint(
        EndpointId id,
        AccountId account,
        Mode mode,
        URI url,
        List<String> events,
        String format,
        String sealedSecret,
        Instant createdAt) {
    public boolean wants(String type) {
        return events.isEmpty()
                || events.stream()
                        .anyMatch(wanted -> wanted.endsWith("*")
                                ? type.startsWith(wanted.substring(0, wanted.length() - 1))
                                : wanted.equals(type));
    }

    public String secret(Vault vault) {
        return vault.open(sealedSecret, purpose(id));
    }

    static String purpose(EndpointId id) {
        return "webhook-secret:" + id;
    }

    EndpointView view(@Nullable String secret) {
        return new EndpointView(id, url.toString(), events, format, mode == Mode.SANDBOX, secret, createdAt);
    }
}

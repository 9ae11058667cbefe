package dev.girolane.webhooks.endpoint;

import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.json.Json;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.secret.Vault;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** @param failingSince the first failed attempt since the last acknowledged one */
public record Endpoint(
        EndpointId id,
        AccountId account,
        Mode mode,
        String format,
        Subscription subscription,
        EndpointStatus status,
        Secrets secrets,
        @Nullable Instant failingSince,
        Instant createdAt) {

    /** The secrets that sign at that time, newest first. */
    public List<String> signingSecrets(Vault vault, Instant now) {
        return secrets.open(vault, id, now);
    }

    public void requireActive() {
        if (status != EndpointStatus.ACTIVE) {
            throw Problem.conflict(
                    "endpoint_not_active", "This endpoint is " + Json.name(status) + ". Resume it first.");
        }
    }

    EndpointView view(@Nullable String secret) {
        return EndpointViewBuilder.endpointView()
                .id(id)
                .events(subscription.events())
                .format(format)
                .status(status)
                .includeMerchants(subscription.includeMerchants())
                .encrypted(subscription.encrypted())
                .sandbox(mode == Mode.SANDBOX)
                .createdAt(createdAt)
                .url(Objects.toString(subscription.url(), null))
                .secret(secret)
                .previousSecretExpiresAt(secrets.previousUntil())
                .failingSince(failingSince)
                .build();
    }
}

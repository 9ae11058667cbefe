package dev.girolane.webhooks.event;

import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.EventId;
import dev.girolane.webhooks.endpoint.Endpoint;
import dev.girolane.webhooks.endpoint.EndpointId;
import dev.girolane.webhooks.endpoint.EndpointStatus;
import java.net.URI;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A logged event without its body.
 *
 * @param id the log's own id, which sorts by time
 * @param publicId what the receiver sees
 * @param endpoint the only one that it is for
 */
public record Event(
        EventId id,
        EventId publicId,
        AccountId account,
        Set<Mode> modes,
        String format,
        String type,
        String objectId,
        @Nullable URI callbackUrl,
        @Nullable EndpointId endpoint) {
    /** Owns the events that are no tenant's, such as the ledger's. The operator hears of them. */
    public static final AccountId PLATFORM = new AccountId("platform");

    public static final String TEST = "webhook.test";

    public record WithBody(Event event, String body) {}

    /** Says whether the event goes to an endpoint. The endpoint's owner must be one who may hear of this account. */
    public boolean isFor(Endpoint candidate) {
        if (!modes.contains(candidate.mode())
                || !format.equals(candidate.format())
                || (endpoint != null && !endpoint.equals(candidate.id()))) {
            return false;
        }
        return callbackUrl != null
                ? account.equals(candidate.account())
                : candidate.status() != EndpointStatus.DISABLED
                        && candidate.subscription().wants(type);
    }
}

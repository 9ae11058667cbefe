package dev.girolane.webhooks.endpoint;

import org.eclipse.microprofile.openapi.annotations.media.Schema;

@Schema(name = "WebhookEndpointStatus")
public enum EndpointStatus {
    ACTIVE,
    /** Deliveries are queued, and wait. */
    PAUSED,
    /** It failed for days on end. Nothing is queued for it. */
    DISABLED
}

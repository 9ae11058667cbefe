package dev.girolane.webhooks.delivery;

import dev.girolane.model.id.EventId;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(name = "WebhookReplayResult")
public record Replayed(
        int queued,

        @Schema(description = "Ask again with last_event_id as `after` to replay the rest.")
        boolean hasMore,

        @Nullable EventId lastEventId) {}

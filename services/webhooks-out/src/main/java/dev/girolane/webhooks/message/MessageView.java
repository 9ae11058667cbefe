package dev.girolane.webhooks.message;

import dev.girolane.model.delivery.MessageRequest;
import dev.girolane.webhooks.dispatch.AttemptView;
import dev.girolane.webhooks.dispatch.DeliveryStatus;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** How a live message fared. Its recipient and text are not shown, because they can hold a token. */
@Schema(name = "Message")
public record MessageView(
        MessageId id,
        MessageRequest.Channel channel,
        @Schema(description = "What it is about.") String objectId,
        DeliveryStatus status,
        List<AttemptView> attempts,
        @Nullable Instant nextAttemptAt,
        Instant createdAt) {}

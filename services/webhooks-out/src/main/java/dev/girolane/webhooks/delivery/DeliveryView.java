package dev.girolane.webhooks.delivery;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.girolane.model.id.EventId;
import dev.girolane.webhooks.dispatch.AttemptView;
import dev.girolane.webhooks.dispatch.DeliveryId;
import dev.girolane.webhooks.dispatch.DeliveryStatus;
import dev.girolane.webhooks.endpoint.EndpointId;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

@Schema(name = "WebhookDelivery")
@Builder(style = BuilderStyle.STAGED)
public record DeliveryView(
        DeliveryId id,
        EndpointId endpointId,
        EventId eventId,
        String eventType,
        String objectId,

        @Schema(description = "Where it goes instead of the endpoint's URL.") @Nullable
        String callbackUrl,

        DeliveryStatus status,
        List<AttemptView> attempts,
        @Nullable Instant nextAttemptAt,

        @JsonInclude(JsonInclude.Include.NON_NULL) @Schema(description = "Only when one delivery is read.") @Nullable
        String body,

        boolean sandbox,
        Instant createdAt) {}

package dev.girolane.webhooks.event;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.model.id.EventId;
import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** The body of a Standard Webhook. Its data is passed on as it came, whatever kind of object it is. */
@Schema(name = "Event")
public record Envelope(
        EventId id,
        String type,
        Instant timestamp,

        @Schema(type = SchemaType.OBJECT, implementation = Object.class)
        JsonNode data) {}

package dev.girolane.webhooks.delivery;

import dev.girolane.web.input.RequestBody;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(name = "WebhookReplay")
public record ReplayRequest(
        @NotNull Instant since,

        @Schema(description = "Leaves out what has been delivered to this endpoint, or is still being tried.") @Nullable
        Boolean onlyUndelivered,

        @Schema(description = "The last_event_id of the answer before.")
        @Nullable
        @Pattern(regexp = "evt_[0-9a-z]{31}", message = "must be an event's id")
        String after)
        implements RequestBody {}

package dev.girolane.webhooks.deadletter;

import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

@Schema(name = "DeadLetter")
@Builder(style = BuilderStyle.STAGED)
public record DeadLetterView(
        DeadLetterId id,
        String consumer,
        String topic,
        int partition,
        long offset,
        @Nullable String key,

        @Schema(description = "The start of the record. Null for an internal topic, whose records can hold tokens.")
        @Nullable
        String value,

        String reason,
        @Nullable Instant redrivenAt,
        Instant createdAt) {}

package dev.girolane.webhooks.message;

import dev.girolane.model.delivery.MessageRequest;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** A message that was kept instead of being sent. */
@Schema(name = "SandboxMessage")
public record KeptMessage(
        MessageId id,
        MessageRequest.Channel channel,
        String to,
        @Nullable String subject,
        String text,
        List<MessageRequest.Attachment> attachments,

        @Schema(description = "False for a live message that was kept because no sender is set.")
        boolean sandbox,

        Instant createdAt) {
    /** A link in a message acts for its recipient: it sets a password, or ends a schedule. An attachment is as private. */
    KeptMessage withoutLinks() {
        return new KeptMessage(
                id,
                channel,
                to,
                subject,
                text.replaceAll("(?i)https?://\\S+", "[link hidden]"),
                List.of(),
                sandbox,
                createdAt);
    }

    @Override
    public String toString() {
        return "KeptMessage[" + id + "]";
    }
}

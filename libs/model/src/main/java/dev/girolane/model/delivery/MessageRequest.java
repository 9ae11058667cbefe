package dev.girolane.model.delivery;

import static java.util.Objects.requireNonNull;

import java.util.Base64;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * An e-mail or SMS for {@code webhooks-out} to send, on {@link dev.girolane.model.Topic#MESSAGES}. The event's mode says
 * whether it is sent or only kept, and the event's account whose it is.
 *
 * @param to an e-mail address, or a phone number in E.164
 * @param subject of an e-mail
 * @param attachments of an e-mail
 */
public record MessageRequest(
        Channel channel,
        Sender sender,
        String to,
        @Nullable String subject,
        String text,
        @Nullable List<Attachment> attachments) {
    /** Of all its attachments together. They travel in the event, and are stored with each delivery. */
    public static final int MOST_ATTACHED_BYTES = 128 * 1024;

    public MessageRequest {
        if (attachments != null
                && (channel != Channel.EMAIL
                        || attachments.stream()
                                        .mapToLong(one -> one.bytes().length)
                                        .sum()
                                > MOST_ATTACHED_BYTES)) {
            throw new IllegalArgumentException(
                    "only an e-mail has attachments, of at most " + MOST_ATTACHED_BYTES + " bytes");
        }
        requireNonNull(channel, "channel");
        requireNonNull(sender, "sender");
        requireNonNull(to, "to");
        requireNonNull(text, "text");
    }

    public MessageRequest(Channel channel, Sender sender, String to, @Nullable String subject, String text) {
        this(channel, sender, to, subject, text, null);
    }

    /** Its name and type go into the e-mail's headers, so they have only plain characters. */
    @Schema(name = "MessageAttachment")
    public record Attachment(
            String name,
            String mediaType,
            @Schema(description = "In Base64.") String content) {
        public Attachment {
            if (!name.matches("[\\w.-]{1,100}") || !mediaType.matches("[a-z]{1,20}/[\\w.+-]{1,80}")) {
                throw new IllegalArgumentException("an attachment needs a plain name and a media type");
            }
        }

        public static Attachment of(String name, String mediaType, byte[] bytes) {
            return new Attachment(name, mediaType, Base64.getEncoder().encodeToString(bytes));
        }

        public byte[] bytes() {
            return Base64.getDecoder().decode(content);
        }

        @Override
        public String toString() {
            return "Attachment[" + name + "]";
        }
    }

    public List<Attachment> attached() {
        return attachments == null ? List.of() : attachments;
    }

    public enum Channel {
        EMAIL,
        SMS
    }

    public enum Sender {
        PLATFORM,
        /** The account's own sender where it has one, and otherwise the platform's. */
        ACCOUNT
    }

    @Override
    public String toString() {
        return "MessageRequest[" + channel + "]";
    }
}

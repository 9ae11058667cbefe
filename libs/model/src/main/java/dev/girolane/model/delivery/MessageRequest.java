package dev.girolane.model.delivery;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * An e-mail or SMS for {@code webhooks-out} to send, on {@link dev.girolane.model.Topic#MESSAGES}. The event's mode says
 * whether it is sent or only kept, and the event's account whose it is.
 *
 * @param to an e-mail address, or a phone number in E.164
 * @param subject of an e-mail
 */
public record MessageRequest(
        Channel channel, Sender sender, String to, @Nullable String subject, String text) {
    public MessageRequest {
        requireNonNull(channel, "channel");
        requireNonNull(sender, "sender");
        requireNonNull(to, "to");
        requireNonNull(text, "text");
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

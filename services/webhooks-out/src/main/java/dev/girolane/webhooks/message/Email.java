package dev.girolane.webhooks.message;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.model.delivery.MessageRequest;
import dev.girolane.webhooks.dispatch.DeliveryId;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An e-mail whose header values cannot start another header or name another address. */
record Email(
        String from,
        String to,
        String subject,
        String text,
        Map<String, String> headers,
        List<MessageRequest.Attachment> attachments) {
    private static final Pattern LINE_BREAKS = Pattern.compile("[\\p{Cc}\\u2028\\u2029]+");
    private static final Pattern ADDRESS_SYNTAX = Pattern.compile("[\"\\\\<>()@,;:\\[\\]]");
    private static final int SUBJECT_CHARACTERS = 250;

    /** Every attempt has the same Message-ID, so that a mailbox can drop a repeat. */
    static Email of(DeliveryId id, String from, @Nullable String fromName, MessageRequest message) {
        String name = ADDRESS_SYNTAX.matcher(oneLine(fromName)).replaceAll("").strip();
        String subject = oneLine(message.subject())
                .codePoints()
                .limit(SUBJECT_CHARACTERS)
                .mapToObj(Character::toString)
                .collect(Collectors.joining());
        return new Email(
                name.isEmpty() ? from : name + " <" + from + ">",
                message.to().strip(),
                subject,
                message.text(),
                Map.of(
                        "Message-ID",
                        "<" + id + from.substring(from.lastIndexOf('@')) + ">",
                        "Auto-Submitted",
                        "auto-generated"),
                message.attached());
    }

    private static String oneLine(@Nullable String text) {
        return LINE_BREAKS.matcher(requireNonNullElse(text, "")).replaceAll(" ").strip();
    }

    @Override
    public String toString() {
        return "Letter[hidden]";
    }
}

package dev.girolane.webhooks.sender;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.net.URI;
import java.util.Optional;

/** The operator's senders. The rest of the SMTP settings go straight to the Quarkus Mailer. */
@ConfigMapping(prefix = "girolane")
public interface PlatformSenders {
    Optional<String> smtpHost();

    Optional<String> smtpFrom();

    @WithDefault("Girolane")
    String smtpFromName();

    @WithDefault("https://api.twilio.com")
    URI twilioUrl();

    Optional<String> twilioAccountSid();

    Optional<String> twilioAuthToken();

    Optional<String> twilioFrom();

    /** Whether a live message that nothing can send is kept with its account's sandbox messages. */
    @WithDefault("false")
    boolean keepMessagesWithoutSender();
}

package dev.girolane.webhooks.message;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.destination.HttpAnswer;
import dev.girolane.destination.HttpPost;
import dev.girolane.destination.HttpSender;
import dev.girolane.model.delivery.MessageRequest;
import dev.girolane.model.id.AccountId;
import dev.girolane.runtime.ServiceCredential;
import dev.girolane.webhooks.dispatch.Outcome;
import dev.girolane.webhooks.sender.Addresses;
import dev.girolane.webhooks.sender.PlatformSenders;
import dev.girolane.webhooks.sender.Senders;
import dev.girolane.webhooks.sender.TwilioSender;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.MediaType;
import java.net.URI;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.Map;

/** One attempt at an SMS, through Twilio's Messages API. */
@Singleton
final class SendSms {
    private static final int MOST_CHARACTERS = 1_600;

    private final Database database;
    private final Senders senders;
    private final HttpSender http;
    private final URI twilio;

    SendSms(Database database, Senders senders, HttpSender http, PlatformSenders platform) {
        this.database = database;
        this.senders = senders;
        this.http = http;
        this.twilio = platform.twilioUrl();
    }

    Uni<Outcome> send(AccountId account, MessageRequest message) {
        String to = message.to().replaceAll("[ ()-]", "");
        if (!to.matches(Addresses.PHONE)) {
            return Steps.just(Outcome.unsent(
                    Outcome.Verdict.HOPELESS, "The recipient is not a phone number with a country code."));
        }
        if (message.text().isBlank() || message.text().length() > MOST_CHARACTERS) {
            return Steps.just(Outcome.unsent(
                    Outcome.Verdict.HOPELESS, "An SMS must have from 1 to " + MOST_CHARACTERS + " characters."));
        }
        return senders.twilio(database, account, message)
                .chain(found -> found.map(sender ->
                                http.post(request(sender, to, message.text())).map(SendSms::outcomeOf))
                        .orElseGet(() ->
                                Steps.just(Outcome.unsent(Outcome.Verdict.TRY_AGAIN, "No Twilio account is set."))));
    }

    private HttpPost request(TwilioSender sender, String to, String text) {
        String form = String.join(
                "&",
                field("To", to),
                field(sender.isMessagingService() ? "MessagingServiceSid" : "From", sender.from()),
                field("Body", text));
        return new HttpPost(
                twilio.resolve("/2010-04-01/Accounts/" + sender.accountSid() + "/Messages.json"),
                Map.of(
                        "Authorization",
                        ServiceCredential.basic(sender.accountSid(), sender.authToken()),
                        "Content-Type",
                        MediaType.APPLICATION_FORM_URLENCODED),
                form,
                Duration.ofSeconds(15));
    }

    /** A success repeats the text, so it is not logged. Only a 400 is about the message itself. */
    private static Outcome outcomeOf(HttpAnswer answer) {
        if (answer.isSuccess()) {
            return Outcome.answered(Outcome.Verdict.ACKNOWLEDGED, answer.status(), null);
        }
        return Outcome.answered(
                answer.status() == 400 ? Outcome.Verdict.HOPELESS : Outcome.Verdict.TRY_AGAIN,
                answer.status(),
                answer.body());
    }

    private static String field(String name, String value) {
        return name + "=" + URLEncoder.encode(value, UTF_8);
    }
}

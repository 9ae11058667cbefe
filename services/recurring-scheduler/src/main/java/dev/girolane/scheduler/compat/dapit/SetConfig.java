package dev.girolane.scheduler.compat.dapit;

import dev.girolane.database.Steps;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.problem.Problems;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.rest.client.inject.RestClient;
import org.jspecify.annotations.Nullable;

/** Sets the caller's own senders. Nothing of them is kept here. */
@Singleton
final class SetConfig {
    private final SendersClient senders;
    private final String smtpHost;

    SetConfig(
            @RestClient SendersClient senders,
            @ConfigProperty(name = "girolane.dapit-smtp-host", defaultValue = "smtp.gmail.com") String smtpHost) {
        this.senders = senders;
        this.smtpHost = smtpHost;
    }

    Uni<DapitAnswers.Configured> set(String authorization, DapitRequests.Config config) {
        // E-mail goes first, because only its host can still be refused.
        Map<String, Supplier<Uni<Void>>> calls = new LinkedHashMap<>();
        if (config.smtpUser() != null || config.smtpPass() != null || config.smtpFromName() != null) {
            String user = required("smtp_user", config.smtpUser());
            SendersClient.Smtp smtp = new SendersClient.Smtp(
                    smtpHost, user, required("smtp_pass", config.smtpPass()), user, config.smtpFromName());
            calls.put("email", () -> senders.setEmail(authorization, smtp));
        }
        if (config.twilioSid() != null || config.twilioToken() != null || config.twilioPhone() != null) {
            SendersClient.Twilio twilio = new SendersClient.Twilio(
                    required("twilio_sid", config.twilioSid()),
                    required("twilio_token", config.twilioToken()),
                    required("twilio_phone", config.twilioPhone()));
            calls.put("sms", () -> senders.setSms(authorization, twilio));
        }
        if (calls.isEmpty()) {
            throw Problem.invalid("set_config", "needs the twilio_ or the smtp_ parameters");
        }
        return Steps.each(calls.values(), Supplier::get)
                .onFailure(failure -> Problems.isAnswered(422, failure))
                .transform(failure -> Problem.invalid(
                        "smtp_user",
                        "must be an address at " + smtpHost + ", and this platform must be allowed to reach that host"))
                .replaceWith(new DapitAnswers.Configured(true, List.copyOf(calls.keySet())));
    }

    private static String required(String field, @Nullable String value) {
        if (value == null) {
            throw Problem.invalid(field, "is required with the sender's other parameters");
        }
        return value;
    }
}

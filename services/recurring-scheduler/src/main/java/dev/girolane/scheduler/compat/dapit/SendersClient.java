package dev.girolane.scheduler.compat.dapit;

import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.rest.client.inject.RegisterRestClient;
import org.jboss.resteasy.reactive.RestHeader;
import org.jspecify.annotations.Nullable;

/** The public routes of {@code webhooks-out}, called with the merchant's own token, so that they check it as ever. */
@Path("/v1/message-senders")
@RegisterRestClient(configKey = "senders")
public interface SendersClient {
    record Smtp(
            String host,
            String username,
            String password,
            String from,
            @Nullable String fromName) {
        @Override
        public String toString() {
            return "Smtp[hidden]";
        }
    }

    record Twilio(String accountSid, String authToken, String from) {
        @Override
        public String toString() {
            return "Twilio[hidden]";
        }
    }

    @PUT
    @Path("/email")
    Uni<Void> setEmail(@RestHeader("Authorization") String authorization, Smtp sender);

    @PUT
    @Path("/sms")
    Uni<Void> setSms(@RestHeader("Authorization") String authorization, Twilio sender);
}

package dev.girolane.webhooks.reseller;

import dev.girolane.model.id.AccountId;
import dev.girolane.web.caller.ServiceToken;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.Set;
import org.eclipse.microprofile.rest.client.annotation.RegisterProvider;
import org.eclipse.microprofile.rest.client.inject.RegisterRestClient;
import org.jboss.resteasy.reactive.RestPath;

/** Asks {@code identity} who an account's users are. */
@Path("/internal/accounts/{id}/user-ids")
@RegisterRestClient(configKey = "identity")
@RegisterProvider(ServiceToken.class)
public interface UsersClient {
    @GET
    Uni<Set<String>> userIds(@RestPath AccountId id);
}

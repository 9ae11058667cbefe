package dev.girolane.web.peer;

import dev.girolane.model.account.AccountTerms;
import dev.girolane.model.id.AccountId;
import dev.girolane.web.caller.ServiceToken;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.WebApplicationException;
import org.eclipse.microprofile.faulttolerance.CircuitBreaker;
import org.eclipse.microprofile.rest.client.annotation.RegisterProvider;
import org.eclipse.microprofile.rest.client.inject.RegisterRestClient;
import org.jboss.resteasy.reactive.RestPath;

/** Reads accounts' terms. A service that uses it sets {@code quarkus.rest-client.identity.url}. */
@Path("/internal/accounts")
@RegisterRestClient(configKey = "identity")
@RegisterProvider(ServiceToken.class)
@CircuitBreaker(delay = 1_000, skipOn = WebApplicationException.class)
public interface IdentityClient {
    @GET
    @Path("/{id}/terms")
    Uni<AccountTerms> terms(@RestPath AccountId id);
}

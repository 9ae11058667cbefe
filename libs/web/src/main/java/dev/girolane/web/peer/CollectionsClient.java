package dev.girolane.web.peer;

import dev.girolane.model.schedule.Billing;
import dev.girolane.web.caller.ServiceToken;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.WebApplicationException;
import org.eclipse.microprofile.faulttolerance.CircuitBreaker;
import org.eclipse.microprofile.rest.client.annotation.RegisterProvider;
import org.eclipse.microprofile.rest.client.inject.RegisterRestClient;

/** Bills through {@code collections}. A service that uses it sets {@code quarkus.rest-client.collections.url}. */
@Path("/internal/billing")
@RegisterRestClient(configKey = "collections")
@RegisterProvider(ServiceToken.class)
@CircuitBreaker(delay = 1_000, skipOn = WebApplicationException.class)
public interface CollectionsClient {
    @POST
    @Path("/setups")
    Uni<Billing.Readiness> setUp(Billing.Setup setup);

    @POST
    @Path("/payments")
    Uni<Billing.Payments> bill(Billing.PaymentRequests orders);
}

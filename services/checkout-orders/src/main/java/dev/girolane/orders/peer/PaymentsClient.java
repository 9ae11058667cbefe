package dev.girolane.orders.peer;

import dev.girolane.model.payment.PaymentView;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.WebApplicationException;
import org.eclipse.microprofile.faulttolerance.CircuitBreaker;
import org.eclipse.microprofile.rest.client.inject.RegisterRestClient;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;

/** Is called with the caller's own token, so that it can do nothing that the caller could not. */
@Path("/v1/payments")
@RegisterRestClient(configKey = "collections")
@CircuitBreaker(delay = 1_000, skipOn = WebApplicationException.class)
public interface PaymentsClient {
    @POST
    @Path("/{id}/cancel")
    Uni<PaymentView> cancel(@RestHeader("Authorization") String token, @RestPath String id);
}

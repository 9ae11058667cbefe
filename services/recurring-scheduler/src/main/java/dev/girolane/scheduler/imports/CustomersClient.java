package dev.girolane.scheduler.imports;

import dev.girolane.model.customer.CustomerRows;
import dev.girolane.web.caller.ServiceToken;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.WebApplicationException;
import org.eclipse.microprofile.faulttolerance.CircuitBreaker;
import org.eclipse.microprofile.rest.client.annotation.RegisterProvider;
import org.eclipse.microprofile.rest.client.inject.RegisterRestClient;

/** Has {@code collections} store the customers of a list. It waits longer than the client for billing does. */
@Path("/internal/customer-rows")
@RegisterRestClient(configKey = "customers")
@RegisterProvider(ServiceToken.class)
@CircuitBreaker(delay = 1_000, skipOn = WebApplicationException.class)
public interface CustomersClient {
    @POST
    Uni<CustomerRows.Result> store(CustomerRows.Request request);

    /** Whether it stored nothing, because the customers changed after the dry run. */
    static boolean isConflict(Throwable failure) {
        return failure instanceof WebApplicationException refusal
                && refusal.getResponse().getStatus() == 409;
    }
}

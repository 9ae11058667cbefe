package dev.girolane.scheduler.billing;

import dev.girolane.model.schedule.Billing;
import dev.girolane.web.caller.ServiceToken;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.WebApplicationException;
import org.eclipse.microprofile.faulttolerance.CircuitBreaker;
import org.eclipse.microprofile.rest.client.annotation.RegisterProvider;
import org.eclipse.microprofile.rest.client.inject.RegisterRestClient;

/** Tells {@code collections} of a series that has ended. */
@Path("/internal/billing/ended-series")
@RegisterRestClient(configKey = "collections")
@RegisterProvider(ServiceToken.class)
@CircuitBreaker(delay = 1_000, skipOn = WebApplicationException.class)
public interface SeriesClient {
    @POST
    Uni<Void> endSeries(Billing.EndedSeries ended);
}

package dev.girolane.scheduler.standingorder;

import dev.girolane.model.instruction.BankView;
import dev.girolane.model.instruction.StandingOrders;
import dev.girolane.web.caller.ServiceToken;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.WebApplicationException;
import java.util.List;
import org.eclipse.microprofile.faulttolerance.CircuitBreaker;
import org.eclipse.microprofile.rest.client.annotation.RegisterProvider;
import org.eclipse.microprofile.rest.client.inject.RegisterRestClient;

@Path("/internal/standing-orders")
@RegisterRestClient(configKey = "standing-orders")
@RegisterProvider(ServiceToken.class)
@CircuitBreaker(delay = 1_000, skipOn = WebApplicationException.class)
public interface StandingOrderClient {
    @POST
    @Path("/banks")
    Uni<List<BankView>> banksFor(StandingOrders.NewStandingOrder order);

    @POST
    Uni<StandingOrders.Opened> open(StandingOrders.Opening opening);

    @POST
    @Path("/status")
    Uni<StandingOrders.StandingOrderState> status(StandingOrders.Held held);

    @POST
    @Path("/stop")
    Uni<StandingOrders.StandingOrderState> stop(StandingOrders.Held held);
}

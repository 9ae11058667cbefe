package dev.girolane.scheduler.schedule;

import dev.girolane.model.debit.DebitBilling;
import dev.girolane.web.caller.ServiceToken;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.WebApplicationException;
import org.eclipse.microprofile.faulttolerance.CircuitBreaker;
import org.eclipse.microprofile.rest.client.annotation.RegisterProvider;
import org.eclipse.microprofile.rest.client.inject.RegisterRestClient;

/** Asks {@code collections} about direct debits. */
@Path("/internal/billing/debits")
@RegisterRestClient(configKey = "collections")
@RegisterProvider(ServiceToken.class)
@CircuitBreaker(delay = 1_000, skipOn = WebApplicationException.class)
public interface DebitBillingClient {
    @POST
    Uni<DebitBilling.Answer> check(DebitBilling.Question question);

    @POST
    @Path("/withdrawals")
    Uni<Void> withdraw(DebitBilling.Withdrawal withdrawal);
}

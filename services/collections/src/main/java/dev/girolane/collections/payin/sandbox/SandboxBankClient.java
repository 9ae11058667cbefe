package dev.girolane.collections.payin.sandbox;

import dev.girolane.model.instruction.PayerChoice;
import dev.girolane.web.caller.ServiceToken;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.WebApplicationException;
import org.eclipse.microprofile.faulttolerance.CircuitBreaker;
import org.eclipse.microprofile.rest.client.annotation.RegisterProvider;
import org.eclipse.microprofile.rest.client.inject.RegisterRestClient;

@Path("/internal/payer-choices")
@RegisterRestClient(configKey = "sandbox-bank")
@RegisterProvider(ServiceToken.class)
@CircuitBreaker(delay = 1_000, skipOn = WebApplicationException.class)
public interface SandboxBankClient {
    @POST
    Uni<Void> choose(PayerChoice choice);
}

package dev.girolane.collections.bank.client;

import dev.girolane.web.caller.ServiceToken;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.WebApplicationException;
import org.eclipse.microprofile.faulttolerance.CircuitBreaker;
import org.eclipse.microprofile.rest.client.annotation.RegisterProvider;
import org.eclipse.microprofile.rest.client.inject.RegisterRestClient;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/internal/bank-accounts")
@RegisterRestClient(configKey = "sandbox-bank")
@RegisterProvider(ServiceToken.class)
@CircuitBreaker(delay = 1_000, skipOn = WebApplicationException.class)
public interface SandboxOwnerClient {
    /** Refuses an IBAN that somebody else opened at the sandbox bank. */
    @GET
    @Path("/{iban}/owner-check")
    Uni<Void> check(
            @RestPath String iban,
            @RestQuery @Nullable String owner,
            @RestQuery String currency,
            @RestQuery boolean mustExist);
}

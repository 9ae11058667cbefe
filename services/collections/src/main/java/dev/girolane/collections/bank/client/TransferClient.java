package dev.girolane.collections.bank.client;

import dev.girolane.model.id.InstructionId;
import dev.girolane.model.instruction.PayeeCheck;
import dev.girolane.model.instruction.Transfers;
import dev.girolane.web.caller.ServiceToken;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.WebApplicationException;
import org.eclipse.microprofile.faulttolerance.CircuitBreaker;
import org.eclipse.microprofile.rest.client.annotation.RegisterProvider;
import org.eclipse.microprofile.rest.client.inject.RegisterRestClient;
import org.jboss.resteasy.reactive.RestPath;

/** Sends money from a collection account, as {@link Transfers} describes. */
@Path("/internal")
@RegisterRestClient(configKey = "pis")
@RegisterProvider(ServiceToken.class)
@CircuitBreaker(delay = 1_000, skipOn = WebApplicationException.class)
public interface TransferClient {
    @PUT
    @Path("/transfers/{id}")
    Uni<Transfers.State> create(@RestPath InstructionId id, Transfers.Request request);

    @POST
    @Path("/transfers/authorisations")
    Uni<Transfers.Authorisation> authorise(Transfers.Authorise request);

    @GET
    @Path("/transfers/{id}")
    Uni<Transfers.State> state(@RestPath InstructionId id);

    @POST
    @Path("/transfers/{id}/hold")
    Uni<Void> hold(@RestPath InstructionId id);

    @POST
    @Path("/transfers/{id}/withdraw")
    Uni<Transfers.State> withdraw(@RestPath InstructionId id);

    @POST
    @Path("/payee-checks")
    Uni<PayeeCheck.Answer> checkPayee(PayeeCheck check);
}

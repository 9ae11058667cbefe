package dev.girolane.collections.bank.client;

import dev.girolane.model.Mode;
import dev.girolane.model.id.InstructionId;
import dev.girolane.model.instruction.BankView;
import dev.girolane.model.instruction.InstructionView;
import dev.girolane.model.instruction.NewInstruction;
import dev.girolane.web.caller.ServiceToken;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.WebApplicationException;
import java.util.List;
import org.eclipse.microprofile.faulttolerance.CircuitBreaker;
import org.eclipse.microprofile.rest.client.annotation.RegisterProvider;
import org.eclipse.microprofile.rest.client.inject.RegisterRestClient;
import org.jboss.resteasy.reactive.RestPath;

@Path("/internal")
@RegisterRestClient(configKey = "pis")
@RegisterProvider(ServiceToken.class)
@CircuitBreaker(delay = 1_000, skipOn = WebApplicationException.class)
public interface PisClient {
    @GET
    @Path("/banks/{mode}")
    Uni<List<BankView>> banks(@RestPath Mode mode);

    @GET
    @Path("/banks/{mode}/feeds")
    Uni<List<BankView>> banksWithStatements(@RestPath Mode mode);

    @POST
    @Path("/instructions")
    Uni<InstructionView> open(NewInstruction instruction);

    /** Has the bank asked now. */
    @POST
    @Path("/instructions/{id}/refresh")
    Uni<InstructionView> refresh(@RestPath InstructionId id);

    @POST
    @Path("/instructions/{id}/withdraw")
    Uni<Void> withdraw(@RestPath InstructionId id);
}

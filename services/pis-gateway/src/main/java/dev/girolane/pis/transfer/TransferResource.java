package dev.girolane.pis.transfer;

import dev.girolane.model.id.InstructionId;
import dev.girolane.model.instruction.Transfers;
import dev.girolane.model.service.InternalScope;
import dev.girolane.web.caller.Internal;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;

@Path("/internal/transfers")
@Internal(InternalScope.INSTRUCTIONS)
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class TransferResource {
    private final TransferRepository transfers;
    private final SendTransfers sender;
    private final AuthoriseTransfers authoriser;

    TransferResource(TransferRepository transfers, SendTransfers sender, AuthoriseTransfers authoriser) {
        this.transfers = transfers;
        this.sender = sender;
        this.authoriser = authoriser;
    }

    @PUT
    @Path("/{id}")
    @Consumes(MediaType.APPLICATION_JSON)
    public Uni<Transfers.State> createTransfer(@RestPath String id, Transfers.Request request) {
        return sender.create(new InstructionId(id), request).map(sender::state);
    }

    @POST
    @Path("/authorisations")
    @Consumes(MediaType.APPLICATION_JSON)
    public Uni<Transfers.Authorisation> authoriseTransfers(Transfers.Authorise request) {
        return authoriser.authorise(request);
    }

    @GET
    @Path("/{id}")
    public Uni<Transfers.State> getTransfer(@RestPath String id) {
        return transfers.get(new InstructionId(id)).chain(sender::refresh).map(sender::state);
    }

    @POST
    @Path("/{id}/hold")
    public Uni<Void> holdTransfer(@RestPath String id) {
        return sender.hold(new InstructionId(id));
    }

    @POST
    @Path("/{id}/withdraw")
    public Uni<Transfers.State> withdrawTransfer(@RestPath String id) {
        return sender.withdraw(new InstructionId(id)).map(sender::state);
    }
}

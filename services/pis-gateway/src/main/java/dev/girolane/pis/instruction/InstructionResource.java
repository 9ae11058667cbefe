package dev.girolane.pis.instruction;

import dev.girolane.model.id.InstructionId;
import dev.girolane.model.instruction.InstructionView;
import dev.girolane.model.instruction.NewInstruction;
import dev.girolane.model.service.InternalScope;
import dev.girolane.web.caller.Internal;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;

@Path("/internal/instructions")
@Internal(InternalScope.INSTRUCTIONS)
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class InstructionResource {
    private final OpenInstruction opener;
    private final FollowInstruction follower;

    InstructionResource(OpenInstruction opener, FollowInstruction follower) {
        this.opener = opener;
        this.follower = follower;
    }

    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    public Uni<InstructionView> openInstruction(NewInstruction request) {
        return opener.open(request).map(Instruction::view);
    }

    @POST
    @Path("/{id}/refresh")
    public Uni<InstructionView> refreshInstruction(@RestPath String id) {
        return follower.refresh(new InstructionId(id)).map(Instruction::view);
    }

    @POST
    @Path("/{id}/withdraw")
    public Uni<Void> withdrawInstruction(@RestPath String id) {
        return follower.withdraw(new InstructionId(id));
    }
}

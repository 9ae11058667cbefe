package dev.girolane.sandboxbank.approval;

import dev.girolane.model.instruction.PayerChoice;
import dev.girolane.model.service.InternalScope;
import dev.girolane.web.caller.Internal;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import org.jboss.resteasy.reactive.server.Cancellable;

/** The same for {@code collections}, which has checked whose payment it is. */
@Path("/internal/payer-choices")
@Internal(InternalScope.PAYER)
@Cancellable(false)
public class PayerChoiceResource {
    private final SimulatedPayerResource payer;

    PayerChoiceResource(SimulatedPayerResource payer) {
        this.payer = payer;
    }

    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    public Uni<Void> chooseAsPayer(PayerChoice choice) {
        return payer.choose(choice);
    }
}

package dev.girolane.pis.verification;

import dev.girolane.model.instruction.PayeeCheck;
import dev.girolane.model.service.InternalScope;
import dev.girolane.web.caller.Internal;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.jboss.resteasy.reactive.server.Cancellable;

@Path("/internal/payee-checks")
@Internal(InternalScope.INSTRUCTIONS)
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class PayeeCheckResource {
    private final CheckPayee checker;

    PayeeCheckResource(CheckPayee checker) {
        this.checker = checker;
    }

    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    public Uni<PayeeCheck.Answer> checkPayee(PayeeCheck check) {
        return checker.check(check);
    }
}

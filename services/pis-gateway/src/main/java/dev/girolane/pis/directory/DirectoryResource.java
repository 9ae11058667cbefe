package dev.girolane.pis.directory;

import dev.girolane.bank.Banks;
import dev.girolane.database.Steps;
import dev.girolane.model.Mode;
import dev.girolane.model.instruction.BankView;
import dev.girolane.model.service.InternalScope;
import dev.girolane.web.caller.Internal;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;

@Path("/internal/banks")
@Internal(InternalScope.INSTRUCTIONS)
@Produces(MediaType.APPLICATION_JSON)
public class DirectoryResource {
    private final Banks banks;

    DirectoryResource(Banks banks) {
        this.banks = banks;
    }

    @GET
    @Path("/{mode}")
    public Uni<List<BankView>> listBanks(@RestPath Mode mode) {
        return Steps.just(banks.in(mode).stream()
                .map(bank -> new BankView(bank.bic(), bank.name()))
                .toList());
    }
}

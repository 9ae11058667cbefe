package dev.girolane.pis.connection;

import dev.girolane.bank.ConnectedBanks;
import dev.girolane.model.service.InternalScope;
import dev.girolane.web.caller.Internal;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;

/** Gives {@code ais-gateway} the connected banks, credentials and all. */
@Path("/internal/bank-profiles")
@Internal(InternalScope.CONNECTIONS)
@Produces(MediaType.APPLICATION_JSON)
public class ProfileResource {
    private final Connections connections;

    ProfileResource(Connections connections) {
        this.connections = connections;
    }

    @GET
    public Uni<List<ConnectedBanks>> listBankProfiles() {
        return connections.reload().map(ConnectedBanks::of);
    }
}

package dev.girolane.pis.connection;

import dev.girolane.bank.Banks;
import dev.girolane.bank.ConnectedBanks;
import dev.girolane.bank.http.BankExchange;
import dev.girolane.database.Steps;
import dev.girolane.model.service.InternalScope;
import dev.girolane.money.Bic;
import dev.girolane.pis.exchange.ExchangeLog;
import dev.girolane.web.caller.Internal;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.Set;
import org.jboss.resteasy.reactive.server.Cancellable;

/** Gives {@code ais-gateway} the connected banks, credentials and all, and takes its lines for their logs. */
@Path("/internal/bank-profiles")
@Internal(InternalScope.CONNECTIONS)
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class ProfileResource {
    private final Connections connections;
    private final ExchangeLog log;
    private final Banks banks;

    ProfileResource(Connections connections, ExchangeLog log, Banks banks) {
        this.banks = banks;
        this.connections = connections;
        this.log = log;
    }

    @GET
    public Uni<List<ConnectedBanks>> listBankProfiles() {
        return connections.reload().map(ConnectedBanks::of);
    }

    @GET
    @Path("/switched-off-in-sandbox")
    public Uni<Set<Bic>> listSwitchedOffSandboxBanks() {
        return Steps.just(banks.switchedOffInSandbox());
    }

    @POST
    @Path("/exchanges")
    @Consumes(MediaType.APPLICATION_JSON)
    public Uni<Void> noteBankExchange(BankExchange exchange) {
        log.exchanged(exchange);
        return Steps.done();
    }
}

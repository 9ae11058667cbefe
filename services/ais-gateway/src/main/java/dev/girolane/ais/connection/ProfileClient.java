package dev.girolane.ais.connection;

import dev.girolane.bank.ConnectedBanks;
import dev.girolane.bank.http.BankExchange;
import dev.girolane.money.Bic;
import dev.girolane.web.caller.ServiceToken;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Set;
import org.eclipse.microprofile.rest.client.annotation.RegisterProvider;
import org.eclipse.microprofile.rest.client.inject.RegisterRestClient;

@Path("/internal/bank-profiles")
@RegisterRestClient(configKey = "pis")
@RegisterProvider(ServiceToken.class)
public interface ProfileClient {
    @GET
    Uni<List<ConnectedBanks>> connected();

    @GET
    @Path("/switched-off-in-sandbox")
    Uni<Set<Bic>> switchedOffInSandbox();

    @POST
    @Path("/exchanges")
    Uni<Void> note(BankExchange exchange);
}

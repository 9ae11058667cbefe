package dev.girolane.identity.client;

import dev.girolane.model.account.OAuthClientFacts;
import dev.girolane.model.service.InternalScope;
import dev.girolane.web.caller.Internal;
import dev.girolane.web.problem.Problem;
import io.quarkus.hibernate.reactive.panache.common.WithSession;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.jboss.resteasy.reactive.RestPath;

@Path("/internal/oauth-clients/{id}")
@Internal(InternalScope.CLIENTS)
@Produces(MediaType.APPLICATION_JSON)
public class ClientFactsResource {
    private final ClientRepository clients;

    ClientFactsResource(ClientRepository clients) {
        this.clients = clients;
    }

    @GET
    @WithSession
    public Uni<OAuthClientFacts> getClientFacts(@RestPath String id) {
        return clients.inForce(id)
                .map(found -> found.map(client -> new OAuthClientFacts(
                                client.id(), client.accountId(), client.mode(), client.redirectUris()))
                        .orElseThrow(() -> Problem.notFound("OAuth client")));
    }
}

package dev.girolane.identity.apikey;

import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Scope;
import io.quarkus.hibernate.reactive.panache.common.WithTransaction;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;

@Path("/v1/api-keys")
@Tag(name = "API keys")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class ApiKeyResource {
    private final ManageApiKeys manager;

    ApiKeyResource(ManageApiKeys manager) {
        this.manager = manager;
    }

    @DELETE
    @Path("/{id}")
    @Scope("api_keys.write")
    @WithTransaction
    @Operation(summary = "Revoke an API key")
    public Uni<ApiKeyView> revokeApiKey(RoutingContext http, @RestPath String id) {
        return manager.revoke(new Call(http).caller(), new ApiKeyId(id));
    }
}

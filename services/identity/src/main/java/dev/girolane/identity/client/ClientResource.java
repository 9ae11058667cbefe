package dev.girolane.identity.client;

import dev.girolane.identity.audit.AuditedTransactions;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import io.quarkus.hibernate.reactive.panache.common.WithSession;
import io.smallrye.mutiny.Uni;
import jakarta.persistence.LockModeType;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;

@Path("/v1/oauth-clients")
@Tag(name = "OAuth")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class ClientResource {
    private final ManageClients manager;
    private final ClientRepository clients;
    private final AuditedTransactions transactions;

    ClientResource(ManageClients manager, ClientRepository clients, AuditedTransactions transactions) {
        this.manager = manager;
        this.clients = clients;
        this.transactions = transactions;
    }

    @POST
    @RequiresScope(Scope.OAUTH_CLIENTS_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Register an OAuth client")
    @APIResponseSchema(value = ClientView.class, responseCode = "201")
    public Uni<Answer> createOAuthClient(@Context Call call, NewClient request) {
        return transactions.onceWithSecret(
                call, audited -> manager.register(audited, request).map(Answer::created), manager::checkRepeat);
    }

    @GET
    @RequiresScope(Scope.OAUTH_CLIENTS_READ)
    @WithSession
    @Operation(summary = "List the account's OAuth clients")
    public Uni<Page<ClientView>> listOAuthClients(@Context Call call, @BeanParam Paging paging) {
        return clients.page(call.caller(), paging).map(page -> page.map(OAuthClient::view));
    }

    @GET
    @Path("/{id}")
    @RequiresScope(Scope.OAUTH_CLIENTS_READ)
    @WithSession
    @Operation(summary = "Read an OAuth client")
    public Uni<ClientView> getOAuthClient(@Context Call call, @RestPath String id) {
        return clients.visibleTo(call.caller(), id, LockModeType.NONE).map(OAuthClient::view);
    }

    @PATCH
    @Path("/{id}")
    @RequiresScope(Scope.OAUTH_CLIENTS_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Change an OAuth client")
    public Uni<ClientView> updateOAuthClient(@Context Call call, @RestPath String id, ClientChange change) {
        return transactions.run(call, audited -> manager.change(audited, id, change));
    }

    @POST
    @Path("/{id}/rotate-secret")
    @RequiresScope(Scope.OAUTH_CLIENTS_WRITE)
    @Operation(
            summary = "Give an OAuth client a new secret",
            description = "The old one stops at once. Tokens already issued run on.")
    @APIResponseSchema(value = ClientView.class, responseCode = "200")
    public Uni<Answer> rotateOAuthClientSecret(@Context Call call, @RestPath String id) {
        return transactions.onceWithSecret(
                call, audited -> manager.rotateSecret(audited, id).map(Answer::ok), manager::checkRepeat);
    }

    @DELETE
    @Path("/{id}")
    @RequiresScope(Scope.OAUTH_CLIENTS_WRITE)
    @Operation(summary = "Revoke an OAuth client and all its tokens")
    public Uni<ClientView> revokeOAuthClient(@Context Call call, @RestPath String id) {
        return transactions.run(call, audited -> manager.revoke(audited, id));
    }
}

package dev.girolane.collections.bankaccount;

import dev.girolane.events.Mode;
import dev.girolane.events.id.CollectionAccountId;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;

@Path("/v1/collection-accounts")
@Tag(name = "Collection accounts")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class CollectionAccountResource {
    private final OpenCollectionAccount opener;
    private final CollectionAccounts accounts;

    CollectionAccountResource(OpenCollectionAccount opener, CollectionAccounts accounts) {
        this.opener = opener;
        this.accounts = accounts;
    }

    @POST
    @Scope("collection_accounts.write")
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Add one of the platform's own bank accounts")
    @APIResponseSchema(value = CollectionAccount.class, responseCode = "201")
    public Uni<Response> createCollectionAccount(RoutingContext http, NewCollectionAccount request) {
        return opener.open(byOperator(http), request);
    }

    @GET
    @Scope("collection_accounts.read")
    @Operation(summary = "List collection accounts")
    public Uni<Page<CollectionAccount>> listCollectionAccounts(RoutingContext http, @BeanParam Paging paging) {
        return accounts.page(byOperator(http).caller().mode(), paging);
    }

    @GET
    @Path("/{id}")
    @Scope("collection_accounts.read")
    @Operation(summary = "Read a collection account")
    public Uni<CollectionAccount> getCollectionAccount(RoutingContext http, @RestPath String id) {
        Mode mode = byOperator(http).caller().mode();
        return accounts.find(new CollectionAccountId(id))
                .map(found -> found.filter(account -> account.mode() == mode)
                        .orElseThrow(() -> Problem.notFound("collection account")));
    }

    private static Call byOperator(RoutingContext http) {
        Call call = new Call(http);
        call.caller().requireOperator();
        return call;
    }
}

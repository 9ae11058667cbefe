package dev.girolane.collections.bank.account;

import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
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

@Path("/v1/collection-accounts")
@Tag(name = "Collection accounts")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class CollectionAccountResource {
    private final OpenCollectionAccount opener;
    private final CollectionAccounts accounts;

    private final RestoreHolds holds;
    private final ChangeCollectionAccount changer;
    private final Corrections corrections;

    CollectionAccountResource(
            OpenCollectionAccount opener,
            CollectionAccounts accounts,
            RestoreHolds holds,
            ChangeCollectionAccount changer,
            Corrections corrections) {
        this.corrections = corrections;
        this.holds = holds;
        this.changer = changer;
        this.opener = opener;
        this.accounts = accounts;
    }

    @POST
    @RequiresScope(Scope.COLLECTION_ACCOUNTS_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Add one of the platform's own bank accounts")
    @APIResponseSchema(value = CollectionAccount.class, responseCode = "201")
    public Uni<Answer> createCollectionAccount(@Context Call call, NewCollectionAccount request) {
        return opener.open(byOperator(call), request);
    }

    @GET
    @RequiresScope(Scope.COLLECTION_ACCOUNTS_READ)
    @Operation(summary = "List collection accounts")
    public Uni<Page<CollectionAccount>> listCollectionAccounts(@Context Call call, @BeanParam Paging paging) {
        Caller caller = byOperator(call).caller();
        return accounts.page(caller.mode(), paging).map(page -> page.map(account -> account.shownTo(caller)));
    }

    @GET
    @Path("/{id}")
    @RequiresScope(Scope.COLLECTION_ACCOUNTS_READ)
    @Operation(summary = "Read a collection account")
    public Uni<CollectionAccount> getCollectionAccount(@Context Call call, @RestPath String id) {
        Caller caller = byOperator(call).caller();
        return accounts.getIn(caller.mode(), new CollectionAccountId(id)).map(account -> account.shownTo(caller));
    }

    @PATCH
    @Path("/{id}")
    @RequiresScope(Scope.COLLECTION_ACCOUNTS_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Correct a collection account, make it the default for its currency, or stop using it")
    public Uni<CollectionAccount> updateCollectionAccount(
            @Context Call call, @RestPath String id, CollectionAccountChange change) {
        return getCollectionAccount(call, id).chain(account -> changer.change(call.caller(), account, change));
    }

    @GET
    @Path("/{id}/corrections")
    @RequiresScope(Scope.COLLECTION_ACCOUNTS_READ)
    @Operation(summary = "List what has been corrected about a collection account and its entries, and by whom")
    public Uni<Page<Correction>> listCollectionAccountCorrections(
            @Context Call call, @RestPath String id, @BeanParam Paging paging) {
        return getCollectionAccount(call, id).chain(account -> corrections.page(account.id(), paging));
    }

    @POST
    @Path("/{id}/resume")
    @RequiresScope(Scope.COLLECTION_ACCOUNTS_WRITE)
    @Operation(
            summary = "End the hold on sending that follows a restore",
            description = "Call it once the bank has booked all that was sent before the restore.")
    public Uni<CollectionAccount> resumeCollectionAccount(@Context Call call, @RestPath String id) {
        return getCollectionAccount(call, id).call(account -> holds.lift(account.id()));
    }

    private static Call byOperator(Call call) {
        call.caller().requireOperator();
        return call;
    }
}

package dev.girolane.collections.bank.account;

import dev.girolane.model.feed.CollectionAccountStatus;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.input.Query;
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
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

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
    private final VerifyCollectionAccount verifier;

    CollectionAccountResource(
            OpenCollectionAccount opener,
            CollectionAccounts accounts,
            RestoreHolds holds,
            ChangeCollectionAccount changer,
            Corrections corrections,
            VerifyCollectionAccount verifier) {
        this.verifier = verifier;
        this.corrections = corrections;
        this.holds = holds;
        this.changer = changer;
        this.opener = opener;
        this.accounts = accounts;
    }

    @POST
    @RequiresScope(Scope.COLLECTION_ACCOUNTS_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(
            summary = "Add a bank account that payments are paid into",
            description =
                    "A merchant or reseller adds its own. A live one takes a user who signed in within 5 minutes, and is `pending` until the operator verifies it.")
    @APIResponseSchema(value = CollectionAccount.class, responseCode = "201")
    public Uni<Answer> createCollectionAccount(@Context Call call, NewCollectionAccount request) {
        return opener.open(call, request);
    }

    @GET
    @RequiresScope(Scope.COLLECTION_ACCOUNTS_READ)
    @Operation(
            summary = "List your collection accounts",
            description = "With `account_id`, or `status=pending`, the operator sees those of merchants and resellers.")
    public Uni<Page<CollectionAccount>> listCollectionAccounts(
            @Context Call call,
            @RestQuery("account_id") @Nullable String owner,
            @RestQuery("status") @Nullable CollectionAccountStatus status,
            @BeanParam Paging paging) {
        Caller caller = call.caller();
        return accounts.page(Reach.toRead(caller), Query.text("account_id", owner), status, paging)
                .map(page -> page.map(account -> account.shownTo(caller)));
    }

    @GET
    @Path("/{id}")
    @RequiresScope(Scope.COLLECTION_ACCOUNTS_READ)
    @Operation(summary = "Read a collection account")
    public Uni<CollectionAccount> getCollectionAccount(@Context Call call, @RestPath String id) {
        Caller caller = call.caller();
        return accounts.getIn(Reach.toRead(caller), new CollectionAccountId(id))
                .map(account -> account.shownTo(caller));
    }

    @PATCH
    @Path("/{id}")
    @RequiresScope(Scope.COLLECTION_ACCOUNTS_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Correct a collection account, make it the default for its currency, or stop using it")
    public Uni<CollectionAccount> updateCollectionAccount(
            @Context Call call, @RestPath String id, CollectionAccountChange change) {
        return toChange(call, id).chain(account -> changer.change(call.caller(), account, change));
    }

    @POST
    @Path("/{id}/verify")
    @RequiresScope(Scope.ACCOUNTS_WRITE)
    @Operation(summary = "As the operator, confirm that an own account is its owner's")
    public Uni<CollectionAccount> verifyCollectionAccount(@Context Call call, @RestPath String id) {
        return decide(call, id, CollectionAccountStatus.VERIFIED);
    }

    @POST
    @Path("/{id}/reject")
    @RequiresScope(Scope.ACCOUNTS_WRITE)
    @Operation(
            summary = "As the operator, refuse an own account, or take its verification back",
            description = "It takes no new payments, and its IBAN is free for its rightful owner.")
    public Uni<CollectionAccount> rejectCollectionAccount(@Context Call call, @RestPath String id) {
        return decide(call, id, CollectionAccountStatus.REJECTED);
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
        return toChange(call, id).call(account -> holds.lift(account.id()));
    }

    private Uni<CollectionAccount> decide(Call call, String id, CollectionAccountStatus status) {
        Caller operator = call.operator();
        return toChange(call, id)
                .chain(account -> verifier.decide(operator, account, status))
                .map(account -> account.shownTo(operator));
    }

    private Uni<CollectionAccount> toChange(Call call, String id) {
        return accounts.getIn(Reach.toChange(call.caller()), new CollectionAccountId(id));
    }
}

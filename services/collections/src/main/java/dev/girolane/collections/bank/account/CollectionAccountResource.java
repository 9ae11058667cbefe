package dev.girolane.collections.bank.account;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.girolane.database.Steps;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.money.Money;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.time.Clock;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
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
    private final Clock clock;

    public record CollectionAccountChange(
            @JsonProperty("default") @Schema(name = "default") @Nullable
            Boolean isDefault,

            @Nullable @PositiveOrZero @Max(Money.MAX_PAYMENT_MINOR_UNITS)
            Long autoReturnLimit)
            implements RequestBody {}

    CollectionAccountResource(
            OpenCollectionAccount opener, CollectionAccounts accounts, RestoreHolds holds, Clock clock) {
        this.holds = holds;
        this.clock = clock;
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
    @Operation(summary = "Make a collection account the default for its currency, or change its limit for returns")
    public Uni<CollectionAccount> updateCollectionAccount(
            @Context Call call, @RestPath String id, CollectionAccountChange change) {
        return getCollectionAccount(call, id).chain(account -> {
            Long limit = change.autoReturnLimit();
            boolean makesDefault = Boolean.TRUE.equals(change.isDefault());
            if (!makesDefault && (limit == null || change.isDefault() != null)) {
                throw Problem.invalid(
                        "default", "must be true: to change the default, make another account the default");
            }
            return (limit == null ? Steps.done() : accounts.limitReturns(account.id(), limit))
                    .chain(() ->
                            makesDefault ? accounts.makeDefault(account, clock.instant()) : accounts.get(account.id()));
        });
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

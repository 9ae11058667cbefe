package dev.girolane.identity.reseller;

import dev.girolane.identity.audit.AuditedTransactions;
import dev.girolane.model.account.AccountView;
import dev.girolane.model.id.AccountId;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.input.RequestBody;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;

@Path("/v1/accounts/{id}/reseller")
@Tag(name = "Accounts")
@Produces(MediaType.APPLICATION_JSON)
@RequiresScope(Scope.ACCOUNTS_WRITE)
@Cancellable(false)
public class ResellerResource {
    private final MoveMerchant mover;
    private final AuditedTransactions transactions;

    public record ResellerChoice(@NotNull AccountId resellerId) implements RequestBody {}

    ResellerResource(MoveMerchant mover, AuditedTransactions transactions) {
        this.mover = mover;
        this.transactions = transactions;
    }

    @PUT
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(
            summary = "Put a merchant under a reseller",
            description = "For the operator. Earlier payments keep their reseller.")
    public Uni<AccountView> setReseller(@Context Call call, @RestPath String id, ResellerChoice choice) {
        return transactions.run(call, audited -> mover.under(audited, new AccountId(id), choice.resellerId()));
    }

    @DELETE
    @Operation(
            summary = "Put a merchant directly under the operator",
            description = "For the operator. Earlier payments keep their reseller.")
    public Uni<AccountView> removeReseller(@Context Call call, @RestPath String id) {
        return transactions.run(call, audited -> mover.under(audited, new AccountId(id), null));
    }
}

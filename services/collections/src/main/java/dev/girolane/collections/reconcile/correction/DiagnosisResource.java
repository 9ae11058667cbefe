package dev.girolane.collections.reconcile.correction;

import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.bank.account.Reach;
import dev.girolane.collections.bank.client.StatementsClient;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.statement.Diagnosis;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.eclipse.microprofile.rest.client.inject.RestClient;
import org.jboss.resteasy.reactive.RestPath;

@Path("/v1/collection-accounts/{id}/diagnosis")
@Tag(name = "Reconciliation")
@Produces(MediaType.APPLICATION_JSON)
public class DiagnosisResource {
    private final CollectionAccounts accounts;
    private final StatementsClient statements;

    DiagnosisResource(CollectionAccounts accounts, @RestClient StatementsClient statements) {
        this.accounts = accounts;
        this.statements = statements;
    }

    @GET
    @RequiresScope(Scope.COLLECTION_ACCOUNTS_READ)
    @Operation(
            summary =
                    "Find the first day on which a collection account's books and its bank part, and the likely remedy")
    public Uni<Diagnosis> getCollectionAccountDiagnosis(@Context Call call, @RestPath String id) {
        return accounts.getVerified(Reach.toRead(call.caller()), new CollectionAccountId(id))
                .chain(account -> statements.diagnose(account.id()));
    }
}

package dev.girolane.identity.apikey;

import dev.girolane.identity.account.AccountRepository;
import dev.girolane.identity.audit.AuditedTransactions;
import dev.girolane.model.id.AccountId;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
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
import jakarta.ws.rs.GET;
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

@Path("/v1/accounts/{id}/api-keys")
@Tag(name = "API keys")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class AccountKeysResource {
    private final ManageApiKeys manager;
    private final ApiKeyRepository keys;
    private final AccountRepository accounts;
    private final AuditedTransactions transactions;

    AccountKeysResource(
            ManageApiKeys manager,
            ApiKeyRepository keys,
            AccountRepository accounts,
            AuditedTransactions transactions) {
        this.manager = manager;
        this.keys = keys;
        this.accounts = accounts;
        this.transactions = transactions;
    }

    @POST
    @RequiresScope(Scope.API_KEYS_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Issue an API key")
    @APIResponseSchema(value = ApiKeyView.class, responseCode = "201")
    public Uni<Answer> createApiKey(@Context Call call, @RestPath String id, NewApiKey request) {
        return transactions.onceWithSecret(
                call,
                audited -> manager.issue(audited, new AccountId(id), request).map(Answer::created),
                manager::checkRepeat);
    }

    @GET
    @RequiresScope(Scope.API_KEYS_READ)
    @WithSession
    @Operation(summary = "List an account's API keys")
    public Uni<Page<ApiKeyView>> listApiKeys(@Context Call call, @RestPath String id, @BeanParam Paging paging) {
        Caller caller = call.caller();
        return accounts.visibleTo(caller, new AccountId(id), LockModeType.NONE)
                .chain(account -> keys.page(account.id(), caller.mode(), paging))
                .map(page -> page.map(ApiKey::view));
    }
}

package dev.girolane.identity.account;

import static dev.girolane.database.PanacheTransactions.PANACHE;

import dev.girolane.events.account.AccountView;
import dev.girolane.events.id.AccountId;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import io.quarkus.hibernate.reactive.panache.common.WithSession;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.persistence.LockModeType;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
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

@Path("/v1/accounts")
@Tag(name = "Accounts")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class AccountResource {
    private final ManageAccounts manager;
    private final AccountRepository accounts;
    private final Idempotency idempotency;

    AccountResource(ManageAccounts manager, AccountRepository accounts, Idempotency idempotency) {
        this.manager = manager;
        this.accounts = accounts;
        this.idempotency = idempotency;
    }

    @POST
    @Scope("accounts.write")
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Open a merchant or reseller account")
    @APIResponseSchema(value = AccountView.class, responseCode = "201")
    public Uni<Response> createAccount(RoutingContext http, NewAccount request) {
        Call call = new Call(http);
        return idempotency.inTransaction(
                call,
                PANACHE,
                transaction -> manager.open(transaction, call.caller(), request)
                        .map(account -> Answer.created(account.view())));
    }

    @GET
    @Scope("accounts.read")
    @WithSession
    @Operation(summary = "List the accounts that the caller may see")
    public Uni<Page<AccountView>> listAccounts(RoutingContext http, @BeanParam Paging paging) {
        return accounts.page(new Call(http).caller(), paging).map(page -> page.map(Account::view));
    }

    @GET
    @Path("/{id}")
    @Scope("accounts.read")
    @WithSession
    @Operation(summary = "Read an account")
    public Uni<AccountView> getAccount(RoutingContext http, @RestPath String id) {
        return accounts.visibleTo(new Call(http).caller(), new AccountId(id), LockModeType.NONE)
                .map(Account::view);
    }

    @PATCH
    @Path("/{id}")
    @Scope("accounts.write")
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Change an account")
    public Uni<AccountView> updateAccount(RoutingContext http, @RestPath String id, AccountChange change) {
        return PANACHE.transaction(
                        transaction -> manager.change(transaction, new Call(http).caller(), new AccountId(id), change))
                .map(Account::view);
    }
}

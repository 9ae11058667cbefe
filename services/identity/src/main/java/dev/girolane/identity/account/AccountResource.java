package dev.girolane.identity.account;

import dev.girolane.events.account.AccountStatus;
import dev.girolane.events.account.AccountView;
import dev.girolane.events.id.AccountId;
import dev.girolane.identity.audit.Acts;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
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
import jakarta.ws.rs.core.Context;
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
    private final Acts acts;

    AccountResource(ManageAccounts manager, AccountRepository accounts, Acts acts) {
        this.manager = manager;
        this.accounts = accounts;
        this.acts = acts;
    }

    @POST
    @Scope("accounts.write")
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Open a merchant or reseller account")
    @APIResponseSchema(value = AccountView.class, responseCode = "201")
    public Uni<Response> createAccount(@Context RoutingContext http, NewAccount request) {
        return acts.once(http, act -> manager.open(act, request).map(account -> Answer.created(account.view())));
    }

    @GET
    @Scope("accounts.read")
    @WithSession
    @Operation(summary = "List the accounts that the caller may see")
    public Uni<Page<AccountView>> listAccounts(
            @Context RoutingContext http, @BeanParam Paging paging, @BeanParam AccountFilter filter) {
        return accounts.page(new Call(http).caller(), paging, filter).map(page -> page.map(Account::view));
    }

    @GET
    @Path("/{id}")
    @Scope("accounts.read")
    @WithSession
    @Operation(summary = "Read an account")
    public Uni<AccountView> getAccount(@Context RoutingContext http, @RestPath String id) {
        return accounts.visibleTo(new Call(http).caller(), new AccountId(id), LockModeType.NONE)
                .map(Account::view);
    }

    @PATCH
    @Path("/{id}")
    @Scope("accounts.write")
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Change an account")
    public Uni<AccountView> updateAccount(@Context RoutingContext http, @RestPath String id, AccountChange change) {
        boolean liftsFeeCap = new Call(http)
                .body()
                .filter(body -> body.path("application_fee_cap_basis_points").isNull())
                .isPresent();
        return acts.run(http, act -> manager.change(act, new AccountId(id), change, liftsFeeCap))
                .map(Account::view);
    }

    @POST
    @Path("/{id}/suspend")
    @Scope("accounts.write")
    @Operation(summary = "Suspend an account", description = "For the operator.")
    @APIResponseSchema(value = AccountView.class, responseCode = "200")
    public Uni<Response> suspendAccount(@Context RoutingContext http, @RestPath String id) {
        return acts.once(
                http,
                act -> manager.change(act, new AccountId(id), AccountChange.to(AccountStatus.SUSPENDED))
                        .map(account -> Answer.ok(account.view())));
    }

    @POST
    @Path("/{id}/resume")
    @Scope("accounts.write")
    @Operation(summary = "Resume a suspended account", description = "For the operator.")
    @APIResponseSchema(value = AccountView.class, responseCode = "200")
    public Uni<Response> resumeAccount(@Context RoutingContext http, @RestPath String id) {
        return acts.once(
                http,
                act -> manager.change(act, new AccountId(id), AccountChange.to(AccountStatus.ACTIVE))
                        .map(account -> Answer.ok(account.view())));
    }
}

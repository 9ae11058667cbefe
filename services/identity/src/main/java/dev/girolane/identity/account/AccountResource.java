package dev.girolane.identity.account;

import dev.girolane.identity.audit.AuditedTransactions;
import dev.girolane.model.account.AccountStatus;
import dev.girolane.model.account.AccountView;
import dev.girolane.model.id.AccountId;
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

@Path("/v1/accounts")
@Tag(name = "Accounts")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class AccountResource {
    private final ManageAccounts manager;
    private final AccountRepository accounts;
    private final AuditedTransactions transactions;

    AccountResource(ManageAccounts manager, AccountRepository accounts, AuditedTransactions transactions) {
        this.manager = manager;
        this.accounts = accounts;
        this.transactions = transactions;
    }

    @POST
    @RequiresScope(Scope.ACCOUNTS_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Open a merchant or reseller account")
    @APIResponseSchema(value = AccountView.class, responseCode = "201")
    public Uni<Answer> createAccount(@Context Call call, NewAccount request) {
        return transactions.once(
                call, audited -> manager.open(audited, request).map(account -> Answer.created(account.view())));
    }

    @GET
    @RequiresScope(Scope.ACCOUNTS_READ)
    @WithSession
    @Operation(summary = "List the accounts that the caller may see")
    public Uni<Page<AccountView>> listAccounts(
            @Context Call call, @BeanParam Paging paging, @BeanParam AccountFilter filter) {
        return accounts.page(call.caller(), paging, filter).map(page -> page.map(Account::view));
    }

    @GET
    @Path("/{id}")
    @RequiresScope(Scope.ACCOUNTS_READ)
    @WithSession
    @Operation(summary = "Read an account")
    public Uni<AccountView> getAccount(@Context Call call, @RestPath String id) {
        return accounts.visibleTo(call.caller(), new AccountId(id), LockModeType.NONE)
                .map(Account::view);
    }

    @PATCH
    @Path("/{id}")
    @RequiresScope(Scope.ACCOUNTS_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Change an account")
    public Uni<AccountView> updateAccount(@Context Call call, @RestPath String id, AccountChange change) {
        boolean liftsFeeCap = call.body()
                .filter(body -> body.path("application_fee_cap_basis_points").isNull())
                .isPresent();
        return transactions
                .run(call, audited -> manager.change(audited, new AccountId(id), change, liftsFeeCap))
                .map(Account::view);
    }

    @DELETE
    @Path("/{id}/fee-plan")
    @RequiresScope(Scope.ACCOUNTS_WRITE)
    @Operation(
            summary = "Take an account off its fee plan",
            description = "For the operator. The account then pays no fees.")
    public Uni<AccountView> removeAccountFeePlan(@Context Call call, @RestPath String id) {
        return transactions
                .run(call, audited -> manager.removeFeePlan(audited, new AccountId(id)))
                .map(Account::view);
    }

    @POST
    @Path("/{id}/suspend")
    @RequiresScope(Scope.ACCOUNTS_WRITE)
    @Operation(summary = "Suspend an account", description = "For the operator.")
    @APIResponseSchema(value = AccountView.class, responseCode = "200")
    public Uni<Answer> suspendAccount(@Context Call call, @RestPath String id) {
        return transactions.once(
                call,
                audited -> manager.change(audited, new AccountId(id), AccountChange.to(AccountStatus.SUSPENDED))
                        .map(account -> Answer.ok(account.view())));
    }

    @POST
    @Path("/{id}/resume")
    @RequiresScope(Scope.ACCOUNTS_WRITE)
    @Operation(summary = "Resume a suspended account", description = "For the operator.")
    @APIResponseSchema(value = AccountView.class, responseCode = "200")
    public Uni<Answer> resumeAccount(@Context Call call, @RestPath String id) {
        return transactions.once(
                call,
                audited -> manager.change(audited, new AccountId(id), AccountChange.to(AccountStatus.ACTIVE))
                        .map(account -> Answer.ok(account.view())));
    }
}

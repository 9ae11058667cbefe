package dev.girolane.identity.terms;

import dev.girolane.identity.account.AccountRepository;
import dev.girolane.identity.audit.AuditedTransactions;
import dev.girolane.model.id.AccountId;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.paging.Page;
import io.quarkus.hibernate.reactive.panache.common.WithSession;
import io.smallrye.mutiny.Uni;
import jakarta.persistence.LockModeType;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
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

@Path("/v1/accounts/{id}/payout-accounts")
@Tag(name = "Payout accounts")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class PayoutAccountResource {
    private final ManagePayoutAccounts manager;
    private final PayoutAccountRepository payoutAccounts;
    private final AccountRepository accounts;
    private final AuditedTransactions transactions;

    PayoutAccountResource(
            ManagePayoutAccounts manager,
            PayoutAccountRepository payoutAccounts,
            AccountRepository accounts,
            AuditedTransactions transactions) {
        this.manager = manager;
        this.payoutAccounts = payoutAccounts;
        this.accounts = accounts;
        this.transactions = transactions;
    }

    @POST
    @RequiresScope(Scope.PAYOUT_ACCOUNTS_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(
            summary = "Set the bank account that a currency is paid out to",
            description =
                    "It replaces the currency's present one, and is unverified. For the operator, or a user who signed in within 5 minutes.")
    @APIResponseSchema(value = PayoutAccountView.class, responseCode = "201")
    public Uni<Answer> setPayoutAccount(@Context Call call, @RestPath String id, NewPayoutAccount request) {
        return transactions.once(
                call,
                audited -> manager.set(audited, new AccountId(id), request).map(Answer::created));
    }

    @GET
    @RequiresScope(Scope.PAYOUT_ACCOUNTS_READ)
    @WithSession
    @Operation(
            summary = "List an account's payout accounts",
            description = "A sandbox credential sees only each IBAN's country and last four characters.")
    public Uni<Page<PayoutAccountView>> listPayoutAccounts(@Context Call call, @RestPath String id) {
        Caller caller = call.caller();
        return accounts.visibleTo(caller, new AccountId(id), LockModeType.NONE)
                .chain(account -> payoutAccounts.of(account.id()))
                .map(all -> Page.whole(all).map(one -> one.view(caller.mode())));
    }

    @POST
    @Path("/{payout_account_id}/verify")
    @RequiresScope(Scope.ACCOUNTS_WRITE)
    @Operation(summary = "Verify a payout account", description = "For the operator.")
    @APIResponseSchema(value = PayoutAccountView.class, responseCode = "200")
    public Uni<Answer> verifyPayoutAccount(
            @Context Call call, @RestPath String id, @RestPath("payout_account_id") String payoutAccountId) {
        return transactions.once(
                call,
                audited -> manager.verify(audited, new AccountId(id), payoutAccountId)
                        .map(Answer::ok));
    }

    @DELETE
    @Path("/{payout_account_id}")
    @RequiresScope(Scope.PAYOUT_ACCOUNTS_WRITE)
    @Operation(summary = "Remove a payout account")
    public Uni<PayoutAccountView> removePayoutAccount(
            @Context Call call, @RestPath String id, @RestPath("payout_account_id") String payoutAccountId) {
        return transactions.run(call, audited -> manager.remove(audited, new AccountId(id), payoutAccountId));
    }
}

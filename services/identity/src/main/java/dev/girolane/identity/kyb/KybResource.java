package dev.girolane.identity.kyb;

import dev.girolane.identity.account.AccountRepository;
import dev.girolane.identity.audit.AuditedTransactions;
import dev.girolane.model.account.KybStatus;
import dev.girolane.model.id.AccountId;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.input.RequestBody;
import io.quarkus.hibernate.reactive.panache.common.WithSession;
import io.smallrye.mutiny.Uni;
import jakarta.persistence.LockModeType;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;

@Path("/v1/accounts/{id}/kyb")
@Tag(name = "Accounts")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class KybResource {
    private final ManageKyb manager;
    private final KybRepository submissions;
    private final AccountRepository accounts;
    private final AuditedTransactions transactions;

    public record KybRejection(
            @Schema(description = "The account's owners are told it.") @NotBlank @Size(max = 2000)
            String reason) implements RequestBody {}

    KybResource(
            ManageKyb manager,
            KybRepository submissions,
            AccountRepository accounts,
            AuditedTransactions transactions) {
        this.manager = manager;
        this.submissions = submissions;
        this.accounts = accounts;
        this.transactions = transactions;
    }

    @GET
    @RequiresScope(Scope.ACCOUNTS_READ)
    @WithSession
    @Operation(
            summary = "Read an account's business check",
            description = "It names people, so it takes a live credential.")
    public Uni<KybSubmission.View> getKyb(@Context Call call, @RestPath String id) {
        Caller caller = call.caller();
        caller.requireLive();
        return accounts.visibleTo(caller, new AccountId(id), LockModeType.NONE)
                .chain(account -> submissions
                        .of(account.id())
                        .map(submission -> submission.view(account.view().kybStatus())));
    }

    @POST
    @Path("/submit")
    @RequiresScope(Scope.ACCOUNTS_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Submit a business's details for the operator to check")
    @APIResponseSchema(value = KybSubmission.View.class, responseCode = "200")
    public Uni<Answer> submitKyb(@Context Call call, @RestPath String id, KybDetails details) {
        return transactions.once(
                call,
                audited -> manager.submit(audited, new AccountId(id), details)
                        .map(kyb -> Answer.ok(kyb).withSecret()));
    }

    @POST
    @Path("/approve")
    @RequiresScope(Scope.ACCOUNTS_WRITE)
    @Operation(summary = "Approve a business", description = "For the operator.")
    @APIResponseSchema(value = KybSubmission.View.class, responseCode = "200")
    public Uni<Answer> approveKyb(@Context Call call, @RestPath String id) {
        return transactions.once(
                call,
                audited -> manager.decide(audited, new AccountId(id), KybStatus.APPROVED, null)
                        .map(kyb -> Answer.ok(kyb).withSecret()));
    }

    @POST
    @Path("/reject")
    @RequiresScope(Scope.ACCOUNTS_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Reject a business", description = "For the operator.")
    @APIResponseSchema(value = KybSubmission.View.class, responseCode = "200")
    public Uni<Answer> rejectKyb(@Context Call call, @RestPath String id, KybRejection request) {
        return transactions.once(
                call,
                audited -> manager.decide(
                                audited,
                                new AccountId(id),
                                KybStatus.REJECTED,
                                request.reason().strip())
                        .map(kyb -> Answer.ok(kyb).withSecret()));
    }
}

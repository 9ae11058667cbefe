package dev.girolane.sandboxbank.approval;

import dev.girolane.model.account.AccountType;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.instruction.PayerChoice;
import dev.girolane.sandboxbank.account.Account;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.net.URI;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

/** Does on an approval page, or in the BankID app, what a holder would, for callers with neither. */
@Path("/v1/sandbox/approvals")
@Consumes(MediaType.APPLICATION_JSON)
@Cancellable(false)
@Singleton
public class SimulatedPayerResource {
    private static final Pattern TOKEN = Pattern.compile("[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}");
    private final Approvals approvals;

    public record NewSandboxApproval(
            @Schema(description = "The bank's approval URL, BankID's start token, or the text of its QR code.")
            @NotBlank
            @Size(max = 2048)
            String token,

            @NotNull PayerChoice.Outcome outcome)
            implements RequestBody {}

    public record SandboxApproval(
            boolean signed,

            @Schema(description = "Where the bank would send the browser.") @Nullable
            URI returnUrl) {}

    SimulatedPayerResource(Approvals approvals) {
        this.approvals = approvals;
    }

    Uni<Void> choose(PayerChoice choice) {
        return find(choice.approvalUrl().toString())
                .chain(approval -> act(approval, choice.outcome()))
                .replaceWithVoid();
    }

    @POST
    @RequiresScope(Scope.SANDBOX_WRITE)
    @Produces(MediaType.APPLICATION_JSON)
    @Tag(name = "Sandbox")
    @Operation(summary = "Sign or decline at the sandbox bank, with no browser")
    public Uni<SandboxApproval> decideSandboxApproval(@Context Call call, NewSandboxApproval request) {
        Caller caller = call.caller();
        caller.requireSandbox();
        return find(request.token())
                .chain(approval -> {
                    AccountId tenant = approval.terms().tenant();
                    if (tenant == null
                            ? caller.ownType() != AccountType.OPERATOR
                                    && !caller.accountId()
                                            .equals(approval.terms().owner())
                            : !tenant.equals(caller.accountId())) {
                        throw Problem.notFound("approval");
                    }
                    return act(approval, request.outcome());
                })
                .map(approval -> new SandboxApproval(approval.isSigned(), approval.wayBack()));
    }

    private Uni<Approval> find(String text) {
        Matcher token = TOKEN.matcher(text);
        if (!token.find()) {
            return Uni.createFrom()
                    .failure(
                            new Problem(
                                    404,
                                    "not_found",
                                    "token names no approval at the sandbox bank. A link to /banks/ is a step before the bank's approval page: open it, and send that page's URL."));
        }
        return approvals
                .byToken(token.group())
                .onFailure(Problem.class)
                .transform(unknown -> Problem.notFound("approval"));
    }

    private Uni<Approval> act(Approval approval, PayerChoice.Outcome outcome) {
        return switch (outcome) {
            case APPROVE -> approvals.sign(approval, account -> account.kind() == Account.Kind.MAIN);
            case INSUFFICIENT_FUNDS -> approvals.sign(approval, account -> account.kind() == Account.Kind.EMPTY);
            case DECLINE -> approvals.decline(approval);
        };
    }
}

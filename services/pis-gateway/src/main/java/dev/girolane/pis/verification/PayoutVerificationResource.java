package dev.girolane.pis.verification;

import dev.girolane.database.Steps;
import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.instruction.PayeeCheck;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.eclipse.microprofile.rest.client.inject.RestClient;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

@Path("/v1/payee-verifications/payout-accounts")
@Tag(name = "Verification")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class PayoutVerificationResource {
    private final CheckPayee checker;
    private final PayoutAccounts identity;

    public record NewPayoutVerification(
            @NotNull AccountId accountId, @NotBlank String payoutAccountId) implements RequestBody {}

    public record PayoutVerification(
            PayeeCheck.Result result, @Nullable String name, boolean verified) {}

    PayoutVerificationResource(CheckPayee checker, @RestClient PayoutAccounts identity) {
        this.checker = checker;
        this.identity = identity;
    }

    /** This needs a live key, because anyone can open a sandbox account in any name, and both modes share payout accounts. */
    @POST
    @RequiresScope(Scope.VERIFICATIONS_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Verify a payout account by a payee check", description = "For the operator, with a live key.")
    public Uni<PayoutVerification> verifyPayoutAccountByPayeeCheck(
            @Context RoutingContext http, NewPayoutVerification request) {
        Caller caller = Call.of(http).caller();
        caller.requireOperator();
        caller.requireLive();
        if (!caller.hasScope(Scope.PAYOUT_ACCOUNTS_READ) || !caller.hasScope(Scope.ACCOUNTS_WRITE)) {
            throw Problem.forbidden(
                    "insufficient_scope", "This also needs the scopes payout_accounts.read and accounts.write.");
        }
        String account = request.accountId().value();
        if (!account.matches("acct_[0-9a-z]+")) {
            throw Problem.notFound("payout account");
        }
        String token = http.request().getHeader("Authorization");
        return identity.list(token, account)
                .map(all -> all.data().stream()
                        .filter(one -> one.id().equals(request.payoutAccountId()))
                        .findFirst()
                        .orElseThrow(() -> Problem.notFound("payout account")))
                .chain(found -> checker.check(new PayeeCheck(Mode.LIVE, found.iban(), found.holder()))
                        .map(answer -> new PayoutVerification(
                                answer.result(), answer.name(), answer.result() == PayeeCheck.Result.MATCH))
                        .call(outcome ->
                                outcome.verified() ? identity.verify(token, account, found.id()) : Steps.done()))
                .onFailure(failure -> failure instanceof WebApplicationException refusal
                        && refusal.getResponse().getStatus() == 404)
                .transform(unknown -> Problem.notFound("payout account"));
    }
}

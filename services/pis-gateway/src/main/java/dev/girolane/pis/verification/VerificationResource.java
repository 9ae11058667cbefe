package dev.girolane.pis.verification;

import dev.girolane.model.Mode;
import dev.girolane.model.account.KybStatus;
import dev.girolane.model.instruction.PayeeCheck;
import dev.girolane.money.Iban;
import dev.girolane.money.NameMatch;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

@Path("/v1/payee-verifications")
@Produces(MediaType.APPLICATION_JSON)
@Consumes(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class VerificationResource {
    private final CheckPayee checker;
    private final Idempotency idempotency;

    public record NewPayeeVerification(
            @NotNull Iban iban, @NotBlank @Size(max = 140) String name) implements RequestBody {}

    public record PayeeVerification(
            PayeeCheck.Result result,

            @Schema(description = "The holder's, given only with a close match.") @Nullable
            String name,

            @Schema(description = "From 0 to 100; given with a match or a close match.") @Nullable
            Integer score) {}

    VerificationResource(CheckPayee checker, Idempotency idempotency) {
        this.checker = checker;
        this.idempotency = idempotency;
    }

    @POST
    @RequiresScope(Scope.VERIFICATIONS_WRITE)
    @Tag(name = "Verification")
    @Operation(summary = "Check that an account is held in a name")
    @APIResponseSchema(value = PayeeVerification.class, responseCode = "200")
    public Uni<Answer> verifyPayee(@Context Call call, NewPayeeVerification request) {
        if (call.caller().mode() == Mode.LIVE && call.caller().kybStatus() != KybStatus.APPROVED) {
            throw Problem.forbidden("kyb_required", "Live checks need the account's KYB approved.");
        }
        return idempotency.once(
                call,
                () -> checker.check(new PayeeCheck(
                                call.caller().mode(),
                                request.iban(),
                                request.name().strip()))
                        .map(answer -> Answer.ok(
                                new PayeeVerification(answer.result(), answer.name(), score(request.name(), answer)))));
    }

    private static @Nullable Integer score(String asked, PayeeCheck.Answer answer) {
        if (answer.name() != null) {
            return Math.min(99, NameMatch.of(asked, answer.name()).score());
        }
        return answer.result() == PayeeCheck.Result.MATCH ? Integer.valueOf(100) : null;
    }
}

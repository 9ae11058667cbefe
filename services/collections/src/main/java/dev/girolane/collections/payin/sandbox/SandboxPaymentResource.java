package dev.girolane.collections.payin.sandbox;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.books.payment.PaymentViews;
import dev.girolane.model.instruction.PayerChoice;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.input.RequestBody;
import io.smallrye.mutiny.Uni;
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
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

@Path("/v1/sandbox/payments")
@Tag(name = "Sandbox")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class SandboxPaymentResource {
    private final SimulatePayer payer;
    private final PaymentViews views;
    private final Idempotency idempotency;

    public record SandboxPay(
            @Schema(description = "`approve` by default.") PayerChoice.@Nullable Outcome outcome)
            implements RequestBody {}

    SandboxPaymentResource(SimulatePayer payer, PaymentViews views, Idempotency idempotency) {
        this.payer = payer;
        this.views = views;
        this.idempotency = idempotency;
    }

    @POST
    @Path("/{id}/pay")
    @RequiresScope(Scope.SANDBOX_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(
            summary = "Pay at the sandbox bank, with no browser",
            description = "Answers once the bank has decided. Settlement follows from the statement.")
    @APIResponseSchema(value = PaymentView.class, responseCode = "200")
    public Uni<Answer> paySandboxPayment(@Context Call call, @RestPath String id, SandboxPay request) {
        call.caller().requireSandbox();
        return idempotency.once(
                call,
                () -> payer.pay(call, id, requireNonNullElse(request.outcome(), PayerChoice.Outcome.APPROVE))
                        .map(payment -> Answer.ok(views.of(payment))));
    }
}

package dev.girolane.collections.debit.sandbox;

import dev.girolane.collections.books.payment.PaymentViews;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.Consumes;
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

@Path("/v1/sandbox/payments")
@Tag(name = "Sandbox")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class SandboxDebitResource {
    private final SimulateDebit debits;
    private final PaymentViews views;
    private final Idempotency idempotency;

    SandboxDebitResource(SimulateDebit debits, PaymentViews views, Idempotency idempotency) {
        this.debits = debits;
        this.views = views;
        this.idempotency = idempotency;
    }

    @POST
    @Path("/{id}/debit")
    @RequiresScope(Scope.SANDBOX_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(
            summary = "Have the sandbox bank collect, reject, return or refund a direct debit now",
            description =
                    "A return or a refund collects the debit first if need be. What the bank books follows from the statement. `release` ends the hold on a settled debit's money.")
    @APIResponseSchema(value = PaymentView.class, responseCode = "200")
    public Uni<Answer> debitSandboxPayment(@Context Call call, @RestPath String id, SandboxDebit request) {
        call.caller().requireSandbox();
        return idempotency.once(
                call,
                () -> debits.run(call.caller(), new PaymentId(id), request)
                        .map(payment -> Answer.ok(views.of(payment))));
    }
}

package dev.girolane.collections.debit.sandbox;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.bank.account.Reach;
import dev.girolane.collections.debit.DebitBatch;
import dev.girolane.model.debit.SandboxDebits;
import dev.girolane.model.id.DebitBatchId;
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

@Path("/v1/sandbox/debit-batches")
@Tag(name = "Sandbox")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class SandboxDebitBatchResource {
    private final SubmitDebits bank;
    private final Idempotency idempotency;

    public record SandboxSubmission(
            @Schema(description = "How the statement shows the money; `sum` by default.")
            SandboxDebits.@Nullable Booking booking,

            @Schema(description = "Whether the bank collects at once, and not on each debit's day.") @Nullable
            Boolean collectNow)
            implements RequestBody {}

    SandboxDebitBatchResource(SubmitDebits bank, Idempotency idempotency) {
        this.bank = bank;
        this.idempotency = idempotency;
    }

    @POST
    @Path("/{id}/submit")
    @RequiresScope(Scope.SANDBOX_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(
            summary = "Hand a batch of up to 20,000 direct debits to the sandbox bank",
            description =
                    "What the bank rejects has failed when this answers. Settlement follows from the statement. Submitting it again collects nothing twice.")
    @APIResponseSchema(value = DebitBatch.class, responseCode = "200")
    public Uni<Answer> submitSandboxDebitBatch(@Context Call call, @RestPath String id, SandboxSubmission request) {
        call.caller().requireSandbox();
        Reach reach = Reach.toChange(call.caller());
        return idempotency.once(
                call,
                () -> bank.submit(
                                reach,
                                new DebitBatchId(id),
                                requireNonNullElse(request.booking(), SandboxDebits.Booking.SUM),
                                requireNonNullElse(request.collectNow(), false)
                                        ? SubmitDebits.When.NOW
                                        : SubmitDebits.When.ON_THEIR_DAY)
                        .map(Answer::ok));
    }
}

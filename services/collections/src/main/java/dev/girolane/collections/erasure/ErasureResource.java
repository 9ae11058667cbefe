package dev.girolane.collections.erasure;

import dev.girolane.database.Database;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.problem.Problem;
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
import org.jboss.resteasy.reactive.server.Cancellable;

@Path("/v1/erasures")
@Tag(name = "Erasure")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class ErasureResource {
    private final ErasePayer eraser;
    private final Database database;
    private final Idempotency idempotency;

    ErasureResource(ErasePayer eraser, Database database, Idempotency idempotency) {
        this.eraser = eraser;
        this.database = database;
        this.idempotency = idempotency;
    }

    @POST
    @RequiresScope(Scope.ERASURES_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(
            summary = "Erase a payer's personal data",
            description = "From your own records, or as the operator from every account's. It cannot be undone.")
    @APIResponseSchema(value = ErasureView.class, responseCode = "200")
    public Uni<Answer> erasePayer(@Context Call call, NewErasure request) {
        if (request.email() == null
                && request.iban() == null
                && request.paymentIds() == null
                && request.customerId() == null) {
            throw Problem.invalid("body", "must have at least one of email, iban, payment_ids and customer_id");
        }
        return idempotency.once(
                call,
                database,
                transaction -> eraser.erase(transaction, call.caller(), request).map(Answer::ok));
    }
}

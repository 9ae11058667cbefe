package dev.girolane.collections.upload;

import dev.girolane.model.files.BankOrder;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.Cancellable;

@Path("/v1/debit-batches")
@Tag(name = "Direct debits")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class DebitUploadResource {
    private final UploadOnRequest uploader;
    private final Idempotency idempotency;

    DebitUploadResource(UploadOnRequest uploader, Idempotency idempotency) {
        this.uploader = uploader;
        this.idempotency = idempotency;
    }

    @POST
    @Path("/{id}/upload")
    @RequiresScope(Scope.DEBIT_BATCHES_WRITE)
    @Operation(summary = "Have the bank connection upload a batch of direct debits", description = UploadOnRequest.WHEN)
    @APIResponseSchema(value = BankOrder.class, responseCode = "200")
    public Uni<Answer> uploadDebitBatch(
            @Context Call call,
            @RestPath String id,
            @Parameter(description = UploadOnRequest.VOUCH) @RestQuery("not_at_bank") @DefaultValue("false")
                    Boolean notAtBank) {
        return idempotency.once(
                call, () -> uploader.run(call.caller(), "dbt", id, notAtBank).map(Answer::ok));
    }
}

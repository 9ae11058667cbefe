package dev.girolane.webhooks.deadletter;

import dev.girolane.database.Database;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.BeanParam;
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
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

@Path("/v1/dead-letters")
@Tag(name = "Dead letters")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class DeadLetterResource {
    private final DeadLetters letters;
    private final Idempotency idempotency;
    private final Database database;

    DeadLetterResource(DeadLetters letters, Idempotency idempotency, Database database) {
        this.letters = letters;
        this.idempotency = idempotency;
        this.database = database;
    }

    @GET
    @RequiresScope(Scope.DEAD_LETTERS_READ)
    @Operation(summary = "List the records that a service could not use")
    public Uni<Page<DeadLetterView>> listDeadLetters(
            @Context Call call, @RestQuery("consumer") @Nullable String consumer, @BeanParam Paging paging) {
        byLiveOperator(call);
        return letters.page(database, consumer, paging);
    }

    @POST
    @Path("/{id}/redrive")
    @RequiresScope(Scope.DEAD_LETTERS_WRITE)
    @Operation(summary = "Put a dead letter back on its topic")
    @APIResponseSchema(value = DeadLetterView.class, responseCode = "200")
    public Uni<Answer> redriveDeadLetter(@Context Call call, @RestPath String id) {
        return idempotency.once(
                byLiveOperator(call),
                database,
                transaction ->
                        letters.redrive(transaction, new DeadLetterId(id)).map(Answer::ok));
    }

    /** Dead letters come from both modes. */
    private static Call byLiveOperator(Call call) {
        call.caller().requireOperator();
        call.caller().requireLive();
        return call;
    }
}

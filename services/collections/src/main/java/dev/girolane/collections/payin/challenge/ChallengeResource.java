package dev.girolane.collections.payin.challenge;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.payin.payment.CreatePayment;
import dev.girolane.database.Database;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.input.Query;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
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
import org.jboss.resteasy.reactive.server.Cancellable;

@Path("/v1/challenge-deposits")
@Tag(name = "Challenge deposits")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class ChallengeResource {
    private final CreatePayment creator;
    private final Challenges challenges;
    private final Database database;

    ChallengeResource(CreatePayment creator, Challenges challenges, Database database) {
        this.creator = creator;
        this.challenges = challenges;
        this.database = database;
    }

    @POST
    @RequiresScope(Scope.VERIFICATIONS_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(
            summary = "Ask a person to prove that they hold an account",
            description = "They pay a small amount at `checkout_url`, and get it back.")
    @APIResponseSchema(value = ChallengeView.class, responseCode = "201")
    public Uni<Answer> createChallengeDeposit(@Context Call call, NewChallenge request) {
        return creator.create(
                call, request.toCommand(call.caller().mode(), null), payment -> challenges.prepare(request, payment));
    }

    @GET
    @RequiresScope(Scope.VERIFICATIONS_READ)
    @Operation(summary = "List challenge deposits")
    public Uni<Page<ChallengeView>> listChallengeDeposits(@Context Call call, @BeanParam Paging paging) {
        return challenges.page(database, call.caller(), paging);
    }

    @GET
    @Path("/{id}")
    @RequiresScope(Scope.VERIFICATIONS_READ)
    @Operation(summary = "Read a challenge deposit")
    public Uni<ChallengeView> getChallengeDeposit(@Context Call call, @RestPath String id) {
        return challenges.get(database, call.caller(), requireNonNullElse(Query.text("id", id), ""));
    }
}

package dev.girolane.sandboxbank.fault;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.Ids;
import dev.girolane.money.Bic;
import dev.girolane.money.Iban;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.paging.Page;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Positive;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.time.Clock;
import java.time.Instant;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

@Path("/v1/sandbox/faults")
@Tag(name = "Sandbox")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class FaultResource {
    private final Database database;
    private final Faults faults;
    private final Idempotency idempotency;
    private final Clock clock;

    public record NewFault(
            @NotNull Fault.Kind kind,
            Fault.@Nullable Step operation,
            @Nullable Bic bank,
            @Nullable AccountId accountId,
            @Nullable Iban iban,
            @Nullable @Positive Integer times,
            @Nullable @Positive @Max(3_600_000) Integer delayMs,

            @Schema(description = "Seconds; an hour by default.") @Nullable @Positive @Max(31_536_000)
            Integer expiresIn)
            implements RequestBody {}

    FaultResource(Database database, Faults faults, Idempotency idempotency, Clock clock) {
        this.database = database;
        this.faults = faults;
        this.idempotency = idempotency;
        this.clock = clock;
    }

    @POST
    @RequiresScope(Scope.SANDBOX_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Make the sandbox bank misbehave")
    @APIResponseSchema(value = Fault.class, responseCode = "201")
    public Uni<Answer> addFault(@Context Call call, NewFault request) {
        admit(call);
        if (request.kind().isOfRequests() && request.iban() != null) {
            throw Problem.invalid("iban", "goes only with late_booking, repeated_entries and signature");
        }
        if (!request.kind().isOfRequests()
                && Stream.of(request.operation(), request.bank(), request.accountId())
                        .anyMatch(Objects::nonNull)) {
            throw Problem.invalid(
                    "kind", "must be latency, error or lost_answer to go with operation, bank or account_id");
        }
        Instant now = clock.instant();
        int usualDelay =
                request.kind() == Fault.Kind.LATENCY ? 2_000 : request.kind() == Fault.Kind.LATE_BOOKING ? 10_000 : 0;
        Fault fault = new Fault(
                Ids.next("flt", now),
                request.kind(),
                request.operation(),
                request.bank(),
                request.accountId(),
                request.iban(),
                request.times(),
                requireNonNullElse(request.delayMs(), usualDelay),
                now.plusSeconds(requireNonNullElse(request.expiresIn(), 3_600)));
        return idempotency.once(
                call, database, transaction -> faults.add(transaction, fault).replaceWith(Answer.created(fault)));
    }

    @GET
    @RequiresScope(Scope.SANDBOX_READ)
    @Operation(summary = "List the sandbox bank's faults")
    public Uni<Page<Fault>> listFaults(@Context Call call) {
        admit(call);
        return faults.list(database).map(Page::whole);
    }

    @DELETE
    @RequiresScope(Scope.SANDBOX_WRITE)
    @Operation(summary = "End every fault")
    public Uni<Void> removeFaults(@Context Call call) {
        admit(call);
        return faults.remove(database, null).replaceWithVoid();
    }

    @DELETE
    @Path("/{id}")
    @RequiresScope(Scope.SANDBOX_WRITE)
    @Operation(summary = "End a fault")
    public Uni<Void> removeFault(@Context Call call, @RestPath String id) {
        admit(call);
        return faults.remove(database, id)
                .chain(removed -> removed == 0 ? Uni.createFrom().failure(Problem.notFound("fault")) : Steps.done());
    }

    private static void admit(Call call) {
        call.caller().requireSandbox();
        call.caller().requireOperator();
    }
}

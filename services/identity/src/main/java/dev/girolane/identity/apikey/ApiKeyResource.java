package dev.girolane.identity.apikey;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.identity.audit.AuditedTransactions;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.input.RequestBody;
import io.quarkus.hibernate.reactive.panache.common.WithSession;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.time.Duration;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

@Path("/v1/api-keys/{id}")
@Tag(name = "API keys")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class ApiKeyResource {
    private final ManageApiKeys manager;
    private final AuditedTransactions transactions;

    public record KeyRoll(
            @Schema(description = "How long the old key goes on working: a day by default, a week at most.")
            @Nullable
            @PositiveOrZero
            @Max(604_800)
            Integer overlapSeconds)
            implements RequestBody {}

    ApiKeyResource(ManageApiKeys manager, AuditedTransactions transactions) {
        this.manager = manager;
        this.transactions = transactions;
    }

    @GET
    @RequiresScope(Scope.API_KEYS_READ)
    @WithSession
    @Operation(summary = "Read an API key")
    public Uni<ApiKeyView> getApiKey(@Context Call call, @RestPath String id) {
        return manager.read(call.caller(), new ApiKeyId(id));
    }

    @POST
    @Path("/roll")
    @RequiresScope(Scope.API_KEYS_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Replace an API key, with an overlap")
    @APIResponseSchema(value = ApiKeyView.class, responseCode = "201")
    public Uni<Answer> rollApiKey(@Context Call call, @RestPath String id, KeyRoll request) {
        Duration overlap = Duration.ofSeconds(requireNonNullElse(request.overlapSeconds(), 86_400));
        return transactions.onceWithSecret(
                call,
                audited -> manager.roll(audited, new ApiKeyId(id), overlap).map(Answer::created),
                manager::checkRepeat);
    }

    @DELETE
    @RequiresScope(Scope.API_KEYS_WRITE)
    @Operation(summary = "Revoke an API key")
    public Uni<ApiKeyView> revokeApiKey(@Context Call call, @RestPath String id) {
        return transactions.run(call, audited -> manager.revoke(audited, new ApiKeyId(id)));
    }
}

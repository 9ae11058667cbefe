package dev.girolane.collections.compat.stixbnk;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.girolane.collections.compat.Conversions;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.problem.Problems;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/payments")
@Tag(name = "StixBNK")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class StixbnkResource {
    private final CreateStixbnkRequest creator;

    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record StixbnkError(
            boolean success, String error, @Nullable String reason, String message) {}

    StixbnkResource(CreateStixbnkRequest creator) {
        this.creator = creator;
    }

    @POST
    @Path("/merchant/requests")
    @RequiresScope(Scope.PAYMENTS_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(
            summary = "Ask for a payment, as StixBNK's merchant API does",
            description = "Takes the key in `X-API-Key`.")
    @APIResponseSchema(value = StixbnkCreated.class, responseCode = "200")
    public Uni<Answer> createStixbnkMerchantRequest(@Context Call call, StixbnkRequest request) {
        return creator.forMerchant(call, request);
    }

    @POST
    @Path("/reseller/requests")
    @RequiresScope(Scope.PAYMENTS_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(
            summary = "Ask for a payment to one of your merchants, as StixBNK's reseller API does",
            description = "Takes the key in `X-API-Key`.")
    @APIResponseSchema(value = StixbnkCreated.class, responseCode = "200")
    public Uni<Answer> createStixbnkResellerRequest(@Context Call call, StixbnkRequest request) {
        return creator.forReseller(call, request);
    }

    @ServerExceptionMapper
    Response refuse(Throwable failure, RoutingContext http) {
        Problem problem = Problems.of(failure, http);
        if (problem.code().startsWith(StixbnkRules.MISSING)) {
            return Conversions.json(
                    422,
                    new StixbnkError(
                            false,
                            "missing_bank_account",
                            problem.code().substring(StixbnkRules.MISSING.length()),
                            problem.detail()));
        }
        boolean reseller = http.normalizedPath().contains("/reseller/");
        String who = reseller ? "reseller" : "merchant";
        return switch (problem.code()) {
            case "unauthenticated" ->
                error(reseller ? 401 : 400, "invalid_api_key", "Send an active " + who + " API key in X-API-Key.");
            case "account_suspended" -> error(403, who + "_disabled", problem.detail());
            case "validation_failed", "invalid_json", "unsupported_media_type" ->
                error(400, "invalid_request", problem.detail());
            default -> error(problem.status(), problem.code(), problem.detail());
        };
    }

    private static Response error(int status, String error, String message) {
        return Conversions.json(status, new StixbnkError(false, error, null, message));
    }
}

package dev.girolane.collections.compat.stixbnk;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.collections.bankaccount.CollectionAccounts;
import dev.girolane.collections.payment.CreatePayment;
import dev.girolane.collections.payment.rules.Details;
import dev.girolane.database.Failures;
import dev.girolane.events.Mode;
import dev.girolane.events.account.AccountType;
import dev.girolane.events.payment.PaymentView;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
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
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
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
    private static final Pattern PAYEE_FIELD = Pattern.compile(
            "(?i)iban|bic|sort_code|account_number|return_url|(recipient|creditor|payee|beneficiary)(_.*)?");

    private final CreatePayment creator;

    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record StixbnkCreated(
            boolean success,
            String paymentRequestId,
            String checkoutUrl,
            Instant checkoutExpiresAt,
            String fundsDestination,
            @Nullable Boolean sandbox) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record StixbnkError(
            boolean success, String error, @Nullable String reason, String message) {}

    StixbnkResource(CreatePayment creator) {
        this.creator = creator;
    }

    @POST
    @Path("/merchant/requests")
    @Scope("payments.write")
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(
            summary = "Ask for a payment, as StixBNK's merchant API does",
            description = "Takes the key in `X-API-Key`.")
    @APIResponseSchema(value = StixbnkCreated.class, responseCode = "200")
    public Uni<Response> createStixbnkMerchantRequest(@Context RoutingContext http, StixbnkRequest request) {
        Call call = new Call(http);
        Caller caller = call.caller();
        if (caller.accountType() != AccountType.MERCHANT) {
            throw new Problem(400, "invalid_api_key", "This route takes a merchant's API key.");
        }
        call.body().ifPresent(StixbnkResource::refusePayeeFields);
        Mode mode = requireNonNullElse(request.sandbox(), false) ? Mode.SANDBOX : caller.mode();
        Details.Origin origin = StixbnkPayments.newOrigin(mode);
        return creator.create(
                        call,
                        new CreatePayment.Order(
                                request.toPayment(), mode, origin, request.nameForPayer(caller.accountName())),
                        payment -> new Idempotency.Prepared(
                                List.of(StixbnkPayments.insert(origin, payment, caller.mode())),
                                created(origin, payment)))
                .onFailure(failure -> Failures.violates(failure, "stixbnk_reference_once"))
                .transform(failure -> Problem.conflict(
                        "duplicate_reference", "This reference has been used. Each payment needs a new one."))
                .onFailure(failure -> failure instanceof Problem problem
                        && problem.code().equals(CollectionAccounts.NONE_IN_CURRENCY))
                .recoverWithItem(() -> error(
                        422,
                        "missing_bank_account",
                        "platform_" + request.currency().getCurrencyCode().toLowerCase(Locale.ROOT) + "_iban",
                        "The operator has no collection account in " + request.currency() + "."));
    }

    @ServerExceptionMapper
    Response refuse(Throwable failure, RoutingContext http) {
        Problem problem = Problems.of(failure, http);
        return switch (problem.code()) {
            case "unauthenticated" ->
                error(400, "invalid_api_key", null, "Send an active merchant API key in X-API-Key.");
            case "account_suspended" -> error(403, "merchant_disabled", null, problem.detail());
            case "validation_failed", "invalid_json", "unsupported_media_type" ->
                error(400, "invalid_request", null, problem.detail());
            default -> error(problem.status(), problem.code(), null, problem.detail());
        };
    }

    private static void refusePayeeFields(JsonNode body) {
        body.fieldNames().forEachRemaining(field -> {
            if (PAYEE_FIELD.matcher(field).matches()) {
                throw Problem.invalid(field, "must not be sent: the platform sets the payee and the bank's return URL");
            }
        });
    }

    private static Answer created(Details.Origin origin, PaymentView payment) {
        return Answer.ok(new StixbnkCreated(
                true,
                origin.id(),
                payment.checkoutUrl(),
                payment.expiresAt().truncatedTo(ChronoUnit.SECONDS),
                StixbnkPayments.NAME,
                payment.sandbox() ? true : null));
    }

    private static Response error(int status, String error, @Nullable String reason, String message) {
        return Response.status(status)
                .type(MediaType.APPLICATION_JSON)
                .entity(new StixbnkError(false, error, reason, message))
                .build();
    }
}

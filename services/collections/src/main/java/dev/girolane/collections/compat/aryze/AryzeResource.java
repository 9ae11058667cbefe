package dev.girolane.collections.compat.aryze;

import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import dev.girolane.collections.compat.Conversions;
import dev.girolane.collections.core.payment.PaymentDetails;
import dev.girolane.collections.payin.payment.CreatePayment;
import dev.girolane.collections.payin.payment.PaymentCommand;
import dev.girolane.collections.payin.payment.PaymentCommandBuilder;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.payment.PaymentMethod;
import dev.girolane.money.SepaText;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.input.WebUrl;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.problem.Problems;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.math.BigDecimal;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

@Path("/v1/payments/initiate")
@Tag(name = "ARYZE")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class AryzeResource {
    private static final int ON_THE_STATEMENT = 20;

    private final CreatePayment creator;

    @JsonNaming(PropertyNamingStrategies.LowerCamelCaseStrategy.class)
    public record AryzeRequest(
            @NotNull @WebUrl String redirectUrl,
            @NotNull @Positive BigDecimal amount,
            @NotNull Currency currencyCode,
            @NotBlank @Size(max = 255) String reference,
            @Nullable @Size(max = 4000) String metadata)
            implements RequestBody.Tolerant {}

    @JsonNaming(PropertyNamingStrategies.LowerCamelCaseStrategy.class)
    public record AryzeCreated(String flowUrl, PaymentId transactionId) {}

    public record AryzeError(String error, String code) {}

    AryzeResource(CreatePayment creator) {
        this.creator = creator;
    }

    @POST
    @RequiresScope(Scope.PAYMENTS_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Ask for a payment, as ARYZE's API does")
    @APIResponseSchema(value = AryzeCreated.class, responseCode = "200")
    public Uni<Answer> initiateAryzePayment(@Context Call call, AryzeRequest request) {
        String text = forStatement(request.reference());
        PaymentDetails.Origin origin = new PaymentDetails.Origin(AryzePayments.NAME, text, null, null, text, null);
        PaymentCommand command = PaymentCommandBuilder.paymentCommand()
                .mode(call.caller().mode())
                .amount(Conversions.money("amount", request.amount(), request.currencyCode()))
                .challenge(false)
                .origin(origin)
                .reference(request.reference())
                .methods(List.of(PaymentMethod.BANK_REDIRECT))
                .successUrl(request.redirectUrl())
                .failureUrl(request.redirectUrl())
                .metadata(request.metadata() == null ? null : Map.of(AryzePayments.NAME, request.metadata()))
                .build();
        return creator.create(
                call,
                command,
                created -> new CreatePayment.ApiPart(
                        List.of(), Answer.ok(new AryzeCreated(created.checkoutUrl(), created.id()))));
    }

    @ServerExceptionMapper
    Response refuse(Throwable failure, RoutingContext http) {
        Problem problem = Problems.of(failure, http);
        return Conversions.json(
                Conversions.status(problem), new AryzeError(Conversions.inCamelCase(problem), problem.code()));
    }

    private static String forStatement(String reference) {
        String plain = SepaText.of(reference, Integer.MAX_VALUE).replaceAll("[^A-Za-z0-9]", "");
        if (plain.isEmpty()) {
            throw Problem.invalid("reference", "must have a Latin letter or a digit");
        }
        return plain.substring(0, Math.min(plain.length(), ON_THE_STATEMENT));
    }
}

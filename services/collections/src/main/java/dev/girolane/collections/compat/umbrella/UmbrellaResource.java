package dev.girolane.collections.compat.umbrella;

import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import dev.girolane.collections.accounts.TermsCache;
import dev.girolane.collections.compat.Conversions;
import dev.girolane.collections.core.payment.PaymentDetails;
import dev.girolane.collections.payin.challenge.Challenges;
import dev.girolane.collections.payin.challenge.NewChallenge;
import dev.girolane.collections.payin.payment.CreatePayment;
import dev.girolane.collections.payin.payment.PaymentCommand;
import dev.girolane.database.Failures;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.model.json.Json;
import dev.girolane.money.Bic;
import dev.girolane.money.Iban;
import dev.girolane.runtime.Digests;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.input.Parameters;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.problem.Problems;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.validation.Validator;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

@Path("/api/services/payments")
@Tag(name = "Umbrella")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class UmbrellaResource {
    private static final String BY_EITHER_ID = "Takes `requestId` or `referenceId`, in the query or in a JSON body.";

    private final CreatePayment creator;
    private final UmbrellaRequests requests;
    private final Challenges challenges;
    private final TermsCache termsCache;
    private final Validator validator;

    @JsonNaming(PropertyNamingStrategies.LowerCamelCaseStrategy.class)
    public record UmbrellaQuestion(
            @Nullable String requestId, @Nullable String referenceId) implements RequestBody.Tolerant {}

    public record UmbrellaError(int code, String error, String message) {}

    UmbrellaResource(
            CreatePayment creator,
            UmbrellaRequests requests,
            Challenges challenges,
            TermsCache termsCache,
            Validator validator) {
        this.creator = creator;
        this.requests = requests;
        this.challenges = challenges;
        this.termsCache = termsCache;
        this.validator = validator;
    }

    @POST
    @Path("/initiate")
    @RequiresScope(Scope.PAYMENTS_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Ask for a payment, as Umbrella's API does")
    @APIResponseSchema(value = UmbrellaState.class, responseCode = "200")
    public Uni<Response> initiateUmbrellaPayment(@Context Call call, UmbrellaPayment body) {
        PaymentDetails.Origin origin = newOrigin(body.storedBic());
        PaymentCommand command = body.toCommand(call.caller().mode(), origin);
        return once(
                call,
                body,
                fingerprint -> withPayee(command, call.caller(), body.iban())
                        .chain(routed -> creator.create(call, routed, payment -> {
                            UmbrellaRequests.Request request = new UmbrellaRequests.Request(
                                    origin.id(), payment.id(), body.referenceId(), fingerprint, UmbrellaStatus.PENDING);
                            return new CreatePayment.ApiPart(
                                    List.of(UmbrellaRequests.insert(call.caller(), request)),
                                    Answer.ok(UmbrellaState.ofPayment(request, payment.checkoutUrl())));
                        })));
    }

    @POST
    @Path("/challenge-deposit")
    @RequiresScope(Scope.VERIFICATIONS_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(
            summary = "Ask for a challenge deposit, as Umbrella's API does",
            description = "Repeat the request for its result.")
    @APIResponseSchema(value = UmbrellaState.class, responseCode = "200")
    public Uni<Response> initiateUmbrellaChallenge(@Context Call call, UmbrellaChallenge body) {
        PaymentDetails.Origin origin = newOrigin(null);
        NewChallenge challenge = body.toChallenge();
        return once(
                call,
                body,
                fingerprint ->
                        creator.create(call, challenge.toCommand(call.caller().mode(), origin), payment -> {
                            UmbrellaRequests.Request request = new UmbrellaRequests.Request(
                                    origin.id(), payment.id(), body.referenceId(), fingerprint, UmbrellaStatus.PENDING);
                            List<Statement> writes = new ArrayList<>(
                                    challenges.prepare(challenge, payment).writes());
                            writes.add(UmbrellaRequests.insert(call.caller(), request));
                            return new CreatePayment.ApiPart(
                                    writes,
                                    Answer.ok(UmbrellaState.ofChallenge(
                                            request, payment.checkoutUrl(), payment.reference(), null)));
                        }));
    }

    @GET
    @Path("/status")
    @RequiresScope(Scope.PAYMENTS_READ)
    @Operation(summary = "Read a status, as Umbrella's API does", description = BY_EITHER_ID)
    public Uni<UmbrellaState> getUmbrellaStatus(@Context RoutingContext http) {
        return Parameters.of(http)
                .map(given -> given.as(UmbrellaQuestion.class, validator))
                .chain(question -> {
                    String id = question.requestId() == null ? question.referenceId() : question.requestId();
                    if (id == null) {
                        throw Problem.invalid("requestId", "is required, unless there is a referenceId");
                    }
                    return requests.named(Call.of(http).caller(), id);
                })
                .chain(found ->
                        requests.state(Call.of(http).caller(), found.orElseThrow(() -> Problem.notFound("request"))));
    }

    @POST
    @Path("/status")
    @RequiresScope(Scope.PAYMENTS_READ)
    @Operation(summary = "Read a status by POST, as Umbrella's API does", description = BY_EITHER_ID)
    public Uni<UmbrellaState> postUmbrellaStatus(@Context RoutingContext http) {
        return getUmbrellaStatus(http);
    }

    @ServerExceptionMapper
    Response refuse(Throwable failure, RoutingContext http) {
        Problem problem = Problems.of(failure, http);
        return Conversions.json(
                Conversions.status(problem),
                new UmbrellaError(Conversions.status(problem), problem.code(), Conversions.inCamelCase(problem)));
    }

    /** The same request again answers the first one as it now stands, also when the two come at once. */
    private Uni<Response> once(Call call, Record body, Function<String, Uni<Answer>> create) {
        String fingerprint = Digests.sha256(Json.write(body));
        return repeated(
                call,
                fingerprint,
                () -> create.apply(fingerprint)
                        .map(Answer::toResponse)
                        .onFailure(failure -> Failures.violates(failure, "umbrella_reference_once")
                                || Failures.violates(failure, "umbrella_request_once"))
                        .recoverWithUni(() -> repeated(
                                call,
                                fingerprint,
                                () -> Uni.createFrom()
                                        .failure(Problem.invalid(
                                                "referenceId", "has been used for a different request")))));
    }

    private Uni<Response> repeated(Call call, String fingerprint, Supplier<Uni<Response>> otherwise) {
        return requests.withFingerprint(call.caller(), fingerprint)
                .chain(found -> found.map(first ->
                                requests.state(call.caller(), first).map(state -> Conversions.json(200, state)))
                        .orElseGet(otherwise));
    }

    private Uni<PaymentCommand> withPayee(PaymentCommand command, Caller caller, @Nullable Iban iban) {
        Currency currency = command.currency();
        return iban == null
                ? Steps.just(command)
                : termsCache
                        .fetch(caller.accountId())
                        .map(terms -> terms.verifiedPayoutAccount(currency)
                                .filter(account -> account.iban().equals(iban))
                                .map(account -> command.straightTo(
                                        new PaymentDetails.Payee(account.holder(), account.iban(), account.bic())))
                                .orElseThrow(() -> Problem.invalid(
                                        "IBAN", "must be your verified payout account in " + currency)));
    }

    private static PaymentDetails.Origin newOrigin(@Nullable Bic preferredBank) {
        return new PaymentDetails.Origin(
                UmbrellaRequests.NAME, UUID.randomUUID().toString(), null, null, null, preferredBank);
    }
}

package dev.girolane.pis.payment;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.BankUnavailable;
import dev.girolane.bank.Banks;
import dev.girolane.bank.Dialect;
import dev.girolane.bank.Malformed;
import dev.girolane.bank.berlin.BerlinJson;
import dev.girolane.bank.berlin.OrderReader;
import dev.girolane.bank.berlin.PaymentWire;
import dev.girolane.bank.berlin.ScaWire;
import dev.girolane.bank.berlin.Wire;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import dev.girolane.pis.connector.BankStatus;
import dev.girolane.pis.connector.PayerAccountConnector;
import dev.girolane.psd2.HttpTpp;
import dev.girolane.psd2.ScaFlow;
import dev.girolane.psd2.Tpp;
import dev.girolane.psd2.TppErrors;
import dev.girolane.psd2.connector.Connectors;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

@Path(ApiPayment.BASE)
@Tag(name = "PSD2 payments")
@RequiresScope(Scope.PAYMENTINITIATION)
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class PaymentResource {
    private static final String PRODUCT = "/{service: payments|bulk-payments|periodic-payments}/{product}";
    static final String PAYMENT = PRODUCT + "/{id}";

    private final ApiPayments payments;
    private final InitiatePayment initiator;
    private final FollowPayments follower;
    private final Signables signables;
    private final ScaFlow sca;
    private final Connectors connectors;
    private final Banks banks;

    PaymentResource(
            ApiPayments payments,
            InitiatePayment initiator,
            FollowPayments follower,
            Signables signables,
            ScaFlow sca,
            Connectors connectors,
            Banks banks) {
        this.payments = payments;
        this.initiator = initiator;
        this.follower = follower;
        this.signables = signables;
        this.sca = sca;
        this.connectors = connectors;
        this.banks = banks;
    }

    @POST
    @Path(PRODUCT)
    @Operation(summary = "Initiate a payment")
    @RequestBody(
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON,
                            schema = @Schema(implementation = PaymentWire.Initiation.class)))
    @APIResponseSchema(value = PaymentWire.Initiated.class, responseCode = "201")
    public Uni<Response> initiatePsd2Payment(
            @Context RoutingContext http, @RestPath String service, @RestPath String product, String body) {
        HttpTpp tpp = Tpp.of(http);
        return initiator
                .initiate(tpp, service, product, body)
                .map(payment -> tpp.answer(201, payment.initiated())
                        .header("Location", payment.path())
                        .build());
    }

    @GET
    @Path(PAYMENT)
    @Operation(summary = "Read a payment")
    @APIResponseSchema(PaymentViews.Details.class)
    public Uni<Response> getPsd2Payment(
            @Context RoutingContext http, @RestPath String service, @RestPath String product, @RestPath String id) {
        HttpTpp tpp = Tpp.of(http);
        return own(tpp, service, product, id)
                .chain(payment -> follower.refresh(payment, tpp.psu()))
                .chain(payment ->
                        follower.plan(payment, tpp.psu()).map(plan -> tpp.ok(PaymentViews.Details.of(payment, plan))));
    }

    @GET
    @Path(PAYMENT + "/status")
    @Operation(summary = "Read a payment's status")
    @APIResponseSchema(PaymentViews.Status.class)
    public Uni<Response> getPsd2PaymentStatus(
            @Context RoutingContext http, @RestPath String service, @RestPath String product, @RestPath String id) {
        HttpTpp tpp = Tpp.of(http);
        return own(tpp, service, product, id)
                .chain(payment -> follower.refresh(payment, tpp.psu()))
                .map(payment -> tpp.ok(PaymentViews.Status.of(payment.reported())));
    }

    @DELETE
    @Path(PAYMENT)
    @Operation(
            summary = "Cancel a payment",
            description =
                    "Answers 204 once it is cancelled, or 202 with a link where the bank wants the cancellation signed.")
    public Uni<Response> cancelPsd2Payment(
            @Context RoutingContext http, @RestPath String service, @RestPath String product, @RestPath String id) {
        HttpTpp tpp = Tpp.of(http);
        return own(tpp, service, product, id)
                .chain(payment -> follower.cancelOne(payment, tpp.psu()))
                .map(cancellation -> {
                    ApiPayment payment = cancellation.payment();
                    if (cancellation.wantsSignature()) {
                        return tpp.answer(202, PaymentWire.Cancelling.of(payment.status(), payment.path()))
                                .build();
                    }
                    if (payment.reported().code() == null) {
                        throw new BankUnavailable(payment.terms().bank(), "gave no status");
                    }
                    if (payment.reported().code() != BankStatus.Code.CANC) {
                        throw new Problem(
                                405,
                                "CANCELLATION_INVALID",
                                "The bank did not cancel the payment, which is " + payment.status() + ".");
                    }
                    return tpp.noContent();
                });
    }

    @POST
    @Path("/cancellations")
    @Operation(summary = "Cancel many payments")
    @RequestBody(
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON,
                            schema = @Schema(implementation = PaymentWire.NewBasket.class)))
    @APIResponseSchema(PaymentViews.Cancellations.class)
    public Uni<Response> cancelPsd2Payments(@Context RoutingContext http, String body) {
        HttpTpp tpp = Tpp.of(http);
        return payments.own(tpp.caller(), SigningBaskets.ids(body))
                .chain(all -> follower.cancel(all, tpp.psu()))
                .map(all -> tpp.ok(new PaymentViews.Cancellations(all.stream()
                        .map(payment -> new PaymentViews.Cancellation(payment.id(), payment.status()))
                        .toList())));
    }

    @POST
    @Path("/funds-confirmations")
    @Operation(summary = "Ask whether an account covers an amount")
    @RequestBody(
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON,
                            schema = @Schema(implementation = PaymentWire.FundsQuestion.class)))
    @APIResponseSchema(PaymentWire.Funds.class)
    public Uni<Response> confirmPsd2Funds(@Context RoutingContext http, String body) {
        HttpTpp tpp = Tpp.of(http);
        BankProfile bank = tpp.bank(banks);
        Products.require(
                bank, Dialect.Feature.FUNDS_CHECKS, "this; a payment's status has fundsAvailable where the bank tells");
        PaymentWire.FundsQuestion given = BerlinJson.readRequest(body, PaymentWire.FundsQuestion.class);
        Iban account = Malformed.required(
                "account.iban", OrderReader.account("account", given.account()).iban());
        Money amount = Wire.Amount.payable("instructedAmount", given.instructedAmount());
        return connectors
                .of(PayerAccountConnector.class, bank)
                .confirmFunds(bank, tpp.psu(), account, amount)
                .map(tpp::ok);
    }

    @POST
    @Path(PAYMENT + "/authorisations")
    @Operation(summary = "Create a payment's authorisation")
    @APIResponseSchema(value = ScaWire.Sca.class, responseCode = "201")
    public Uni<Response> createPsd2PaymentAuthorisation(
            @Context RoutingContext http, @RestPath String service, @RestPath String product, @RestPath String id) {
        HttpTpp tpp = Tpp.of(http);
        tpp.requireApproved();
        return own(tpp, service, product, id)
                .chain(payment ->
                        sca.start(tpp, signables.of(payment), () -> follower.requireUnsigned(payment, tpp.psu())))
                .map(tpp::authorisationStarted);
    }

    @GET
    @Path(PAYMENT + "/authorisations")
    @Operation(summary = "List a payment's authorisations")
    @APIResponseSchema(ScaWire.Ids.class)
    public Uni<Response> listPsd2PaymentAuthorisations(
            @Context RoutingContext http, @RestPath String service, @RestPath String product, @RestPath String id) {
        HttpTpp tpp = Tpp.of(http);
        return own(tpp, service, product, id)
                .chain(payment -> sca.list(signables.of(payment)))
                .map(tpp::ok);
    }

    @PUT
    @Path(PAYMENT + "/authorisations/{authorisationId}")
    @Operation(summary = "Choose how a payment is signed")
    @RequestBody(
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON,
                            schema = @Schema(implementation = ScaWire.Choice.class)))
    @APIResponseSchema(ScaWire.Sca.class)
    public Uni<Response> startPsd2PaymentAuthorisation(
            @Context RoutingContext http,
            @RestPath String service,
            @RestPath String product,
            @RestPath String id,
            @RestPath String authorisationId,
            String body) {
        HttpTpp tpp = Tpp.of(http);
        return own(tpp, service, product, id)
                .chain(payment -> sca.choose(tpp, signables.of(payment), authorisationId, body))
                .map(tpp::methodChosen);
    }

    @GET
    @Path(PAYMENT + "/authorisations/{authorisationId}")
    @Operation(summary = "Read a payment's SCA status")
    @APIResponseSchema(ScaWire.Sca.class)
    public Uni<Response> getPsd2PaymentAuthorisation(
            @Context RoutingContext http,
            @RestPath String service,
            @RestPath String product,
            @RestPath String id,
            @RestPath String authorisationId) {
        HttpTpp tpp = Tpp.of(http);
        return own(tpp, service, product, id)
                .chain(payment -> sca.status(tpp, signables.of(payment), authorisationId))
                .map(tpp::ok);
    }

    @ServerExceptionMapper
    Response refuse(Throwable failure, RoutingContext http) {
        return TppErrors.answer(failure, http);
    }

    private Uni<ApiPayment> own(Tpp tpp, String service, String product, String id) {
        return payments.own(tpp.caller(), service, product, id);
    }
}

package dev.girolane.pis.payment;

import dev.girolane.bank.berlin.ScaWire;
import dev.girolane.psd2.HttpTpp;
import dev.girolane.psd2.ScaFlow;
import dev.girolane.psd2.Tpp;
import dev.girolane.psd2.TppErrors;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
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

/** The signing of a cancellation, at a bank that answered the payment's {@code DELETE} by asking for that. */
@Path(ApiPayment.BASE)
@Tag(name = "PSD2 payments")
@RequiresScope(Scope.PAYMENTINITIATION)
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class CancellationResource {
    private static final String PATH = PaymentResource.PAYMENT + ScaWire.OF_CANCELLATION;

    private final ApiPayments payments;
    private final FollowPayments follower;
    private final Signables signables;
    private final ScaFlow sca;

    CancellationResource(ApiPayments payments, FollowPayments follower, Signables signables, ScaFlow sca) {
        this.payments = payments;
        this.follower = follower;
        this.signables = signables;
        this.sca = sca;
    }

    @POST
    @Path(PATH)
    @Operation(summary = "Create a cancellation's authorisation")
    @APIResponseSchema(value = ScaWire.Sca.class, responseCode = "201")
    public Uni<Response> createPsd2CancellationAuthorisation(
            @Context RoutingContext http, @RestPath String service, @RestPath String product, @RestPath String id) {
        HttpTpp tpp = Tpp.of(http);
        return own(tpp, service, product, id)
                .chain(payment -> sca.start(
                        tpp, signables.ofCancellation(payment), () -> follower.requireOpen(payment, tpp.psu())))
                .map(tpp::authorisationStarted);
    }

    @GET
    @Path(PATH)
    @Operation(summary = "List a cancellation's authorisations")
    @APIResponseSchema(ScaWire.Ids.class)
    public Uni<Response> listPsd2CancellationAuthorisations(
            @Context RoutingContext http, @RestPath String service, @RestPath String product, @RestPath String id) {
        HttpTpp tpp = Tpp.of(http);
        return own(tpp, service, product, id)
                .chain(payment -> sca.list(signables.ofCancellation(payment)))
                .map(tpp::ok);
    }

    @PUT
    @Path(PATH + "/{authorisationId}")
    @Operation(summary = "Choose how a cancellation is signed")
    @RequestBody(
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON,
                            schema = @Schema(implementation = ScaWire.Choice.class)))
    @APIResponseSchema(ScaWire.Sca.class)
    public Uni<Response> startPsd2CancellationAuthorisation(
            @Context RoutingContext http,
            @RestPath String service,
            @RestPath String product,
            @RestPath String id,
            @RestPath String authorisationId,
            String body) {
        HttpTpp tpp = Tpp.of(http);
        return own(tpp, service, product, id)
                .chain(payment -> sca.choose(tpp, signables.ofCancellation(payment), authorisationId, body))
                .map(tpp::methodChosen);
    }

    @GET
    @Path(PATH + "/{authorisationId}")
    @Operation(summary = "Read a cancellation's SCA status")
    @APIResponseSchema(ScaWire.Sca.class)
    public Uni<Response> getPsd2CancellationAuthorisation(
            @Context RoutingContext http,
            @RestPath String service,
            @RestPath String product,
            @RestPath String id,
            @RestPath String authorisationId) {
        HttpTpp tpp = Tpp.of(http);
        return own(tpp, service, product, id)
                .chain(payment -> sca.status(tpp, signables.ofCancellation(payment), authorisationId))
                .map(tpp::ok);
    }

    @ServerExceptionMapper
    Response refuse(Throwable failure, RoutingContext http) {
        return TppErrors.answer(failure, http);
    }

    private Uni<ApiPayment> own(Tpp tpp, String service, String product, String id) {
        return payments.own(tpp.caller(), service, product, id).invoke(payment -> {
            if (!follower.canSignCancellation(payment)) {
                throw Tpp.serviceInvalid("This bank has no signed cancellations.");
            }
        });
    }
}

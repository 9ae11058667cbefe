package dev.girolane.pis.payment;

import dev.girolane.bank.berlin.PaymentWire;
import dev.girolane.bank.berlin.ScaWire;
import dev.girolane.bank.berlin.Wire;
import dev.girolane.psd2.HttpTpp;
import dev.girolane.psd2.ScaFlow;
import dev.girolane.psd2.Tpp;
import dev.girolane.psd2.TppErrors;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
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

@Path(ApiPayment.BASE + "/signing-baskets")
@Tag(name = "PSD2 payments")
@RequiresScope(Scope.PAYMENTINITIATION)
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class BasketResource {
    private final SigningBaskets baskets;
    private final Signables signables;
    private final ScaFlow sca;

    BasketResource(SigningBaskets baskets, Signables signables, ScaFlow sca) {
        this.baskets = baskets;
        this.signables = signables;
        this.sca = sca;
    }

    @POST
    @Operation(summary = "Create a signing basket")
    @RequestBody(
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON,
                            schema = @Schema(implementation = PaymentWire.NewBasket.class)))
    @APIResponseSchema(value = PaymentWire.Basket.class, responseCode = "201")
    public Uni<Response> createPsd2Basket(@Context RoutingContext http, String body) {
        HttpTpp tpp = Tpp.of(http);
        return baskets.create(tpp, SigningBaskets.ids(body))
                .map(basket -> tpp.answer(
                                201, new PaymentWire.Basket("RCVD", basket.id(), Wire.Links.of(basket.path())))
                        .header("Location", basket.path())
                        .build());
    }

    @GET
    @Path("/{id}")
    @Operation(summary = "Read a signing basket")
    @APIResponseSchema(PaymentViews.Basket.class)
    public Uni<Response> getPsd2Basket(@Context RoutingContext http, @RestPath String id) {
        HttpTpp tpp = Tpp.of(http);
        return baskets.own(tpp.caller(), id)
                .chain(basket -> baskets.status(basket, tpp.psu())
                        .map(status -> tpp.ok(new PaymentViews.Basket(
                                basket.payments(),
                                PaymentViews.Status.of(status).transactionStatus()))));
    }

    @GET
    @Path("/{id}/status")
    @Operation(summary = "Read a signing basket's status")
    @APIResponseSchema(PaymentViews.Status.class)
    public Uni<Response> getPsd2BasketStatus(@Context RoutingContext http, @RestPath String id) {
        HttpTpp tpp = Tpp.of(http);
        return baskets.own(tpp.caller(), id)
                .chain(basket -> baskets.status(basket, tpp.psu()))
                .map(status -> tpp.ok(PaymentViews.Status.of(status)));
    }

    @DELETE
    @Path("/{id}")
    @Operation(summary = "Delete a signing basket")
    public Uni<Response> deletePsd2Basket(@Context RoutingContext http, @RestPath String id) {
        HttpTpp tpp = Tpp.of(http);
        return baskets.own(tpp.caller(), id)
                .call(basket -> baskets.delete(basket, tpp.psu()))
                .map(deleted -> tpp.noContent());
    }

    @POST
    @Path("/{id}/authorisations")
    @Operation(summary = "Create a basket's authorisation")
    @APIResponseSchema(value = ScaWire.Sca.class, responseCode = "201")
    public Uni<Response> createPsd2BasketAuthorisation(@Context RoutingContext http, @RestPath String id) {
        HttpTpp tpp = Tpp.of(http);
        tpp.requireApproved();
        return baskets.own(tpp.caller(), id)
                .chain(basket -> sca.start(tpp, signables.of(basket), () -> baskets.requireUnsigned(tpp, basket)))
                .map(tpp::authorisationStarted);
    }

    @GET
    @Path("/{id}/authorisations")
    @Operation(summary = "List a basket's authorisations")
    @APIResponseSchema(ScaWire.Ids.class)
    public Uni<Response> listPsd2BasketAuthorisations(@Context RoutingContext http, @RestPath String id) {
        HttpTpp tpp = Tpp.of(http);
        return baskets.own(tpp.caller(), id)
                .chain(basket -> sca.list(signables.of(basket)))
                .map(tpp::ok);
    }

    @PUT
    @Path("/{id}/authorisations/{authorisationId}")
    @Operation(summary = "Choose how a basket is signed")
    @RequestBody(
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON,
                            schema = @Schema(implementation = ScaWire.Choice.class)))
    @APIResponseSchema(ScaWire.Sca.class)
    public Uni<Response> startPsd2BasketAuthorisation(
            @Context RoutingContext http, @RestPath String id, @RestPath String authorisationId, String body) {
        HttpTpp tpp = Tpp.of(http);
        return baskets.own(tpp.caller(), id)
                .chain(basket -> sca.choose(tpp, signables.of(basket), authorisationId, body))
                .map(tpp::methodChosen);
    }

    @GET
    @Path("/{id}/authorisations/{authorisationId}")
    @Operation(summary = "Read a basket's SCA status")
    @APIResponseSchema(ScaWire.Sca.class)
    public Uni<Response> getPsd2BasketAuthorisation(
            @Context RoutingContext http, @RestPath String id, @RestPath String authorisationId) {
        HttpTpp tpp = Tpp.of(http);
        return baskets.own(tpp.caller(), id)
                .chain(basket -> sca.status(tpp, signables.of(basket), authorisationId))
                .map(tpp::ok);
    }

    @ServerExceptionMapper
    Response refuse(Throwable failure, RoutingContext http) {
        return TppErrors.answer(failure, http);
    }
}

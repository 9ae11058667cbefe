package dev.girolane.ais.consent;

import dev.girolane.bank.berlin.AccountWire;
import dev.girolane.bank.berlin.BerlinJson;
import dev.girolane.bank.berlin.ScaWire;
import dev.girolane.bank.berlin.Wire;
import dev.girolane.database.Steps;
import dev.girolane.psd2.HttpTpp;
import dev.girolane.psd2.ScaFlow;
import dev.girolane.psd2.Signable;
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

@Path(Consent.BASE)
@Tag(name = "PSD2 accounts")
@RequiresScope(Scope.ACCOUNTINFORMATION)
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class ConsentResource {
    private final Consents consents;
    private final CreateConsent creator;
    private final FollowConsents follower;
    private final ScaFlow sca;

    ConsentResource(Consents consents, CreateConsent creator, FollowConsents follower, ScaFlow sca) {
        this.consents = consents;
        this.creator = creator;
        this.follower = follower;
        this.sca = sca;
    }

    /** At a bank that approves by redirect, this also starts the authorisation, unless the caller prefers to start that itself. */
    @POST
    @Operation(summary = "Create a consent")
    @RequestBody(
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON,
                            schema = @Schema(implementation = AccountWire.NewConsent.class)))
    @APIResponseSchema(value = AccountWire.Consent.class, responseCode = "201")
    public Uni<Response> createPsd2Consent(@Context RoutingContext http, String body) {
        HttpTpp tpp = Tpp.of(http);
        return creator.create(tpp, BerlinJson.readRequest(body, AccountWire.NewConsent.class))
                .chain(consent -> startIfRedirect(tpp, consent).map(links -> created(tpp, consent, links)));
    }

    @GET
    @Path("/{id}")
    @Operation(summary = "Read a consent")
    @APIResponseSchema(AccountWire.ConsentDetails.class)
    public Uni<Response> getPsd2Consent(@Context RoutingContext http, @RestPath String id) {
        HttpTpp tpp = Tpp.of(http);
        return own(tpp, id)
                .chain(follower::refresh)
                .chain(consent -> consents.lastUsed(consent.id()).map(consent::details))
                .map(tpp::ok);
    }

    @GET
    @Path("/{id}/status")
    @Operation(summary = "Read a consent's status")
    @APIResponseSchema(AccountWire.ConsentStatus.class)
    public Uni<Response> getPsd2ConsentStatus(@Context RoutingContext http, @RestPath String id) {
        HttpTpp tpp = Tpp.of(http);
        return own(tpp, id)
                .chain(follower::refresh)
                .map(consent ->
                        tpp.ok(new AccountWire.ConsentStatus(consent.status().wire())));
    }

    @DELETE
    @Path("/{id}")
    @Operation(summary = "Delete a consent")
    public Uni<Response> deletePsd2Consent(@Context RoutingContext http, @RestPath String id) {
        HttpTpp tpp = Tpp.of(http);
        return own(tpp, id)
                .chain(consent -> follower.end(consent, Consent.Status.TERMINATED))
                .map(ended -> tpp.noContent());
    }

    @POST
    @Path("/{id}/authorisations")
    @Operation(summary = "Create a consent's authorisation")
    @APIResponseSchema(value = ScaWire.Sca.class, responseCode = "201")
    public Uni<Response> createPsd2ConsentAuthorisation(@Context RoutingContext http, @RestPath String id) {
        HttpTpp tpp = Tpp.of(http);
        return own(tpp, id)
                .chain(consent -> sca.start(tpp, creator.signable(consent), () -> follower.requireUnsigned(consent)))
                .map(tpp::authorisationStarted);
    }

    @GET
    @Path("/{id}/authorisations")
    @Operation(summary = "List a consent's authorisations")
    @APIResponseSchema(ScaWire.Ids.class)
    public Uni<Response> listPsd2ConsentAuthorisations(@Context RoutingContext http, @RestPath String id) {
        HttpTpp tpp = Tpp.of(http);
        return own(tpp, id)
                .chain(consent -> sca.list(creator.signable(consent)))
                .map(tpp::ok);
    }

    @PUT
    @Path("/{id}/authorisations/{authorisationId}")
    @Operation(summary = "Choose how a consent is signed")
    @RequestBody(
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON,
                            schema = @Schema(implementation = ScaWire.Choice.class)))
    @APIResponseSchema(ScaWire.Sca.class)
    public Uni<Response> startPsd2ConsentAuthorisation(
            @Context RoutingContext http, @RestPath String id, @RestPath String authorisationId, String body) {
        HttpTpp tpp = Tpp.of(http);
        return own(tpp, id)
                .chain(consent -> sca.choose(tpp, creator.signable(consent), authorisationId, body))
                .map(tpp::methodChosen);
    }

    @GET
    @Path("/{id}/authorisations/{authorisationId}")
    @Operation(summary = "Read a consent's SCA status")
    @APIResponseSchema(ScaWire.Sca.class)
    public Uni<Response> getPsd2ConsentAuthorisation(
            @Context RoutingContext http, @RestPath String id, @RestPath String authorisationId) {
        HttpTpp tpp = Tpp.of(http);
        return own(tpp, id)
                .chain(consent -> sca.status(tpp, creator.signable(consent), authorisationId))
                .map(tpp::ok);
    }

    @ServerExceptionMapper
    Response refuse(Throwable failure, RoutingContext http) {
        return TppErrors.answer(failure, http);
    }

    private Uni<Consent> own(Tpp tpp, String id) {
        return consents.own(tpp.caller(), id, 403);
    }

    private Uni<Wire.Links> startIfRedirect(Tpp tpp, Consent consent) {
        Signable subject = creator.signable(consent);
        Wire.Links links = Wire.Links.of(consent.path());
        boolean atOnce = consent.status().awaitsSignature()
                && subject.bank().dialect().approvesOnPage()
                && !tpp.says("TPP-Explicit-Authorisation-Preferred");
        return atOnce ? sca.startOnPage(tpp, subject).map(links::withAuthorisation) : Steps.just(links);
    }

    private static Response created(HttpTpp tpp, Consent consent, Wire.Links links) {
        return tpp.answer(201, new AccountWire.Consent(consent.status().wire(), consent.id(), links))
                .header("Location", consent.path())
                .header("ASPSP-SCA-Approach", links.scaRedirect() == null ? null : "REDIRECT")
                .build();
    }
}

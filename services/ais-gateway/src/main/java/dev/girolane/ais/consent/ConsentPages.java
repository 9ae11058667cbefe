package dev.girolane.ais.consent;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.bank.Malformed;
import dev.girolane.database.Steps;
import dev.girolane.psd2.Authorisation;
import dev.girolane.psd2.Authorisations;
import dev.girolane.psd2.HolderReturn;
import dev.girolane.psd2.Notices;
import dev.girolane.psd2.ScaFlow;
import dev.girolane.psd2.Tpp;
import dev.girolane.web.caller.Open;
import dev.girolane.web.page.Pages;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

/** Where banks send a consent's holder back to. */
@Path("/psd2/consent")
@Open
public class ConsentPages {
    private final Consents consents;
    private final CreateConsent creator;
    private final FollowConsents follower;
    private final Authorisations authorisations;
    private final ScaFlow sca;

    ConsentPages(
            Consents consents,
            CreateConsent creator,
            FollowConsents follower,
            Authorisations authorisations,
            ScaFlow sca) {
        this.consents = consents;
        this.creator = creator;
        this.follower = follower;
        this.authorisations = authorisations;
        this.sca = sca;
    }

    @GET
    @Path("/login")
    @Operation(hidden = true)
    public Uni<Response> consentLoggedIn(
            @Context RoutingContext http, @RestQuery @Nullable String state, @RestQuery @Nullable String code) {
        return consents.get(Tpp.id("consent", requireNonNullElse(state, "")))
                .chain(consent -> code == null ? Steps.just(consent) : creator.loggedIn(consent, code))
                .chain(consent -> consent.atBank() != null && consent.atBank().page() != null
                        ? Steps.just(Pages.redirect(303, consent.atBank().page()))
                        : consentReturn(http, consent.id(), null, null));
    }

    @GET
    @Path("/return")
    @Operation(hidden = true)
    public Uni<Response> consentReturn(
            @Context RoutingContext http,
            @RestQuery @Nullable String state,
            @RestQuery @Nullable String code,
            @RestQuery @Nullable String confirmationCode) {
        String given = Malformed.text("code", confirmationCode != null ? confirmationCode : code, 4_096);
        return authorisations
                .returningTo(requireNonNullElse(state, ""))
                .chain(known -> consents.get(known.subject())
                        .chain(consent -> comeBack(consent, known, requireNonNull(state), given)))
                .map(outcome -> outcome.toResponse(http));
    }

    @ServerExceptionMapper
    Response refuse(Throwable failure, RoutingContext http) {
        return Notices.refusal(failure, http);
    }

    private Uni<HolderReturn> comeBack(Consent consent, Authorisation known, String state, @Nullable String code) {
        return sca.comeBack(creator.signable(consent), known, state, code).call(() -> follower.refresh(consent));
    }
}

package dev.girolane.pis.payment;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.bank.Malformed;
import dev.girolane.psd2.Authorisations;
import dev.girolane.psd2.Notices;
import dev.girolane.psd2.ScaFlow;
import dev.girolane.web.caller.Open;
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

/** The page to which banks send a payer back. */
@Path("/")
@Open
public class RedirectPages {
    private final Authorisations authorisations;
    private final Signables signables;
    private final ScaFlow sca;

    RedirectPages(Authorisations authorisations, Signables signables, ScaFlow sca) {
        this.authorisations = authorisations;
        this.signables = signables;
        this.sca = sca;
    }

    @GET
    @Path("/psd2/paymentinitiation/return")
    @Operation(hidden = true)
    public Uni<Response> comeBack(
            @Context RoutingContext http,
            @RestQuery @Nullable String state,
            @RestQuery @Nullable String code,
            @RestQuery @Nullable String confirmationCode) {
        String given = Malformed.text("code", confirmationCode != null ? confirmationCode : code, 4_096);
        return authorisations
                .returningTo(requireNonNullElse(state, ""))
                .chain(known -> signables
                        .of(known)
                        .chain(subject -> sca.comeBack(subject, known, requireNonNull(state), given)))
                .map(outcome -> outcome.toResponse(http));
    }

    @ServerExceptionMapper
    Response refuse(Throwable failure, RoutingContext http) {
        return Notices.refusal(failure, http);
    }
}

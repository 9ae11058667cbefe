package dev.girolane.sandboxbank.berlin;

import dev.girolane.bank.Malformed;
import dev.girolane.bank.berlin.AccountWire;
import dev.girolane.bank.berlin.BerlinJson;
import dev.girolane.bank.berlin.Wire;
import dev.girolane.database.Steps;
import dev.girolane.model.id.AccountId;
import dev.girolane.runtime.Digests;
import dev.girolane.sandboxbank.access.Clients;
import dev.girolane.sandboxbank.access.DialectFilter;
import dev.girolane.sandboxbank.access.Difference;
import dev.girolane.sandboxbank.approval.Approval;
import dev.girolane.sandboxbank.consent.Consents;
import dev.girolane.web.caller.Open;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.time.LocalDate;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

@Path(DialectFilter.BERLIN)
@Open
@Cancellable(false)
public class ConsentResource {
    private final Protocol protocol;
    private final Consents consents;

    private final Clock clock;

    ConsentResource(Protocol protocol, Consents consents, Clock clock) {
        this.protocol = protocol;
        this.consents = consents;

        this.clock = clock;
    }

    @POST
    @Path("/consents")
    public Uni<Response> createConsent(@Context RoutingContext http, String body) {
        String requestId = protocol.admit(http, body);
        AccountWire.NewConsent terms = BerlinJson.readRequest(body, AccountWire.NewConsent.class);
        int days = DialectFilter.face(http).dialect().consentDays();
        // A day's grace, for a request that crosses midnight.
        Malformed.unless(
                !Malformed.required("validUntil", terms.validUntil())
                        .isAfter(LocalDate.now(clock).plusDays(days + 1L)),
                "validUntil",
                "must be within " + days + " days");
        Protocol.requireHolder(http);
        AccountId tenant = Clients.tenant(http);
        boolean atOnce = tenant == null
                && !DialectFilter.differs(http, Difference.OPERATOR_SIGNS)
                && !DialectFilter.differs(http, Difference.OAUTH);
        return consents.receive(tenant, Clients.owner(http), terms, atOnce)
                .chain(id -> (atOnce
                                ? Steps.just(Wire.Links.of(http.request().path() + "/" + id))
                                : protocol.linksOfNew(http, requestId, id, Digests.sha256(id), Approval.Kind.CONSENT))
                        .map(links -> Protocol.answer(
                                http, 201, new AccountWire.Consent(atOnce ? "valid" : "received", id, links))));
    }

    @GET
    @Path("/consents/{id}/status")
    public Uni<Response> consentStatus(@Context RoutingContext http, @RestPath String id) {
        protocol.admit(http, "");
        return consents.get(id)
                .map(consent -> Protocol.answer(http, 200, new AccountWire.ConsentStatus(consent.status())));
    }

    @DELETE
    @Path("/consents/{id}")
    public Uni<Response> deleteConsent(@Context RoutingContext http, @RestPath String id) {
        protocol.admit(http, "");
        return consents.terminate(id).map(done -> Protocol.answer(http, 204).build());
    }

    @ServerExceptionMapper
    Response refuse(Throwable failure, RoutingContext http) {
        return Protocol.refuse(failure, http);
    }
}

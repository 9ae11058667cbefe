package dev.girolane.sandboxbank.berlin;

import dev.girolane.bank.Dialect;
import dev.girolane.bank.SandboxFace;
import dev.girolane.bank.berlin.BerlinJson;
import dev.girolane.bank.berlin.ScaBuilder;
import dev.girolane.bank.berlin.ScaWire;
import dev.girolane.bank.berlin.Wire;
import dev.girolane.database.Database;
import dev.girolane.model.json.Json;
import dev.girolane.sandboxbank.access.Clients;
import dev.girolane.sandboxbank.access.DialectFilter;
import dev.girolane.sandboxbank.access.Difference;
import dev.girolane.sandboxbank.approval.Approval;
import dev.girolane.sandboxbank.approval.Approvals;
import dev.girolane.sandboxbank.consent.Consents;
import dev.girolane.sandboxbank.payment.BankPayments;
import dev.girolane.sandboxbank.payment.Baskets;
import dev.girolane.web.caller.Open;
import dev.girolane.web.page.Png;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

@Path(DialectFilter.BERLIN)
@Open
@Cancellable(false)
public class AuthorisationResource {
    static final List<ScaWire.Method> METHODS = List.of(
            new ScaWire.Method("PUSH_OTP", "mbid", "Mobile BankID"),
            new ScaWire.Method("CHIP_OTP", "mbid_same_device", "Mobile BankID on this device"),
            new ScaWire.Method("PHOTO_OTP", "mbid_animated_qr_image", "Mobile BankID on another device"),
            new ScaWire.Method("PHOTO_OTP", "mbid_animated_qr_token", "Mobile BankID on another device"));
    private static final String PATH =
            "/{kind: consents|signing-baskets|[a-z-]*payments/[a-z0-9-]+}/{subject}/{purpose: authorisations|cancellation-authorisations}";

    private final Protocol protocol;
    private final Database database;
    private final Approvals approvals;
    private final BankPayments payments;
    private final Baskets baskets;
    private final Consents consents;
    private final Clock clock;

    AuthorisationResource(
            Protocol protocol,
            Database database,
            Approvals approvals,
            BankPayments payments,
            Baskets baskets,
            Consents consents,
            Clock clock) {
        this.protocol = protocol;
        this.database = database;
        this.approvals = approvals;
        this.payments = payments;
        this.baskets = baskets;
        this.consents = consents;
        this.clock = clock;
    }

    /** The operator is offered no choice: their transfers go at once, or are signed on the bank's page. */
    @POST
    @Path(PATH)
    public Uni<Response> start(
            @Context RoutingContext http,
            @RestPath String kind,
            @RestPath String subject,
            @RestPath String purpose,
            String body) {
        String requestId = protocol.admit(http, body);
        Approval.Kind of = kindOf(kind, purpose);
        boolean choice = Clients.tenant(http) != null
                && Stream.of(Difference.APP, Difference.OAUTH, Difference.CONFIRMATION)
                        .noneMatch(one -> DialectFilter.differs(http, one))
                && DialectFilter.face(http) != SandboxFace.NEOFINANCE
                && DialectFilter.face(http) != SandboxFace.SWISS;
        return unsignedSubject(of, subject)
                .chain(key -> protocol.open(http, requestId, key, of, false))
                .chain(approvals::exemptIfAllowed)
                .map(approval -> Protocol.answer(
                        http,
                        201,
                        ScaBuilder.from(statusOf(approval))
                                .authorisationId(approval.id())
                                .scaMethods(choice ? METHODS : null)
                                .links(
                                        choice
                                                ? Wire.Links.ofAuthorisation(
                                                        http.request().path() + "/" + approval.id(), null, null)
                                                : protocol.linksOf(
                                                        http, http.request().path(), approval))
                                .build()));
    }

    @PUT
    @Path(PATH + "/{id}")
    public Uni<Response> choose(@Context RoutingContext http, @RestPath String id, String body) {
        protocol.admit(http, body);
        String code = BerlinJson.readRequest(body, ScaWire.Confirmation.class).confirmationCode();
        if (code != null) {
            return approvals
                    .get(id)
                    .chain(approval -> approvals.confirm(approval, code))
                    .map(approval -> Protocol.answer(http, 200, statusOf(approval)));
        }
        String chosen = BerlinJson.readRequest(body, ScaWire.Choice.class).authenticationMethodId();
        ScaWire.Method method = METHODS.stream()
                .filter(one -> one.authenticationMethodId().equals(chosen))
                .findFirst()
                .orElseThrow(() -> new Problem(400, "SCA_METHOD_UNKNOWN", "Choose one of the scaMethods."));
        boolean inApp = DialectFilter.face(http).dialect().approval() == Dialect.Approval.DECOUPLED
                && !Boolean.parseBoolean(http.request().getHeader("TPP-Redirect-Preferred"));
        return approvals
                .get(id)
                .chain(approval -> approvals.start(approval, inApp ? chosen : null))
                .map(approval -> {
                    boolean onPage = approval.method() == null && approval.isOpen();
                    boolean oauth = DialectFilter.face(http).dialect().has(Dialect.Feature.AGGREGATOR);
                    String oauthLink = protocol.publicUrl()
                            + "/sandbox/bank/open-payments/connect/authorize?client_id=[CLIENT_ID]&response_type=code&redirect_uri=[TPP_REDIRECT_URI]&state=[TPP_STATE]&acr_values="
                            + approval.token();
                    Wire.Links links = Wire.Links.ofAuthorisation(
                            http.request().path(),
                            onPage && !oauth ? protocol.page(approval).toString() : null,
                            onPage && oauth ? oauthLink : null);
                    return Response.fromResponse(Protocol.answer(
                                    http,
                                    200,
                                    ScaBuilder.from(statusOf(approval))
                                            .chosenScaMethod(method)
                                            .psuMessage("Confirm with your bank.")
                                            .links(links)
                                            .build()))
                            .header("ASPSP-SCA-Approach", approval.method() == null ? "REDIRECT" : "DECOUPLED")
                            .build();
                });
    }

    @GET
    @Path(PATH + "/{id}")
    public Uni<Response> read(@Context RoutingContext http, @RestPath String id) {
        protocol.admit(http, "");
        return approvals.get(id).map(approval -> Protocol.answer(http, 200, statusOf(approval)));
    }

    @ServerExceptionMapper
    Response refuse(Throwable failure, RoutingContext http) {
        return Protocol.refuse(failure, http);
    }

    private static Approval.Kind kindOf(String kind, String purpose) {
        Approval.Kind subject = switch (kind) {
            case "consents" -> Approval.Kind.CONSENT;
            case "signing-baskets" -> Approval.Kind.BASKET;
            default -> Approval.Kind.PAYMENT;
        };
        if (purpose.equals("authorisations")) {
            return subject;
        }
        if (subject != Approval.Kind.PAYMENT) {
            throw new Problem(405, "SERVICE_INVALID", "Only a payment's cancellation is signed.");
        }
        return Approval.Kind.CANCELLATION;
    }

    private Uni<String> unsignedSubject(Approval.Kind kind, String id) {
        return switch (kind) {
            case PAYMENT ->
                payments.get(id).map(payment -> ifOpen(payment.state().awaitsSignature(), id));
            case CANCELLATION ->
                payments.get(id).map(payment -> ifOpen(payment.state().isOpen(), id));
            case BASKET -> baskets.get(database, id).map(basket -> ifOpen(!basket.cancelled(), id));
            case CONSENT ->
                consents.get(id).map(consent -> ifOpen(consent.status().equals("received"), consent.key()));
        };
    }

    private static String ifOpen(boolean open, String key) {
        if (!open) {
            throw new Problem(409, "STATUS_INVALID", "There is nothing left to sign.");
        }
        return key;
    }

    private ScaWire.Sca statusOf(Approval approval) {
        return ScaBuilder.sca()
                .scaStatus(Json.name(approval.status()))
                .challengeData(challenge(approval))
                .build();
    }

    private ScaWire.@Nullable Challenge challenge(Approval approval) {
        if (approval.method() == null || approval.method().equals(Protocol.IN_APP) || !approval.isOpen()) {
            return null;
        }
        return switch (approval.method()) {
            case "mbid_animated_qr_token" -> new ScaWire.Challenge(List.of(approval.qrCode(clock.instant())), null);
            case "mbid_animated_qr_image" ->
                new ScaWire.Challenge(
                        null, Base64.getEncoder().encodeToString(Png.bankIdCode(approval.qrCode(clock.instant()))));
            default -> new ScaWire.Challenge(List.of(approval.token()), null);
        };
    }
}

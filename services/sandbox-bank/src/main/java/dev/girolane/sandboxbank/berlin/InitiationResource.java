package dev.girolane.sandboxbank.berlin;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.bank.Dialect;
import dev.girolane.bank.Malformed;
import dev.girolane.bank.berlin.BerlinJson;
import dev.girolane.bank.berlin.OrderReader;
import dev.girolane.bank.berlin.PaymentWire;
import dev.girolane.bank.berlin.ScaWire;
import dev.girolane.bank.berlin.SwissWire;
import dev.girolane.bank.berlin.Wire;
import dev.girolane.bank.order.PaymentOrder;
import dev.girolane.bank.order.Product;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.model.json.Json;
import dev.girolane.sandboxbank.access.Clients;
import dev.girolane.sandboxbank.access.DialectFilter;
import dev.girolane.sandboxbank.access.Difference;
import dev.girolane.sandboxbank.approval.Approval;
import dev.girolane.sandboxbank.payment.BankPayment;
import dev.girolane.sandboxbank.payment.BankPayments;
import dev.girolane.sandboxbank.payment.Baskets;
import dev.girolane.web.caller.Open;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

@Path(DialectFilter.BERLIN)
@Open
@Cancellable(false)
public class InitiationResource {
    private static final String PRODUCT = "/{service: payments|bulk-payments|periodic-payments}/{product}";
    private final Protocol protocol;
    private final Database database;
    private final BankPayments payments;
    private final Baskets baskets;

    InitiationResource(Protocol protocol, Database database, BankPayments payments, Baskets baskets) {
        this.protocol = protocol;
        this.database = database;
        this.payments = payments;
        this.baskets = baskets;
    }

    @POST
    @Path(PRODUCT)
    public Uni<Response> initiate(
            @Context RoutingContext http, @RestPath String service, @RestPath String product, String body) {
        String requestId = protocol.admit(http, body);
        Dialect dialect = DialectFilter.face(http).dialect();
        Product known = dialect.products().entrySet().stream()
                .filter(offer -> offer.getValue().equals(product))
                .map(Map.Entry::getKey)
                .filter(offered -> offered == Product.SEPA || !DialectFilter.differs(http, Difference.SEPA_ONLY))
                .min(Comparator.naturalOrder())
                .orElseThrow(() -> new Problem(404, "PRODUCT_UNKNOWN", "This bank has no such payment product."));
        if (!service.equals("payments")) {
            Protocol.require(http, service.equals("bulk-payments") ? Dialect.Feature.BULK : Dialect.Feature.PERIODIC);
        }
        Protocol.requireHolder(http);
        PaymentWire.Initiation given =
                dialect.has(Dialect.Feature.SWISS_FIELDS) ? swiss(body, known) : standard(http, body);
        PaymentOrder order =
                OrderReader.read(service, known, given).quoted(http.request().getHeader("FX-Quote-Id"));
        Malformed.unless(
                order.debtor() != null || !dialect.has(Dialect.Feature.DEBTOR_REQUIRED),
                "debtorAccount",
                "is required");
        return payments.receive(
                        requestId,
                        Clients.tenant(http),
                        Clients.owner(http),
                        order,
                        DialectFilter.differs(http, Difference.OPERATOR_SIGNS))
                .chain(payment -> protocol.linksOfNew(
                                http, requestId, payment.id(), payment.id(), Approval.Kind.PAYMENT)
                        .map(links -> created(http, payment, links)));
    }

    @GET
    @Path(PRODUCT + "/{id}/status")
    public Uni<Response> status(@Context RoutingContext http, @RestPath String id) {
        protocol.admit(http, "");
        if (DialectFilter.differs(http, Difference.BUSY)) {
            throw new Problem(429, "ACCESS_EXCEEDED", "Ask again later.");
        }
        return (DialectFilter.differs(http, Difference.LAPSING) ? payments.lapseIfOld(id) : Steps.done())
                .chain(() -> payments.get(id))
                .chain(payment -> payments.fundsAvailable(payment)
                        .map(funds -> Protocol.answer(
                                http, 200, new PaymentWire.Status(code(http, payment.state()), funds.orElse(null)))));
    }

    @DELETE
    @Path(PRODUCT + "/{id}")
    public Uni<Response> cancel(@Context RoutingContext http, @RestPath String id) {
        protocol.admit(http, "", Dialect.Feature.CANCELLATION);
        Protocol.requireReturnUrl(http);
        if (DialectFilter.differs(http, Difference.NO_CANCELLATION)) {
            throw new Problem(405, "CANCELLATION_INVALID", "This bank cancels no payments.");
        }
        return payments.get(id)
                .chain(payments::wantsCancellationSigned)
                .chain(unsigned -> unsigned
                        ? Steps.just(Protocol.answer(
                                http,
                                202,
                                PaymentWire.Cancelling.of(
                                        code(BankPayment.State.SCHEDULED),
                                        http.request().path())))
                        : cancelNow(http, id));
    }

    @POST
    @Path("/signing-baskets")
    public Uni<Response> createBasket(@Context RoutingContext http, String body) {
        String requestId = protocol.admit(http, body, Dialect.Feature.BASKETS);
        if (DialectFilter.differs(http, Difference.NO_BASKETS)) {
            return Steps.just(Protocol.answer(http, 501).build());
        }
        Protocol.requireHolder(http);
        List<String> ids = Malformed.required(
                "paymentIds",
                BerlinJson.readRequest(body, PaymentWire.NewBasket.class).paymentIds());
        return baskets.create(requestId, Clients.tenant(http), ids)
                .map(basket -> Protocol.answer(
                        http,
                        201,
                        new PaymentWire.Basket(
                                "RCVD",
                                basket.id(),
                                Wire.Links.of(http.request().path() + "/" + basket.id()))));
    }

    @GET
    @Path("/signing-baskets/{id}/status")
    public Uni<Response> basketStatus(@Context RoutingContext http, @RestPath String id) {
        protocol.admit(http, "", Dialect.Feature.BASKETS);
        return baskets.get(database, id)
                .chain(basket -> payments.all(database, basket.payments()).map(all -> {
                    List<String> codes =
                            all.stream().map(payment -> code(payment.state())).toList();
                    String code = basket.cancelled()
                            ? "CANC"
                            : Stream.of("RCVD", "PATC", "RJCT", "ACCP", "ACSC")
                                    .filter(codes::contains)
                                    .findFirst()
                                    .orElse("CANC");
                    return Protocol.answer(
                            http, 200, new PaymentWire.Status(code.equals("ACCP") ? "ACTC" : code, null));
                }));
    }

    @DELETE
    @Path("/signing-baskets/{id}")
    public Uni<Response> deleteBasket(@Context RoutingContext http, @RestPath String id) {
        protocol.admit(http, "", Dialect.Feature.BASKETS);
        return baskets.cancel(id).map(done -> Protocol.answer(http, 204).build());
    }

    @ServerExceptionMapper
    Response refuse(Throwable failure, RoutingContext http) {
        return Protocol.refuse(failure, http);
    }

    private Uni<Response> cancelNow(RoutingContext http, String id) {
        return payments.cancel(id).map(payment -> {
            if (payment.state() != BankPayment.State.CANCELLED) {
                throw new Problem(405, "CANCELLATION_INVALID", "The payment has already been decided.");
            }
            return Protocol.answer(http, 204).build();
        });
    }

    private static PaymentWire.Initiation swiss(String body, Product product) {
        SwissWire.Payment payment = BerlinJson.readRequest(body, SwissWire.Payment.class);
        Malformed.unless(
                product == Product.INTERNATIONAL || payment.debtorAgent() != null, "debtorAgent", "is required");
        Malformed.unless(
                product != Product.SEPA || (payment.chargeBearer() != null && payment.serviceLevel() != null),
                "chargeBearer",
                "and serviceLevel are required");
        return payment.standard();
    }

    private static PaymentWire.Initiation standard(RoutingContext http, String body) {
        PaymentWire.Initiation given = BerlinJson.readRequest(body, PaymentWire.Initiation.class);
        Wire.AccountReference debtor = given.debtorAccount();
        Malformed.unless(
                !DialectFilter.differs(http, Difference.WHOLE_DEBTOR) || debtor == null || debtor.iban() != null,
                "debtorAccount",
                "must have an IBAN, or be left out");
        if (DialectFilter.differs(http, Difference.STANDARD_FIELDS)) {
            JsonNode sent = Json.read(body, JsonNode.class);
            Stream.of(
                            "debtorAccountMessage",
                            "creditorAccountMessage",
                            "ownAccountTransfer",
                            "recurrenceType",
                            "count",
                            "merchant")
                    .forEach(field -> Malformed.unless(sent.findValue(field) == null, field, "is not in the standard"));
            Malformed.unless(
                    sent.findValues("remittanceInformationStructured").stream().allMatch(JsonNode::isTextual),
                    "remittanceInformationStructured",
                    "must be text");
        }
        return given;
    }

    private static Response created(RoutingContext http, BankPayment payment, Wire.Links links) {
        List<ScaWire.Method> methods =
                payment.unsigned() || links.scaStatus() != null ? null : AuthorisationResource.METHODS;
        return Protocol.answer(
                http, 201, new PaymentWire.Initiated(code(http, payment.state()), payment.id(), methods, links, null));
    }

    private static String code(RoutingContext http, BankPayment.State state) {
        boolean signed = state == BankPayment.State.SCHEDULED || state == BankPayment.State.BOOKED;
        if (DialectFilter.differs(http, Difference.ALWAYS_ACTC) && (signed || state == BankPayment.State.RECEIVED)) {
            return "ACTC";
        }
        return signed && DialectFilter.differs(http, Difference.STAYS_ACCP)
                ? "ACCP"
                : signed && DialectFilter.differs(http, Difference.STAYS_ACSP) ? "ACSP" : code(state);
    }

    private static String code(BankPayment.State state) {
        return switch (state) {
            case RECEIVED -> "RCVD";
            case PARTLY_SIGNED -> "PATC";
            case SCHEDULED -> "ACCP";
            case BOOKED -> "ACSC";
            case DECLINED, NO_FUNDS -> "RJCT";
            case CANCELLED -> "CANC";
        };
    }
}

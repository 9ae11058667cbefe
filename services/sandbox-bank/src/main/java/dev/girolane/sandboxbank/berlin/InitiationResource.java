package dev.girolane.sandboxbank.berlin;

import dev.girolane.bank.Dialect;
import dev.girolane.bank.Malformed;
import dev.girolane.bank.berlin.BerlinJson;
import dev.girolane.bank.berlin.OrderReader;
import dev.girolane.bank.berlin.PaymentWire;
import dev.girolane.bank.berlin.SwissWire;
import dev.girolane.bank.berlin.Wire;
import dev.girolane.bank.order.PaymentOrder;
import dev.girolane.bank.order.Product;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.sandboxbank.access.Clients;
import dev.girolane.sandboxbank.access.DialectFilter;
import dev.girolane.sandboxbank.approval.Approval;
import dev.girolane.sandboxbank.approval.Approvals;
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
import java.net.URI;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

@Path(DialectFilter.BERLIN)
@Open
@Cancellable(false)
public class InitiationResource {
    private static final String PRODUCT = "/{service: payments|bulk-payments|periodic-payments}/{product}";
    private final Protocol protocol;
    private final Database database;
    private final BankPayments payments;
    private final Baskets baskets;
    private final Approvals approvals;

    InitiationResource(
            Protocol protocol, Database database, BankPayments payments, Baskets baskets, Approvals approvals) {
        this.protocol = protocol;
        this.database = database;
        this.payments = payments;
        this.baskets = baskets;
        this.approvals = approvals;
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
                .min(Comparator.naturalOrder())
                .orElseThrow(() -> new Problem(404, "PRODUCT_UNKNOWN", "This bank has no such payment product."));
        if (!service.equals("payments")) {
            Protocol.require(http, service.equals("bulk-payments") ? Dialect.Feature.BULK : Dialect.Feature.PERIODIC);
        }
        Clients.header(http, "PSU-IP-Address");
        PaymentWire.Initiation given = dialect.has(Dialect.Feature.SWISS_FIELDS)
                ? BerlinJson.readRequest(body, SwissWire.Payment.class).standard()
                : BerlinJson.readRequest(body, PaymentWire.Initiation.class);
        PaymentOrder order =
                OrderReader.read(service, known, given).quoted(http.request().getHeader("FX-Quote-Id"));
        Malformed.unless(
                order.debtor() != null || !dialect.has(Dialect.Feature.DEBTOR_REQUIRED),
                "debtorAccount",
                "is required");
        return payments.receive(requestId, Clients.tenant(http), order)
                .chain(payment -> Protocol.startsImplicitly(http)
                        ? approvals
                                .open(requestId, payment.id(), Protocol.terms(http, Approval.Kind.PAYMENT, true))
                                .map(approval -> created(http, payment, protocol.page(approval)))
                        : Steps.just(created(http, payment, null)));
    }

    @GET
    @Path(PRODUCT + "/{id}/status")
    public Uni<Response> status(@Context RoutingContext http, @RestPath String id) {
        protocol.admit(http, "");
        return payments.get(id)
                .chain(payment -> payments.fundsAvailable(payment)
                        .map(funds -> Protocol.answer(
                                http, 200, new PaymentWire.Status(code(payment.state()), funds.orElse(null)))));
    }

    @DELETE
    @Path(PRODUCT + "/{id}")
    public Uni<Response> cancel(@Context RoutingContext http, @RestPath String id) {
        protocol.admit(http, "", Dialect.Feature.CANCELLATION);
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
                                Wire.Links.of(http.request().path() + "/" + basket.id(), null))));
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

    private static Response created(RoutingContext http, BankPayment payment, @Nullable URI page) {
        return Protocol.answer(
                http,
                201,
                new PaymentWire.Initiated(
                        code(payment.state()),
                        payment.id(),
                        payment.unsigned() || page != null ? null : AuthorisationResource.METHODS,
                        Wire.Links.of(http.request().path() + "/" + payment.id(), page),
                        null));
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

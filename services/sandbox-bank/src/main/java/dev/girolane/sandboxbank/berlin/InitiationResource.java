package dev.girolane.sandboxbank.berlin;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.bank.berlin.BerlinJson;
import dev.girolane.bank.berlin.PaymentWire;
import dev.girolane.bank.berlin.Wire;
import dev.girolane.events.id.AccountId;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import dev.girolane.runtime.Platform;
import dev.girolane.sandboxbank.payment.BankPayment;
import dev.girolane.sandboxbank.payment.BankPayments;
import dev.girolane.web.caller.Open;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import java.util.Set;
import java.util.UUID;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

@Path(Protocol.BASE + "/v1/payments/{product}")
@Open
@Cancellable(false)
public class InitiationResource {
    private static final Set<String> PRODUCTS =
            Set.of("sepa-credit-transfers", "instant-sepa-credit-transfers", "cross-border-credit-transfers");

    private final Protocol protocol;
    private final BankPayments payments;
    private final String publicUrl;

    InitiationResource(Protocol protocol, BankPayments payments, Platform platform) {
        this.protocol = protocol;
        this.payments = payments;
        this.publicUrl = platform.publicUrl();
    }

    @POST
    public Uni<Response> initiate(RoutingContext http, @RestPath String product, String body) {
        UUID requestId = protocol.admit(http);
        if (!PRODUCTS.contains(product)) {
            throw new Problem(404, "PRODUCT_UNKNOWN", "This bank has no such payment product.");
        }
        Protocol.header(http, "PSU-IP-Address");
        BankPayment.Terms terms =
                Protocol.read("The payment", () -> terms(http, BerlinJson.read(body, PaymentWire.Initiation.class)));
        return payments.receive(requestId, terms).map(payment -> {
            Wire.Links links = new Wire.Links(
                    new Wire.Link(publicUrl + payment.approvalPath()),
                    new Wire.Link(http.normalizedPath() + "/" + payment.id() + "/status"));
            return Protocol.answer(http, 201, new PaymentWire.Initiated(code(payment), payment.id(), links));
        });
    }

    @GET
    @Path("/{id}/status")
    public Uni<Response> status(RoutingContext http, @RestPath String id) {
        return find(http, id)
                .map(payment -> Protocol.answer(
                        http,
                        200,
                        new PaymentWire.Status(
                                code(payment), payment.state() == BankPayment.State.NO_FUNDS ? false : null)));
    }

    @DELETE
    @Path("/{id}")
    public Uni<Response> cancel(RoutingContext http, @RestPath String id) {
        return find(http, id).chain(payments::cancel).map(payment -> {
            if (payment.state() != BankPayment.State.CANCELLED) {
                throw new Problem(405, "CANCELLATION_INVALID", "The payment has already been decided.");
            }
            return Protocol.answer(http, 204).build();
        });
    }

    @ServerExceptionMapper
    Response refuse(Throwable failure, RoutingContext http) {
        return Protocol.refuse(failure, http);
    }

    private Uni<BankPayment> find(RoutingContext http, String id) {
        protocol.admit(http);
        return payments.find(id)
                .map(found ->
                        found.orElseThrow(() -> new Problem(404, "RESOURCE_UNKNOWN", "There is no such payment.")));
    }

    private static BankPayment.Terms terms(RoutingContext http, PaymentWire.Initiation request) {
        Money amount = request.instructedAmount().toMoney();
        if (!amount.isPositive()) {
            throw new Problem(400, "FORMAT_ERROR", "The amount must be more than zero.");
        }
        return new BankPayment.Terms(
                new AccountId(Protocol.header(http, "TPP-Brand-Logging-Information")),
                amount,
                new Iban(requireNonNull(request.creditorAccount().iban())),
                requireNonNull(request.creditorName()),
                request.endToEndIdentification(),
                requireNonNullElse(request.remittanceInformationUnstructured(), ""),
                URI.create(Protocol.header(http, "TPP-Redirect-URI")));
    }

    private static String code(BankPayment payment) {
        return switch (payment.state()) {
            case RECEIVED -> "RCVD";
            case BOOKED -> "ACSC";
            case DECLINED, NO_FUNDS -> "RJCT";
            case CANCELLED -> "CANC";
        };
    }
}

package dev.girolane.sandboxbank.tink;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.bank.Malformed;
import dev.girolane.bank.Psu;
import dev.girolane.bank.berlin.BerlinJson;
import dev.girolane.bank.berlin.Wire;
import dev.girolane.bank.order.AccountNumber;
import dev.girolane.bank.order.Credit;
import dev.girolane.bank.order.PaymentOrder;
import dev.girolane.bank.tink.RequestBuilder;
import dev.girolane.bank.tink.TinkWire;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.Ids;
import dev.girolane.money.Codes;
import dev.girolane.money.Country;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import dev.girolane.sandboxbank.access.Clients;
import dev.girolane.sandboxbank.approval.Approvals;
import dev.girolane.sandboxbank.payment.BankPayment;
import dev.girolane.sandboxbank.payment.BankPayments;
import dev.girolane.web.caller.Open;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.problem.Problems;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Set;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

@Path("/tink/api/v1/payments/requests")
@Open
@Cancellable(false)
public class TinkResource {
    private static final Set<String> MARKETS = Set.of(
            "AT", "BE", "CH", "CZ", "DE", "DK", "EE", "ES", "FI", "FR", "GB", "IE", "IT", "LT", "LV", "NL", "NO", "PL",
            "PT", "SE");
    private final Clients clients;
    private final BankPayments payments;
    private final Approvals approvals;

    TinkResource(Clients clients, BankPayments payments, Approvals approvals) {
        this.clients = clients;
        this.payments = payments;
        this.approvals = approvals;
    }

    @POST
    public Uni<Response> createAtTink(@Context RoutingContext http, String body) {
        clients.checkAccess(http);
        TinkWire.Request request = BerlinJson.readRequest(body, TinkWire.Request.class);
        String key = "tink " + requireNonNullElse(http.request().getHeader("Idempotency-Key"), Ids.secret());
        return payments.receive(key, new AccountId(Clients.header(http, Psu.TENANT_HEADER)), null, order(request), true)
                .map(payment -> answer(
                        200,
                        RequestBuilder.request()
                                .amount(request.amount())
                                .currency(request.currency())
                                .market(request.market())
                                .recipient(request.recipient())
                                .recipientName(request.recipientName())
                                .remittanceInformation(request.remittanceInformation())
                                .id(payment.id())
                                .paymentScheme(request.paymentScheme())
                                .executionDate(request.executionDate())
                                .sourceMessage(request.sourceMessage())
                                .build()));
    }

    @GET
    @Path("/{id}/transfers")
    public Uni<Response> transfersAtTink(@Context RoutingContext http, @RestPath String id) {
        clients.checkAccess(http);
        return payments.get(id)
                .chain(payment -> approvals
                        .of(id)
                        .map(opened -> answer(
                                200,
                                new TinkWire.RequestTransfers(opened.stream()
                                        .map(approval -> new TinkWire.Transfer(approval.id(), status(payment), null))
                                        .toList()))));
    }

    @ServerExceptionMapper
    Response refuse(Throwable failure, RoutingContext http) {
        Problem problem = failure instanceof Malformed malformed
                ? new Problem(400, malformed.path() + "_invalid", String.valueOf(malformed.getMessage()))
                : Problems.of(failure, http);
        return answer(
                problem.status(),
                new TinkWire.Refused(
                        problem.detail(), "payment_request." + problem.code().toLowerCase(Locale.ROOT)));
    }

    private static PaymentOrder order(TinkWire.Request request) {
        Malformed.unless(
                MARKETS.contains(Malformed.required("market", request.market())), "market", "is not supported");
        Malformed.unless(
                !request.market().equals("GB") || request.paymentScheme() != null,
                "paymentScheme",
                "is required in GB");
        LocalDate day = request.executionDate();
        Malformed.unless(
                day == null || day.getDayOfWeek().compareTo(DayOfWeek.FRIDAY) <= 0,
                "executionDate",
                "must not be at a weekend");
        Malformed.unless(
                request.sourceMessage() == null || request.market().equals("SE"),
                "sourceMessage",
                "is only for Sweden");
        Money amount = Wire.Amount.payable(
                "amount",
                Malformed.required("amount", request.amount()).toString(),
                Malformed.parse("currency", request.currency(), Codes::currency));
        TinkWire.Remittance remittance = Malformed.required("remittanceInformation", request.remittanceInformation());
        Credit credit = new Credit(
                amount,
                account(Malformed.required("recipient", request.recipient())),
                Malformed.required(
                        "recipientName",
                        Malformed.text("recipientName", request.recipientName(), TinkWire.LONGEST_NAME)),
                null,
                null,
                null,
                Malformed.required(
                        "remittanceInformation",
                        Malformed.text(
                                "remittanceInformation",
                                remittance.value(),
                                "REFERENCE".equals(remittance.type()) ? 18 : 140)),
                null,
                Malformed.text("sourceMessage", request.sourceMessage(), TinkWire.LONGEST_SOURCE_MESSAGE));
        return PaymentOrder.single(null, credit).on(day);
    }

    private static AccountNumber account(TinkWire.Recipient recipient) {
        return Malformed.parse("recipient", recipient.accountNumber(), number -> switch (String.valueOf(
                recipient.accountType())) {
            case "iban" -> new AccountNumber(AccountNumber.Form.IBAN, number);
            case "sort-code" -> AccountNumber.of(Iban.of(new Country("GB"), "SAND" + number));
            case "se-bg" -> new AccountNumber(AccountNumber.Form.BANKGIRO, number);
            case "se-pg" -> new AccountNumber(AccountNumber.Form.PLUSGIRO, number);
            default -> new AccountNumber(AccountNumber.Form.BBAN, number);
        });
    }

    /** Tink calls a refusal for lack of funds cancelled too. */
    private static String status(BankPayment payment) {
        return switch (payment.state()) {
            case RECEIVED, PARTLY_SIGNED -> "AWAITING_CREDENTIALS";
            case SCHEDULED, BOOKED -> "SENT";
            case DECLINED, NO_FUNDS, CANCELLED -> "CANCELLED";
        };
    }

    private static Response answer(int status, Record body) {
        return Response.status(status)
                .type(MediaType.APPLICATION_JSON)
                .entity(BerlinJson.write(body))
                .build();
    }
}

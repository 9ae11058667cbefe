package dev.girolane.sandboxbank.nordea;

import dev.girolane.bank.Malformed;
import dev.girolane.bank.Psu;
import dev.girolane.bank.SandboxFace;
import dev.girolane.bank.nordea.DetailsBuilder;
import dev.girolane.bank.nordea.NordeaOrders;
import dev.girolane.bank.nordea.NordeaRules;
import dev.girolane.bank.nordea.NordeaSigning;
import dev.girolane.bank.nordea.NordeaWire;
import dev.girolane.bank.order.PaymentOrder;
import dev.girolane.bank.order.PaymentOrderBuilder;
import dev.girolane.bank.order.Recurrence;
import dev.girolane.database.Steps;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.Ids;
import dev.girolane.runtime.Platform;
import dev.girolane.sandboxbank.access.Clients;
import dev.girolane.sandboxbank.approval.Approval;
import dev.girolane.sandboxbank.approval.Approvals;
import dev.girolane.sandboxbank.payment.BankPayment;
import dev.girolane.sandboxbank.payment.BankPayments;
import dev.girolane.web.caller.Open;
import dev.girolane.web.page.Urls;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.problem.Problems;
import io.netty.handler.codec.http.QueryStringDecoder;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import java.time.Clock;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

@Path("/nordea/personal")
@Open
@Cancellable(false)
public class NordeaResource {
    private static final String PAYMENTS = "/v4/single-sca-payments";
    private final Clients clients;
    private final BankPayments payments;
    private final Approvals approvals;
    private final PayerTokens tokens;
    private final String publicUrl;
    private final Clock clock;

    NordeaResource(
            Clients clients,
            BankPayments payments,
            Approvals approvals,
            PayerTokens tokens,
            Platform platform,
            Clock clock) {
        this.clients = clients;
        this.payments = payments;
        this.approvals = approvals;
        this.tokens = tokens;
        this.publicUrl = platform.publicUrl();
        this.clock = clock;
    }

    @POST
    @Path("/v4/payments/authorization/{product}")
    public Uni<Response> initiateAtNordea(@Context RoutingContext http, @RestPath String product, String body) {
        admit(http, body);
        NordeaWire.Initiation request = NordeaWire.read(body, NordeaWire.Initiation.class);
        NordeaWire.Authentication authentication = Malformed.required("authentication", request.authentication());
        PaymentOrder order = PaymentOrderBuilder.from(
                        NordeaOrders.read(Malformed.required("payment", request.payment())))
                .signingPage(new PaymentOrder.SigningPage(
                        request.payment().merchant(), authentication.authenticationMethod(), authentication.language()))
                .build();
        NordeaRules.check(order, LocalDate.now(clock));
        Malformed.unless(NordeaOrders.product(order).equals(product), "currency", "is not that of this payment type");
        URI page = Malformed.parse("redirect_uri", authentication.redirectUri(), URI::create);
        URI back = authentication.state() == null ? page : Urls.withParameter(page, "state", authentication.state());
        String key =
                "nordea " + Malformed.required("external_id", request.payment().externalId());
        AccountId tenant = new AccountId(Clients.header(http, Psu.TENANT_HEADER));
        return payments.receive(key, tenant, null, order, true)
                .chain(payment -> approvals.open(
                        key, payment.id(), Approval.ApprovalRequest.onlyOne(SandboxFace.NORDEA, tenant, back)))
                .map(approval -> answer(
                        201,
                        new NordeaWire.Initiated(
                                header(201),
                                new NordeaWire.Links(List.of(
                                        new NordeaWire.Link("redirect", publicUrl + approval.path()),
                                        new NordeaWire.Link("status", PAYMENTS + "/" + approval.subject() + "/status"),
                                        new NordeaWire.Link("details", PAYMENTS + "/" + approval.subject()))))));
    }

    @GET
    @Path(PAYMENTS + "/{id}/status")
    public Uni<Response> statusAtNordea(@Context RoutingContext http, @RestPath String id) {
        admit(http, "");
        return payments.get(id)
                .map(payment -> answer(
                        200,
                        new NordeaWire.Read(
                                header(200),
                                DetailsBuilder.details()
                                        .paymentId(id)
                                        .status(status(payment))
                                        .build())));
    }

    @GET
    @Path(PAYMENTS + "/{id}")
    public Uni<Response> detailsAtNordea(
            @Context RoutingContext http,
            @RestPath String id,
            @RestQuery("request_availability_of_funds") boolean withFunds) {
        admit(http, "");
        return tokens.bearer(http)
                .chain(payer -> own(payer, id))
                .chain(payment -> payments.fundsAvailable(payment).map(funds -> {
                    NordeaWire.Payment wire = NordeaOrders.write(payment.order(), id);
                    NordeaWire.Recurring series = wire.recurring();
                    NordeaWire.Recurring left = series == null || series.count() == Recurrence.ENDLESS
                            ? series
                            : new NordeaWire.Recurring(series.count() - payment.runs(), series.recurrenceType());
                    return answer(
                            200,
                            new NordeaWire.Read(
                                    header(200),
                                    new NordeaWire.Details(
                                            id,
                                            status(payment),
                                            wire.amount(),
                                            wire.currency(),
                                            wire.debtor(),
                                            wire.creditor(),
                                            wire.requestedExecutionDate(),
                                            payment.dueAt() == null
                                                    ? wire.requestedExecutionDate()
                                                    : LocalDate.ofInstant(payment.dueAt(), ZoneOffset.UTC),
                                            left,
                                            withFunds && payment.state().isOpen()
                                                    ? funds.map(String::valueOf).orElse(null)
                                                    : null)));
                }));
    }

    @DELETE
    @Path(PAYMENTS)
    public Uni<Response> deleteAtNordea(@Context RoutingContext http, String body) {
        admit(http, body);
        List<NordeaWire.PaymentId> asked = Malformed.required(
                "payments", NordeaWire.read(body, NordeaWire.Deletion.class).payments());
        List<NordeaWire.PaymentId> deleted = new ArrayList<>();
        List<NordeaWire.Failure> errors = new ArrayList<>();
        return tokens.bearer(http)
                .chain(payer -> Steps.each(
                        asked,
                        one -> own(payer, one.paymentId())
                                .chain(payment -> payments.cancel(payment.id()))
                                .map(payment -> payment.state() == BankPayment.State.CANCELLED)
                                .onFailure(Problem.class)
                                .recoverWithItem(false)
                                .map(gone -> gone
                                        ? deleted.add(one)
                                        : errors.add(new NordeaWire.Failure(
                                                "error.delete", one.paymentId() + " cannot be deleted.")))))
                .map(done -> answer(200, new NordeaWire.Deleted(header(200), deleted, errors)));
    }

    @POST
    @Path("/v5/authorize/token")
    public Uni<Response> tokenAtNordea(@Context RoutingContext http, String body) {
        admit(http, body);
        Map<String, List<String>> form = new QueryStringDecoder(body, false).parameters();
        Function<String, String> field =
                name -> Malformed.required(name, form.get(name)).get(0);
        return (field.apply("grant_type").equals("refresh_token")
                        ? tokens.refresh(field.apply("refresh_token"))
                        : tokens.forCode(field.apply("code")))
                .map(token -> answer(200, token));
    }

    @ServerExceptionMapper
    Response refuse(Throwable failure, RoutingContext http) {
        Problem problem = failure instanceof Malformed malformed
                ? new Problem(400, "error.validation", String.valueOf(malformed.getMessage()))
                : Problems.of(failure, http);
        return answer(
                problem.status(),
                new NordeaWire.Refused(
                        header(problem.status()),
                        new NordeaWire.Failures(List.of(new NordeaWire.Failure(problem.code(), problem.detail())))));
    }

    private void admit(RoutingContext http, String body) {
        clients.checkAccess(http);
        clients.checkSignature(
                http,
                body.isEmpty() ? null : NordeaSigning.digested(http.request().getHeader("Content-Type"), body),
                NordeaSigning.ALWAYS_SIGNED);
    }

    private Uni<BankPayment> own(String payer, String id) {
        return payments.get(id)
                .call(payment -> tokens.payerOf(payment).invoke(its -> {
                    if (!its.equals(payer)) {
                        throw new Problem(404, "error.notfound", "The payer has no such payment.");
                    }
                }));
    }

    private static String status(BankPayment payment) {
        return switch (payment.state()) {
            case RECEIVED -> "PendingUserApproval";
            case PARTLY_SIGNED -> "PendingSecondConfirmation";
            case SCHEDULED -> "Confirmed";
            case BOOKED -> "Paid";
            case DECLINED -> "Rejected";
            case NO_FUNDS -> "InsufficientFunds";
            case CANCELLED -> payment.signers().isEmpty() ? "UserApprovalCancelled" : "Deleted";
        };
    }

    private NordeaWire.Header header(int status) {
        return new NordeaWire.Header(
                Ids.secret().substring(0, 16), clock.instant().toString(), status);
    }

    private static Response answer(int status, Record body) {
        return Response.status(status)
                .type(MediaType.APPLICATION_JSON)
                .entity(NordeaWire.write(body))
                .build();
    }
}

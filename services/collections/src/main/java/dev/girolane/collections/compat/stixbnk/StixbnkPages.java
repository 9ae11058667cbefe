package dev.girolane.collections.compat.stixbnk;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.bank.client.BankDirectory;
import dev.girolane.collections.books.payment.PaymentRepository;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.collections.payin.checkout.Checkout;
import dev.girolane.collections.payin.checkout.CheckoutPage;
import dev.girolane.collections.payin.checkout.Visitor;
import dev.girolane.database.Database;
import dev.girolane.model.Mode;
import dev.girolane.web.caller.Open;
import dev.girolane.web.input.Query;
import dev.girolane.web.page.Pages;
import dev.girolane.web.problem.Problem;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.util.function.Function;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

/** StixBNK's checkout URLs, which are gone once the payment can no longer be paid. */
@Path("/")
@Open
@Cancellable(false)
public class StixbnkPages {
    private final Database database;
    private final PaymentRepository payments;
    private final StixbnkPayments requests;
    private final Checkout checkout;
    private final Clock clock;

    @CheckedTemplate
    static class Templates {
        static native TemplateInstance sandbox(CheckoutPage page, String requestId);
    }

    StixbnkPages(
            Database database, PaymentRepository payments, StixbnkPayments requests, Checkout checkout, Clock clock) {
        this.database = database;
        this.payments = payments;
        this.requests = requests;
        this.checkout = checkout;
        this.clock = clock;
    }

    @GET
    @Path("/checkout/payment")
    @Operation(hidden = true)
    public Uni<Response> livePage(@Context RoutingContext http, @RestQuery @Nullable String pr) {
        return live(pr, new Visitor(http));
    }

    @POST
    @Path("/checkout/payment")
    @Operation(hidden = true)
    public Uni<Response> livePageIn(
            @Context RoutingContext http,
            @RestQuery @Nullable String pr,
            @RestForm("ui_lang") @Nullable String language) {
        return live(pr, new Visitor(http, language));
    }

    @GET
    @Path("/checkout/sandbox")
    @Operation(hidden = true)
    public Uni<Response> sandboxPage(@Context RoutingContext http, @RestQuery @Nullable String pr) {
        return sandbox(pr, new Visitor(http));
    }

    @POST
    @Path("/checkout/sandbox")
    @Operation(hidden = true)
    public Uni<Response> sandboxPageIn(
            @Context RoutingContext http,
            @RestQuery @Nullable String pr,
            @RestForm("ui_lang") @Nullable String language) {
        return sandbox(pr, new Visitor(http, language));
    }

    @GET
    @Path("/sandbox/ob_bank.php")
    @Operation(hidden = true)
    public Uni<Response> bankSimulator(@Context RoutingContext http, @RestQuery @Nullable String pr) {
        Visitor visitor = new Visitor(http);
        return whilePayable(
                pr, Mode.SANDBOX, visitor, payment -> checkout.goToBank(payment, BankDirectory.SANDBOX_BANK, visitor));
    }

    @ServerExceptionMapper
    Response refuse(Throwable failure, RoutingContext http) {
        return Checkout.refusal(failure, http);
    }

    private Uni<Response> live(@Nullable String requestId, Visitor visitor) {
        return whilePayable(
                requestId,
                Mode.LIVE,
                visitor,
                payment -> requests.view(requireNonNull(requestId), visitor)
                        .chain(summary -> checkout.show(
                                payment,
                                visitor,
                                summary.toExtras(payment.terms().customer()))));
    }

    private Uni<Response> sandbox(@Nullable String requestId, Visitor visitor) {
        return whilePayable(
                requestId,
                Mode.SANDBOX,
                visitor,
                payment -> requests.view(requireNonNull(requestId), visitor)
                        .map(summary -> checkout.plainPage(payment, visitor))
                        .map(page -> Pages.html(200, Templates.sandbox(page, requireNonNull(requestId)))));
    }

    private Uni<Response> whilePayable(
            @Nullable String requestId, Mode mode, Visitor visitor, Function<Payment, Uni<Response>> page) {
        return requests.resolve(requireNonNullElse(Query.text("pr", requestId), ""))
                .chain(id -> payments.get(database, id.orElseThrow(() -> Problem.notFound("payment"))))
                .chain(payment -> {
                    if (payment.mode() != mode) {
                        throw Problem.notFound("payment");
                    }
                    return payment.isPayable()
                                    && clock.instant().isBefore(payment.terms().expiresAt())
                            ? page.apply(payment)
                            : checkout.showGone(payment, visitor);
                });
    }
}

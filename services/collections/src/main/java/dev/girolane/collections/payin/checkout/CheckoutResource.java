package dev.girolane.collections.payin.checkout;

import dev.girolane.collections.core.payment.Payment;
import dev.girolane.collections.payin.attempt.FollowAttempts;
import dev.girolane.collections.payin.payment.ReadPayment;
import dev.girolane.database.Steps;
import dev.girolane.model.Mode;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.money.Bic;
import dev.girolane.web.caller.Open;
import dev.girolane.web.input.Query;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

@Path("/checkout/{id: pay_[0-9a-z]+}")
@Open
@Cancellable(false)
public class CheckoutResource {
    private static final Duration LOOK_AGAIN = Duration.ofMillis(100);
    private static final int MOST_LOOKS = 30;

    private final ReadPayment payments;
    private final FollowAttempts follower;
    private final Checkout checkout;

    public record State(String state) {}

    CheckoutResource(ReadPayment payments, FollowAttempts follower, Checkout checkout) {
        this.payments = payments;
        this.follower = follower;
        this.checkout = checkout;
    }

    @GET
    @Operation(hidden = true)
    public Uni<Response> show(@Context RoutingContext http, @RestPath String id) {
        return load(id).chain(payment -> checkout.show(payment, new Visitor(http), CheckoutOptions.NONE));
    }

    @POST
    @Path("/attempts")
    @Operation(hidden = true)
    public Uni<Response> chooseBank(
            @Context RoutingContext http,
            @RestPath String id,
            @RestForm @Nullable String bank,
            @RestForm @Nullable String anyway,
            @RestForm @Nullable String agreed,
            @RestForm("ui_lang") @Nullable String language) {
        Visitor visitor = new Visitor(http, language);
        Bic chosen = Query.parse("bank", bank, Bic::new, "must be a BIC");
        if (chosen == null) {
            throw Problem.invalid("bank", "is required");
        }
        // The page may be an old one, from before the payer approved in another tab.
        return follower.refresh(new PaymentId(id))
                .chain(latest -> checkout.goToBankIfWarned(latest, chosen, anyway, agreed, visitor));
    }

    /** That the browser came back proves nothing, so the bank is asked. */
    @GET
    @Path("/return")
    @Operation(hidden = true)
    public Uni<Response> comeBack(@RestPath String id) {
        return follower.refresh(new PaymentId(id))
                .chain(latest -> awaitSandboxSettlement(latest.payment(), MOST_LOOKS)
                        .map(payment -> checkout.sendOn(payment, latest.unanswered())));
    }

    @GET
    @Path("/state")
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(hidden = true)
    public Uni<Response> state(@Context RoutingContext http, @RestPath String id) {
        boolean unanswered = new Visitor(http).awaitsAnAnswer();
        return load(id).map(payment -> Response.ok(
                        new State(checkout.situation(payment, unanswered).fingerprint()))
                .header("Cache-Control", "no-store")
                .build());
    }

    @ServerExceptionMapper
    Response refuse(Throwable failure, RoutingContext http) {
        return Checkout.refusal(failure, http);
    }

    /** Compatible APIs tell the merchant's page of a finished payment, and in the sandbox the statement is only a moment away. */
    private Uni<Payment> awaitSandboxSettlement(Payment payment, int looksLeft) {
        boolean worthWaiting = payment.mode() == Mode.SANDBOX
                && payment.details().origin() != null
                && !payment.isDirect()
                && payment.status() == PaymentStatus.EXECUTED;
        return !worthWaiting || looksLeft == 0
                ? Steps.just(payment)
                : Steps.done()
                        .onItem()
                        .delayIt()
                        .by(LOOK_AGAIN)
                        .chain(() -> payments.any(payment.id()))
                        .chain(later -> awaitSandboxSettlement(later, looksLeft - 1));
    }

    private Uni<Payment> load(String id) {
        return payments.any(new PaymentId(id));
    }
}

package dev.girolane.collections.payin.payment;

import dev.girolane.collections.books.payment.ChangePayment;
import dev.girolane.collections.books.payment.PaymentRepository;
import dev.girolane.collections.books.payment.PaymentViews;
import dev.girolane.collections.core.payment.DebitRules;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;

@Path("/v1/payments")
@Tag(name = "Payments")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class DebitRetryResource {
    private final PaymentRepository payments;
    private final PlanDebit planner;
    private final ChangePayment changer;
    private final PaymentViews views;
    private final Database database;
    private final Idempotency idempotency;

    DebitRetryResource(
            PaymentRepository payments,
            PlanDebit planner,
            ChangePayment changer,
            PaymentViews views,
            Database database,
            Idempotency idempotency) {
        this.payments = payments;
        this.planner = planner;
        this.changer = changer;
        this.views = views;
        this.database = database;
        this.idempotency = idempotency;
    }

    @POST
    @Path("/{id}/debits")
    @RequiresScope(Scope.PAYMENTS_WRITE)
    @Operation(
            summary = "Debit a payment again",
            description =
                    "For one whose direct debit came to nothing. Its mandate must be active, and its customer gets a new notice.")
    @APIResponseSchema(value = PaymentView.class, responseCode = "200")
    public Uni<Answer> debitPaymentAgain(@Context Call call, @RestPath String id) {
        call.caller().requireActive();
        PaymentId payment = new PaymentId(id);
        return Steps.outcomeOf(
                        () -> payments.getOwn(database, call.caller(), payment).chain(this::plan))
                .chain(planned -> idempotency.once(
                        call,
                        database,
                        transaction -> planned.chain(plan -> changer.apply(
                                        transaction,
                                        payment,
                                        locked -> DebitRules.tryAgain(
                                                locked, plan.terms().firstDay())))
                                .map(changed -> Answer.ok(views.of(changed)))));
    }

    private Uni<PlanDebit.Plan> plan(Payment payment) {
        if (payment.debits().isEmpty()) {
            throw Problem.conflict(
                    "not_debitable", "This payment has no mandate. Cancel it, and create one with a mandate_id.");
        }
        return planner.of(
                payment.terms().account(), payment.mode(), payment.debitTerms().mandate(), payment.currency(), null);
    }
}

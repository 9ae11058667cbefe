package dev.girolane.collections.payin.billing;

import dev.girolane.collections.books.debit.DebitSettingsRepository;
import dev.girolane.collections.books.payment.ChangePayment;
import dev.girolane.collections.core.payment.Change;
import dev.girolane.collections.core.payment.DebitRules;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.collections.payin.payment.PlanDebit;
import dev.girolane.database.Database;
import dev.girolane.model.debit.DebitBilling;
import dev.girolane.model.id.MandateId;
import dev.girolane.model.service.InternalScope;
import dev.girolane.web.caller.Internal;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.Currency;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.server.Cancellable;

@Path("/internal/billing/debits")
@Internal(InternalScope.BILLING)
@Consumes(MediaType.APPLICATION_JSON)
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class DebitBillingResource {
    private static final Currency EUR = Currency.getInstance("EUR");

    private final Database database;
    private final PlanDebit planner;
    private final DebitSettingsRepository settings;
    private final ChangePayment changer;

    DebitBillingResource(
            Database database, PlanDebit planner, DebitSettingsRepository settings, ChangePayment changer) {
        this.database = database;
        this.planner = planner;
        this.settings = settings;
        this.changer = changer;
    }

    @POST
    @Operation(hidden = true)
    public Uni<DebitBilling.Answer> checkDebitBilling(DebitBilling.Question question) {
        MandateId mandate = question.mandate();
        return mandate == null
                ? settings.of(database, question.account(), question.mode())
                        .map(rules -> new DebitBilling.Answer(rules.noticeDays(), null, null))
                : planner.of(question.account(), question.mode(), mandate, EUR, null)
                        .map(plan -> plan.mandate().oneOff()
                                ? refusal("is for one debit only")
                                : new DebitBilling.Answer(
                                        plan.mandate().noticeDays(),
                                        plan.mandate().customer(),
                                        null))
                        .onFailure(failure -> failure instanceof Problem problem && problem.status() < 500)
                        .recoverWithItem(failure -> refusal(reasonOf((Problem) failure)));
    }

    @POST
    @Path("/withdrawals")
    @Operation(hidden = true)
    public Uni<Void> withdrawDebits(DebitBilling.Withdrawal withdrawal) {
        List<ChangePayment.Ruling> rulings = withdrawal.payments().stream()
                .map(id -> new ChangePayment.Ruling(
                        id,
                        payment -> isOwn(payment, withdrawal) ? DebitRules.callOff(payment) : Change.quietly(payment)))
                .toList();
        return database.transaction(transaction -> changer.applyAll(transaction, rulings))
                .replaceWithVoid();
    }

    private static boolean isOwn(Payment payment, DebitBilling.Withdrawal withdrawal) {
        return payment.terms().account().equals(withdrawal.account())
                && payment.mode() == withdrawal.mode()
                && !payment.debits().isEmpty();
    }

    private static String reasonOf(Problem problem) {
        return problem.errors().isEmpty()
                ? "cannot be used: " + problem.detail().replaceFirst("\\.$", "")
                : problem.errors().get(0).message();
    }

    private static DebitBilling.Answer refusal(String why) {
        return new DebitBilling.Answer(0, null, why);
    }
}

package dev.girolane.sandboxbank.payment;

import dev.girolane.database.Steps;
import dev.girolane.runtime.Digests;
import dev.girolane.sandboxbank.account.Account;
import dev.girolane.web.caller.Open;
import dev.girolane.web.page.Pages;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.problem.Problems;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

/** The login and approval pages. Whatever the payer decides, they are sent back to whoever initiated the payment. */
@Path("/sandbox/bank/approvals/{token: [0-9a-z]+}")
@Open
@Cancellable(false)
public class ApprovalPages {
    /** Public by design: each is its own password, and the login guards no real money. */
    private static final Set<String> DEMO_LOGINS = Set.of("sandbox", "stixbank_sandbox");

    private final BankPayments payments;

    @CheckedTemplate
    static class Templates {
        static native TemplateInstance login(Summary order, boolean refused);

        static native TemplateInstance approve(Summary order, List<Choice> accounts, String session);

        static native TemplateInstance refusal(String detail);
    }

    public record Summary(String path, String amount, String creditor, String iban, String message) {
        static Summary of(BankPayment payment) {
            BankPayment.Terms terms = payment.terms();
            return new Summary(
                    payment.approvalPath(),
                    terms.amount().format(Locale.UK),
                    terms.creditorName(),
                    terms.creditorIban().printed(),
                    terms.remittance());
        }
    }

    public record Choice(String iban, String name, String note) {
        static Choice of(Account account) {
            String iban = account.iban().value();
            return switch (account.kind()) {
                case MAIN -> new Choice(iban, "Main checking", "The payment goes through");
                case DECLINING -> new Choice(iban, "Decline simulator", "The bank refuses the payment");
                case EMPTY -> new Choice(iban, "Empty account", "There are not enough funds");
                case OPENED, OPERATORS, COLLECTING ->
                    new Choice(
                            iban,
                            account.holder(),
                            account.iban().printed() + " · " + account.balance().format(Locale.UK));
            };
        }
    }

    ApprovalPages(BankPayments payments) {
        this.payments = payments;
    }

    @GET
    @Operation(hidden = true)
    public Uni<Response> show(@RestPath String token) {
        return whileOpen(token, payment -> loginPage(payment, false));
    }

    @POST
    @Path("/login")
    @Operation(hidden = true)
    public Uni<Response> logIn(
            @RestPath String token, @RestForm @Nullable String username, @RestForm @Nullable String password) {
        boolean known = username != null
                && DEMO_LOGINS.contains(username.strip())
                && username.strip().equals(password);
        return whileOpen(token, payment -> known ? approvalPage(payment) : loginPage(payment, true));
    }

    @POST
    @Path("/decision")
    @Operation(hidden = true)
    public Uni<Response> decide(
            @RestPath String token,
            @RestForm @Nullable String session,
            @RestForm @Nullable String account,
            @RestForm @Nullable String decision) {
        return whileOpen(token, payment -> {
            if (session == null || !Digests.same(session, payment.session())) {
                return loginPage(payment, true);
            }
            Uni<BankPayment> decided = "approve".equals(decision)
                    ? payments.approve(payment, own -> own.iban().value().equals(account))
                    : payments.decline(payment);
            return decided.map(ApprovalPages::goBack);
        });
    }

    @POST
    @Path("/cancel")
    @Operation(hidden = true)
    public Uni<Response> cancel(@RestPath String token) {
        return payments.byToken(token).chain(payments::cancel).map(ApprovalPages::goBack);
    }

    @ServerExceptionMapper
    Response refuse(Throwable failure, RoutingContext http) {
        Problem problem = Problems.of(failure, http);
        return Pages.html(problem.status(), Templates.refusal(problem.detail()).render());
    }

    private Uni<Response> whileOpen(String token, Function<BankPayment, Uni<Response>> page) {
        return payments.byToken(token)
                .chain(payment -> payment.state() == BankPayment.State.RECEIVED
                        ? page.apply(payment)
                        : Steps.just(goBack(payment)));
    }

    private Uni<Response> approvalPage(BankPayment payment) {
        return payments.payersAccounts(payment)
                .map(own -> Pages.html(
                        200,
                        Templates.approve(
                                        Summary.of(payment),
                                        own.stream().map(Choice::of).toList(),
                                        payment.session())
                                .render()));
    }

    private static Uni<Response> loginPage(BankPayment payment, boolean refused) {
        return Steps.just(Pages.html(
                refused ? 403 : 200,
                Templates.login(Summary.of(payment), refused).render()));
    }

    private static Response goBack(BankPayment payment) {
        return Pages.redirect(303, payment.terms().returnUrl());
    }
}

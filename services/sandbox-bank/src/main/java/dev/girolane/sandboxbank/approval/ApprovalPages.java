package dev.girolane.sandboxbank.approval;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.bank.Malformed;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.runtime.Digests;
import dev.girolane.runtime.language.Phrasebook;
import dev.girolane.runtime.language.Words;
import dev.girolane.sandboxbank.account.Account;
import dev.girolane.sandboxbank.payment.BankPayment;
import dev.girolane.sandboxbank.payment.BankPayments;
import dev.girolane.web.caller.Open;
import dev.girolane.web.page.Pages;
import dev.girolane.web.page.Urls;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.problem.Problems;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

/** The login and approval pages. Whatever the holder decides, they are sent back to whoever asked. */
@Path("/sandbox/bank/approvals/{token: [0-9a-z-]+}")
@Open
@Cancellable(false)
public class ApprovalPages {
    public static final Phrasebook PHRASES = new Phrasebook(ApprovalPages.class);

    /** Public by design: each is its own password, and the login guards no real money. */
    private static final Set<String> DEMO_LOGINS = Set.of("sandbox", "stixbank_sandbox");

    private static final String REFUSED = "refused";

    private final Database database;
    private final Approvals approvals;
    private final BankPayments payments;

    @CheckedTemplate
    static class Templates {
        static native TemplateInstance login(Words words, Summary order, boolean refused);

        static native TemplateInstance approve(Words words, Summary order, List<Choice> accounts, String session);

        static native TemplateInstance done(Words words, boolean signed);

        static native TemplateInstance refusal(Words words, String detail);
    }

    /** The demo accounts have the same names in every language, because providers' guides tell testers to pick them by name. */
    public record Choice(String iban, String name, String note) {
        public static List<Choice> of(List<Account> accounts, Words words) {
            return accounts.stream().map(account -> of(account, words)).toList();
        }

        private static Choice of(Account account, Words words) {
            String iban = account.iban().value();
            return switch (account.kind()) {
                case MAIN -> new Choice(iban, "Main checking", words.say("account.main"));
                case DECLINING -> new Choice(iban, "Decline simulator", words.say("account.declining"));
                case EMPTY -> new Choice(iban, "Empty account", words.say("account.empty"));
                case OPENED, OPERATORS, COLLECTING ->
                    new Choice(
                            iban, account.holder(), account.iban().printed() + " · " + words.amount(account.balance()));
            };
        }
    }

    ApprovalPages(Database database, Approvals approvals, BankPayments payments) {
        this.database = database;
        this.approvals = approvals;
        this.payments = payments;
    }

    public static boolean isDemoLogin(@Nullable String username, @Nullable String password) {
        return username != null
                && DEMO_LOGINS.contains(username.strip())
                && username.strip().equals(password);
    }

    public static Response loginPage(Words words, Summary summary, boolean refused) {
        return Pages.html(refused ? 403 : 200, Templates.login(words, summary, refused));
    }

    /** A browser is sent on to a page that it can go back to and reload. A script that posts the form still gets the page itself. */
    public static Response refuseLogin(RoutingContext http, Words words, Summary summary) {
        return isBrowser(http)
                ? Pages.redirect(303, URI.create(summary.path() + "?" + REFUSED))
                : loginPage(words, summary, true);
    }

    public static boolean wasRefused(RoutingContext http) {
        return http.request().getParam(REFUSED) != null;
    }

    public static Response refusalPage(Throwable failure, RoutingContext http) {
        Problem problem = failure instanceof Malformed malformed
                ? new Problem(400, "bad_request", String.valueOf(malformed.getMessage()))
                : Problems.of(failure, http);
        Words words = PHRASES.following(http);
        String cause = words.exactOr(problem.detail(), problem.status() < 500 ? "refusal.link" : "refusal.later");
        return Pages.html(problem.status(), Templates.refusal(words, cause));
    }

    @GET
    @Operation(hidden = true)
    public Uni<Response> show(@Context RoutingContext http, @RestPath String token) {
        Words words = PHRASES.following(http);
        return whileOpen(
                words,
                token,
                (approval, all) -> Steps.just(loginPage(words, Summary.of(approval, all, words), wasRefused(http))));
    }

    @GET
    @Path("/review")
    @Operation(hidden = true)
    public Uni<Response> review(
            @Context RoutingContext http, @RestPath String token, @RestQuery @Nullable String session) {
        Words words = PHRASES.following(http);
        return whileOpen(
                words,
                token,
                (approval, all) -> isLoggedIn(approval, session)
                        ? approvalPage(words, approval, all)
                        : Steps.just(Pages.redirect(303, URI.create(approval.path()))));
    }

    @POST
    @Path("/login")
    @Operation(hidden = true)
    public Uni<Response> logIn(
            @Context RoutingContext http,
            @RestPath String token,
            @RestForm @Nullable String username,
            @RestForm @Nullable String password) {
        Words words = PHRASES.following(http);
        return whileOpen(words, token, (approval, all) -> {
            if (!isDemoLogin(username, password)) {
                return Steps.just(refuseLogin(http, words, Summary.of(approval, all, words)));
            }
            return isBrowser(http)
                    ? Steps.just(Pages.redirect(
                            303,
                            Urls.withParameter(URI.create(approval.path() + "/review"), "session", approval.session())))
                    : approvalPage(words, approval, all);
        });
    }

    @POST
    @Path("/decision")
    @Operation(hidden = true)
    public Uni<Response> decide(
            @Context RoutingContext http,
            @RestPath String token,
            @RestForm @Nullable String session,
            @RestForm @Nullable String account,
            @RestForm @Nullable String decision) {
        Words words = PHRASES.following(http);
        return whileOpen(words, token, (approval, all) -> {
            if (!isLoggedIn(approval, session)) {
                return Steps.just(refuseLogin(http, words, Summary.of(approval, all, words)));
            }
            Predicate<Account> chosen =
                    own -> all.size() == 1 ? own.iban().value().equals(account) : own.kind() == Account.Kind.MAIN;
            return ("approve".equals(decision) ? approvals.sign(approval, chosen) : approvals.decline(approval))
                    .map(ended -> goBack(words, ended));
        });
    }

    @POST
    @Path("/cancel")
    @Operation(hidden = true)
    public Uni<Response> cancel(@Context RoutingContext http, @RestPath String token) {
        Words words = PHRASES.following(http);
        return approvals.byToken(token).chain(approvals::leave).map(ended -> goBack(words, ended));
    }

    @ServerExceptionMapper
    Response refuse(Throwable failure, RoutingContext http) {
        return refusalPage(failure, http);
    }

    private Uni<Response> whileOpen(
            Words words, String token, BiFunction<Approval, List<BankPayment>, Uni<Response>> page) {
        return approvals
                .byToken(token)
                .chain(approval -> approvals.payments(database, approval).chain(all -> {
                    List<BankPayment> unsigned = all.stream()
                            .filter(payment -> payment.state().awaitsSignature()
                                    || approval.terms().kind() == Approval.Kind.CANCELLATION)
                            .toList();
                    if (!approval.isOpen()) {
                        return Steps.just(goBack(words, approval));
                    }
                    return unsigned.isEmpty() && approval.terms().kind() != Approval.Kind.CONSENT
                            ? approvals.leave(approval).map(ended -> goBack(words, ended))
                            : page.apply(approval, unsigned);
                }));
    }

    private Uni<Response> approvalPage(Words words, Approval approval, List<BankPayment> all) {
        return (all.size() == 1 && approval.terms().kind() != Approval.Kind.CANCELLATION
                        ? payments.debtors(database, all.get(0))
                        : Steps.just(List.<Account>of()))
                .map(own -> Pages.html(
                        200,
                        Templates.approve(
                                words, Summary.of(approval, all, words), Choice.of(own, words), approval.session())));
    }

    private static Response goBack(Words words, Approval approval) {
        URI url = approval.wayBack();
        return url == null ? Pages.html(200, Templates.done(words, approval.isSigned())) : Pages.redirect(303, url);
    }

    private static boolean isLoggedIn(Approval approval, @Nullable String session) {
        return session != null && Digests.same(session, approval.session());
    }

    private static boolean isBrowser(RoutingContext http) {
        return requireNonNullElse(http.request().getHeader("Accept"), "").contains("text/html");
    }
}

package dev.girolane.sandboxbank.oauth;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.girolane.bank.Malformed;
import dev.girolane.bank.SandboxFace;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.model.id.AccountId;
import dev.girolane.money.Codes;
import dev.girolane.runtime.Digests;
import dev.girolane.runtime.Platform;
import dev.girolane.runtime.language.Words;
import dev.girolane.sandboxbank.access.Clients;
import dev.girolane.sandboxbank.account.Accounts;
import dev.girolane.sandboxbank.approval.Approval;
import dev.girolane.sandboxbank.approval.ApprovalPages;
import dev.girolane.sandboxbank.approval.Approvals;
import dev.girolane.sandboxbank.approval.Summary;
import dev.girolane.sandboxbank.payment.BankPayments;
import dev.girolane.web.caller.Open;
import dev.girolane.web.page.Pages;
import dev.girolane.web.page.Urls;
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
import java.net.URI;
import java.util.Base64;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

@Path("/sandbox/bank")
@Open
@Cancellable(false)
public class LinkPages {
    private static final String PRE_STEP = "/neofinance/oauth/v2/auth";
    private final Clients clients;
    private final Database database;
    private final Accounts accounts;
    private final Approvals approvals;
    private final BankPayments payments;
    private final String publicUrl;

    @CheckedTemplate
    static class Templates {
        static native TemplateInstance accounts(Words words, List<ApprovalPages.Choice> accounts);
    }

    LinkPages(
            Clients clients,
            Database database,
            Accounts accounts,
            Approvals approvals,
            BankPayments payments,
            Platform platform) {
        this.clients = clients;
        this.database = database;
        this.accounts = accounts;
        this.approvals = approvals;
        this.payments = payments;
        this.publicUrl = platform.publicUrl();
    }

    /** Stands in for the BankID app. */
    @GET
    @Path("/bankid")
    @Operation(hidden = true)
    public Uni<Response> openApp(@RestQuery @Nullable String autostarttoken, @RestQuery @Nullable String redirect) {
        return approvals
                .byToken(token(autostarttoken))
                .chain(approval -> redirect == null || redirect.equals("null")
                        ? Steps.just(approval)
                        : approvals.returningTo(approval, registered(redirect, null), null))
                .map(LinkPages::open);
    }

    @GET
    @Path("/open-payments/connect/authorize")
    @Operation(hidden = true)
    public Uni<Response> authorize(
            @RestQuery("acr_values") @Nullable String token,
            @RestQuery("redirect_uri") @Nullable String redirectUri,
            @RestQuery @Nullable String state) {
        URI back = registered(redirectUri, state);
        return approvals
                .byToken(token(token))
                .chain(approval -> approvals.returningTo(approval, back, null))
                .map(LinkPages::open);
    }

    /** The standard's OAuth approach, in which the scope names the payment or the consent. */
    @GET
    @Path("/oauth/authorize")
    @Operation(hidden = true)
    public Uni<Response> authorizeByOAuth(
            @RestQuery @Nullable String scope,
            @RestQuery("redirect_uri") @Nullable String redirectUri,
            @RestQuery @Nullable String state,
            @RestQuery("code_challenge") @Nullable String challenge,
            @RestQuery("code_challenge_method") @Nullable String method) {
        URI back = registered(redirectUri, state);
        Malformed.unless(
                challenge != null && challenge.matches("[\\w-]{43}") && "S256".equals(method),
                "code_challenge",
                "must be given, by S256");
        Malformed.unless(
                scope != null && scope.matches("[AP]IS:[\\w-]{1,100}"), "scope", "must be PIS: or AIS: and an id");
        String id = requireNonNull(scope).substring(4);
        return approvals
                .of(scope.startsWith("AIS") ? Digests.sha256(id) : id)
                .map(all -> all.stream()
                        .filter(approval -> approval.terms().code() == Approval.Code.OAUTH)
                        .reduce((earlier, later) -> later)
                        .orElseThrow(() -> Problem.notFound("approval")))
                .chain(approval -> approvals.returningTo(approval, back, challenge))
                .map(LinkPages::open);
    }

    @GET
    @Path("/tink/1.0/pay/direct")
    @Operation(hidden = true)
    public Uni<Response> openTinkLink(
            @RestQuery("payment_request_id") @Nullable String id,
            @RestQuery("redirect_uri") @Nullable String redirectUri,
            @RestQuery @Nullable String state) {
        URI back = Urls.withParameter(registered(redirectUri, state), "payment_request_id", token(id));
        return payments.get(token(id))
                .chain(payment -> approvals.open(
                        "tink " + payment.id(),
                        payment.id(),
                        Approval.ApprovalRequest.onlyOne(SandboxFace.TINK, payment.tenant(), back)))
                .map(LinkPages::open);
    }

    @GET
    @Path(PRE_STEP)
    @Operation(hidden = true)
    public Uni<Response> showLogin(
            @Context RoutingContext http,
            @RestQuery("redirect_uri") @Nullable String redirectUri,
            @RestQuery @Nullable String state) {
        return showLoginAgain(http, encoded(registered(redirectUri, state)));
    }

    @GET
    @Path(PRE_STEP + "/{back}")
    @Operation(hidden = true)
    public Uni<Response> showLoginAgain(@Context RoutingContext http, @RestPath String back) {
        Words words = ApprovalPages.PHRASES.following(http);
        return Steps.just(
                ApprovalPages.loginPage(words, summary(words, decoded(back)), ApprovalPages.wasRefused(http)));
    }

    @POST
    @Path(PRE_STEP + "/{back}/login")
    @Operation(hidden = true)
    public Uni<Response> logInFirst(
            @Context RoutingContext http,
            @RestPath String back,
            @RestForm @Nullable String username,
            @RestForm @Nullable String password) {
        URI url = decoded(back);
        Words words = ApprovalPages.PHRASES.following(http);
        return Steps.just(
                ApprovalPages.isDemoLogin(username, password)
                        ? Pages.redirect(303, Urls.withParameter(url, "code", clients.issue(TokenResource.LOGIN_CODE)))
                        : ApprovalPages.refuseLogin(http, words, summary(words, url)));
    }

    @POST
    @Path(PRE_STEP + "/{back}/cancel")
    @Operation(hidden = true)
    public Uni<Response> cancelLogin(@RestPath String back) {
        return Steps.just(Pages.redirect(303, Urls.withParameter(decoded(back), "error", "access_denied")));
    }

    /** For a payer who is asked for an IBAN before they reach the bank. Only the three demo accounts are shown. */
    @GET
    @Path("/accounts/{tenant: acct_[0-9a-z]+}/{currency}")
    @Operation(hidden = true)
    public Uni<Response> showDemoAccounts(
            @Context RoutingContext http, @RestPath String tenant, @RestPath String currency) {
        Words words = ApprovalPages.PHRASES.following(http);
        return accounts.demoAccounts(
                        database, new AccountId(tenant), Malformed.parse("currency", currency, Codes::currency))
                .map(demo -> Pages.html(200, Templates.accounts(words, ApprovalPages.Choice.of(demo, words))));
    }

    @ServerExceptionMapper
    Response refuse(Throwable failure, RoutingContext http) {
        return ApprovalPages.refusalPage(failure, http);
    }

    private static Summary summary(Words words, URI back) {
        return new Summary(
                "/sandbox/bank" + PRE_STEP + "/" + encoded(back), "", words.say("consent.asked"), null, List.of());
    }

    private static String encoded(URI back) {
        return Base64.getUrlEncoder()
                .withoutPadding()
                .encodeToString(back.toString().getBytes(UTF_8));
    }

    private URI decoded(String back) {
        return registered(
                Malformed.parse(
                        "redirect_uri",
                        back,
                        text -> new String(Base64.getUrlDecoder().decode(text), UTF_8)),
                null);
    }

    /** The client's only registered return URLs are the platform's own. */
    private URI registered(@Nullable String url, @Nullable String state) {
        Malformed.unless(url != null && url.startsWith(publicUrl + "/"), "redirect_uri", "is not registered");
        URI page = Malformed.parse("redirect_uri", url, URI::create);
        return state == null ? page : Urls.withParameter(page, "state", state);
    }

    private static String token(@Nullable String given) {
        return given != null && given.matches("[0-9a-f-]+") ? given : "";
    }

    private static Response open(Approval approval) {
        return Pages.redirect(303, URI.create(approval.path()));
    }
}

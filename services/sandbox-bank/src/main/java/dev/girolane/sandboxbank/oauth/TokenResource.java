package dev.girolane.sandboxbank.oauth;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.bank.http.BankTokens;
import dev.girolane.database.Steps;
import dev.girolane.runtime.Platform;
import dev.girolane.sandboxbank.access.Clients;
import dev.girolane.sandboxbank.access.DialectFilter;
import dev.girolane.sandboxbank.approval.Approvals;
import dev.girolane.web.caller.Open;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.net.URI;
import java.util.List;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

@Path("/")
@Open
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class TokenResource {
    public static final String METADATA = "/psd2/.well-known/oauth-authorization-server";

    static final String LOGIN_CODE = "login code";
    private final Clients clients;
    private final Approvals approvals;
    private final String publicUrl;

    public record OAuthServer(
            String authorizationEndpoint, String tokenEndpoint, List<String> codeChallengeMethodsSupported) {}

    TokenResource(Clients clients, Approvals approvals, Platform platform) {
        this.clients = clients;
        this.approvals = approvals;
        this.publicUrl = platform.publicUrl();
    }

    @GET
    @Path(METADATA)
    public OAuthServer describeOAuthServer(@Context RoutingContext http) {
        String tokenUrl = URI.create(http.request().absoluteURI())
                .resolve("/psd2/oauth/token")
                .toString();
        return new OAuthServer(publicUrl + "/sandbox/bank/oauth/authorize", tokenUrl, List.of("S256"));
    }

    /** The holder's code is its own refresh token. */
    @POST
    @Path("/psd2/oauth/token")
    public Uni<BankTokens.Token> tokenOfHolder(
            @RestForm @Nullable String code,
            @RestForm("code_verifier") @Nullable String verifier,
            @RestForm("refresh_token") @Nullable String refreshToken) {
        return approvals
                .byCode(requireNonNullElse(refreshToken, requireNonNullElse(code, "")))
                .map(approval -> {
                    if (refreshToken == null
                            && !BankTokens.challengeOf(requireNonNullElse(verifier, ""))
                                    .equals(approval.terms().challenge())) {
                        throw new Problem(400, "invalid_grant", "The code_verifier does not fit the challenge.");
                    }
                    return new BankTokens.Token(
                            clients.issue(Clients.HOLDERS_TOKEN),
                            "Bearer",
                            Clients.TOKEN_SECONDS,
                            approval.code(),
                            null);
                });
    }

    @POST
    @Path("/open-payments/connect/token")
    public Uni<BankTokens.Token> tokenAtOpenPayments(
            @Context RoutingContext http,
            @RestForm("client_id") @Nullable String id,
            @RestForm("client_secret") @Nullable String secret,
            @RestForm @Nullable String scope,
            @RestForm @Nullable String code) {
        clients.checkSecret(id, secret);
        if (!String.valueOf(scope)
                .matches("(aspspinformation|accountinformation|paymentinitiation) (private|corporate)")) {
            throw new Problem(400, "invalid_scope", "The scope must be one service, and private or corporate.");
        }
        return (code == null ? Steps.done() : approvals.byCode(code)).map(checked -> token(http));
    }

    @POST
    @Path("/tink/api/v1/oauth/token")
    public Uni<BankTokens.Token> tokenAtTink(
            @Context RoutingContext http,
            @RestForm("client_id") @Nullable String id,
            @RestForm("client_secret") @Nullable String secret) {
        clients.checkSecret(id, secret);
        return Steps.just(token(http));
    }

    @POST
    @Path("/neofinance/oauth/v2/token")
    public Uni<BankTokens.Token> tokenAtNeoFinance(
            @Context RoutingContext http,
            @RestQuery("client_id") @Nullable String id,
            @RestQuery("client_secret") @Nullable String secret,
            @RestQuery @Nullable String code) {
        clients.checkSecret(id, secret);
        clients.checkIssued(code, LOGIN_CODE);
        return Steps.just(token(http));
    }

    private BankTokens.Token token(RoutingContext http) {
        return new BankTokens.Token(
                clients.issue(DialectFilter.face(http).name()), "Bearer", Clients.TOKEN_SECONDS, null, null);
    }
}

package dev.girolane.sandboxbank.oauth;

import dev.girolane.bank.http.BankTokens;
import dev.girolane.database.Steps;
import dev.girolane.sandboxbank.access.Clients;
import dev.girolane.sandboxbank.access.DialectFilter;
import dev.girolane.sandboxbank.approval.Approvals;
import dev.girolane.web.caller.Open;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

@Path("/")
@Open
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class TokenResource {
    static final String LOGIN_CODE = "login code";
    private final Clients clients;
    private final Approvals approvals;

    TokenResource(Clients clients, Approvals approvals) {
        this.clients = clients;
        this.approvals = approvals;
    }

    @POST
    @Path("/open-payments/connect/token")
    public Uni<BankTokens.Token> tokenAtOpenPayments(
            @Context RoutingContext http,
            @RestForm("client_id") @Nullable String id,
            @RestForm("client_secret") @Nullable String secret,
            @RestForm @Nullable String code) {
        clients.checkSecret(id, secret);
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

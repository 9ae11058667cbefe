package dev.girolane.ais.account;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.ais.connector.AccountConnector;
import dev.girolane.ais.consent.Consent;
import dev.girolane.bank.Malformed;
import dev.girolane.bank.berlin.CardWire;
import dev.girolane.bank.berlin.Wire;
import dev.girolane.bank.http.BankRequest;
import dev.girolane.psd2.HttpTpp;
import dev.girolane.psd2.Tpp;
import dev.girolane.psd2.TppErrors;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.function.BiFunction;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

@Path(CardAccountResource.BASE)
@Tag(name = "PSD2 accounts")
@RequiresScope(Scope.ACCOUNTINFORMATION)
@Produces(MediaType.APPLICATION_JSON)
public class CardAccountResource {
    static final String BASE = "/psd2/accountinformation/v1/card-accounts";

    private final ReadAccounts reader;
    private final TransactionPages pages;

    CardAccountResource(ReadAccounts reader, TransactionPages pages) {
        this.reader = reader;
        this.pages = pages;
    }

    @GET
    @Operation(summary = "List a consent's card accounts")
    @APIResponseSchema(CardWire.CardAccounts.class)
    public Uni<Response> listPsd2CardAccounts(@Context RoutingContext http) {
        return answer(http, Consent.Right.DETAILS, "", AccountConnector::cardAccounts);
    }

    @GET
    @Path("/{id}")
    @Operation(summary = "Read a card account")
    @APIResponseSchema(CardWire.OneCardAccount.class)
    public Uni<Response> getPsd2CardAccount(@Context RoutingContext http, @RestPath String id) {
        return answer(http, Consent.Right.DETAILS, path(id), (bank, access) -> bank.cardAccount(access, id));
    }

    @GET
    @Path("/{id}/balances")
    @Operation(summary = "Read a card account's balances")
    @APIResponseSchema(CardWire.CardBalances.class)
    public Uni<Response> getPsd2CardBalances(@Context RoutingContext http, @RestPath String id) {
        return answer(
                http, Consent.Right.BALANCES, path(id) + "/balances", (bank, access) -> bank.cardBalances(access, id));
    }

    @GET
    @Path("/{id}/transactions")
    @Operation(summary = "List a card account's transactions")
    @APIResponseSchema(CardWire.CardStatement.class)
    public Uni<Response> listPsd2CardTransactions(
            @Context RoutingContext http, @RestPath String id, @BeanParam TransactionPages.Asked asked) {
        HttpTpp tpp = Tpp.of(http);
        String path = path(id);
        return reader.consent(tpp).chain(consent -> {
            String query = pages.query(consent, "card " + id, asked);
            return reader.cards(
                            tpp,
                            consent,
                            Consent.Right.TRANSACTIONS,
                            path + "/transactions",
                            asked.page == null,
                            (bank, access) -> bank.cardTransactions(access, id, query))
                    .map(statement -> tpp.ok(forCaller(consent, id, statement)));
        });
    }

    @ServerExceptionMapper
    Response refuse(Throwable failure, RoutingContext http) {
        return TppErrors.answer(failure, http);
    }

    private <T extends Record> Uni<Response> answer(
            RoutingContext http,
            Consent.Right right,
            String path,
            BiFunction<AccountConnector, AccountConnector.Access, Uni<T>> call) {
        HttpTpp tpp = Tpp.of(http);
        return reader.consent(tpp)
                .chain(consent -> reader.cards(tpp, consent, right, path, true, call))
                .map(tpp::ok);
    }

    private CardWire.CardStatement forCaller(Consent consent, String id, CardWire.CardStatement statement) {
        CardWire.CardReport report =
                requireNonNullElse(statement.cardTransactions(), new CardWire.CardReport(List.of(), null, null));
        String account = BASE + path(id);
        Wire.Link next = pages.next(
                consent,
                "card " + id,
                account,
                report.links() == null ? null : report.links().next());
        return new CardWire.CardStatement(
                statement.cardAccount(),
                statement.debitAccounting(),
                new CardWire.CardReport(
                        report.booked(), report.pending(), new CardWire.CardReportLinks(new Wire.Link(account), next)));
    }

    private static String path(String id) {
        Malformed.unless(
                id.length() <= 256 && !id.matches("\\.+"), "account-id", "must be one from the list of card accounts");
        return "/" + BankRequest.escape(id);
    }
}

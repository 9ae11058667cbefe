package dev.girolane.sandboxbank.berlin;

import dev.girolane.bank.Dialect;
import dev.girolane.bank.Malformed;
import dev.girolane.bank.berlin.BerlinJson;
import dev.girolane.bank.berlin.OrderReader;
import dev.girolane.bank.berlin.PaymentWire;
import dev.girolane.bank.berlin.Wire;
import dev.girolane.database.Database;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import dev.girolane.money.NameMatch;
import dev.girolane.sandboxbank.access.Clients;
import dev.girolane.sandboxbank.access.DialectFilter;
import dev.girolane.sandboxbank.account.Accounts;
import dev.girolane.sandboxbank.payment.Quotes;
import dev.girolane.web.caller.Open;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** What the bank offers beside payments and accounts. */
@Path(DialectFilter.BERLIN)
@Open
@Cancellable(false)
public class ServicesResource {
    private final Protocol protocol;
    private final Database database;
    private final Accounts accounts;
    private final Quotes quotes;

    ServicesResource(Protocol protocol, Database database, Accounts accounts, Quotes quotes) {
        this.protocol = protocol;
        this.database = database;
        this.accounts = accounts;
        this.quotes = quotes;
    }

    @POST
    @Path("/fx")
    public Uni<Response> quote(@Context RoutingContext http, String body) {
        protocol.admit(http, body, Dialect.Feature.FX);
        return quotes.quote(BerlinJson.readRequest(body, PaymentWire.NewQuote.class))
                .map(quote -> Protocol.answer(http, 200, quote));
    }

    @POST
    @Path("/funds-confirmations")
    public Uni<Response> confirmFunds(@Context RoutingContext http, String body) {
        protocol.admit(http, body, Dialect.Feature.FUNDS_CHECKS);
        PaymentWire.FundsQuestion question = BerlinJson.readRequest(body, PaymentWire.FundsQuestion.class);
        Money amount = Wire.Amount.payable("instructedAmount", question.instructedAmount());
        return accounts.usable(database, Clients.tenant(http), iban("account", question.account()))
                .map(found -> found.filter(account -> account.holds(amount.currency()))
                        .orElseThrow(() -> new Malformed(
                                "account",
                                "must be an account in " + amount.currency()
                                        + " that you opened with POST /v1/sandbox/bank-accounts")))
                .map(account -> Protocol.answer(http, 200, new PaymentWire.Funds(account.covers(amount))));
    }

    @POST
    @Path("/payee-verifications")
    public Uni<Response> verifyPayee(@Context RoutingContext http, String body) {
        protocol.admit(http, body, Dialect.Feature.PAYEE_CHECKS);
        PaymentWire.PayeeQuestion question = BerlinJson.readRequest(body, PaymentWire.PayeeQuestion.class);
        String name = Malformed.required(
                "party.name",
                Malformed.text(
                        "party.name",
                        Malformed.required("party", question.party()).name(),
                        140));
        return accounts.find(database, iban("partyAccount", question.partyAccount()))
                .map(found -> Protocol.answer(
                        http,
                        200,
                        found.map(account -> {
                                    NameMatch match = NameMatch.of(name, account.holder());
                                    return match.isClose()
                                            ? new PaymentWire.PayeeAnswer("CMTC", account.holder())
                                            : new PaymentWire.PayeeAnswer(match.isSame() ? "MTCH" : "NMTC", null);
                                })
                                .orElseGet(() -> new PaymentWire.PayeeAnswer("NOAP", null))));
    }

    @ServerExceptionMapper
    Response refuse(Throwable failure, RoutingContext http) {
        return Protocol.refuse(failure, http);
    }

    private static Iban iban(String path, Wire.AccountReference account) {
        return Malformed.required(
                path + ".iban", OrderReader.account(path, account).iban());
    }
}

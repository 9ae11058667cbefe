package dev.girolane.ais.account;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.ais.consent.Consent;
import dev.girolane.bank.Malformed;
import dev.girolane.bank.berlin.AccountBuilder;
import dev.girolane.bank.berlin.AccountWire;
import dev.girolane.bank.berlin.Wire;
import dev.girolane.bank.http.BankRequest;
import dev.girolane.psd2.BankPathFilter;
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
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

@Path(AccountResource.BASE)
@Tag(name = "PSD2 accounts")
@RequiresScope(Scope.ACCOUNTINFORMATION)
@Produces(MediaType.APPLICATION_JSON)
public class AccountResource {
    static final String BASE = "/psd2/accountinformation/v1/accounts";
    private final ReadAccounts reader;
    private final TransactionPages pages;

    AccountResource(ReadAccounts reader, TransactionPages pages) {
        this.reader = reader;
        this.pages = pages;
    }

    @GET
    @Operation(summary = "List a consent's accounts")
    @APIResponseSchema(AccountWire.Accounts.class)
    public Uni<Response> listPsd2Accounts(@Context RoutingContext http, @RestQuery boolean withBalance) {
        HttpTpp tpp = Tpp.of(http);
        return reader.consent(tpp)
                .chain(consent ->
                        reader.accounts(tpp, consent, withBalance).map(listed -> tpp.ok(forCaller(consent, listed))));
    }

    @GET
    @Path("/{id}")
    @Operation(summary = "Read an account")
    @APIResponseSchema(AccountWire.OneAccount.class)
    public Uni<Response> getPsd2Account(
            @Context RoutingContext http, @RestPath String id, @RestQuery boolean withBalance) {
        HttpTpp tpp = Tpp.of(http);
        return reader.consent(tpp)
                .chain(consent -> reader.account(tpp, consent, id, withBalance)
                        .map(one -> tpp.ok(new AccountWire.OneAccount(forCaller(consent, one)))));
    }

    @GET
    @Path("/{id}/balances")
    @Operation(summary = "Read an account's balances")
    @APIResponseSchema(AccountWire.Balances.class)
    public Uni<Response> getPsd2Balances(@Context RoutingContext http, @RestPath String id) {
        HttpTpp tpp = Tpp.of(http);
        return reader.consent(tpp)
                .chain(consent -> reader.balances(tpp, consent, id))
                .map(tpp::ok);
    }

    @GET
    @Path("/{id}/transactions")
    @Operation(summary = "List an account's transactions")
    @APIResponseSchema(AccountWire.Statement.class)
    public Uni<Response> listPsd2Transactions(
            @Context RoutingContext http, @RestPath String id, @BeanParam TransactionPages.Asked asked) {
        HttpTpp tpp = Tpp.of(http);
        return reader.consent(tpp)
                .chain(consent -> reader.transactions(
                                tpp, consent, id, () -> pages.query(consent, id, asked), asked.page == null)
                        .map(statement -> tpp.ok(forCaller(consent, id, statement))));
    }

    @GET
    @Path("/{id}/transactions/{transactionId}")
    @Operation(summary = "Read a transaction")
    @APIResponseSchema(AccountWire.OneEntry.class)
    public Uni<Response> getPsd2Transaction(
            @Context RoutingContext http, @RestPath String id, @RestPath String transactionId) {
        HttpTpp tpp = Tpp.of(http);
        Malformed.unless(
                transactionId.length() <= 256 && !transactionId.matches("\\.+"),
                "transactionId",
                "must be one from the list of transactions");
        return reader.consent(tpp)
                .chain(consent -> reader.transaction(tpp, consent, id, transactionId))
                .map(one -> tpp.ok(
                        BankPathFilter.isUsed(http) ? AccountWire.WrappedEntry.of(one.transactionsDetails()) : one));
    }

    @ServerExceptionMapper
    Response refuse(Throwable failure, RoutingContext http) {
        return TppErrors.answer(failure, http);
    }

    private AccountWire.Statement forCaller(Consent consent, String id, AccountWire.Statement statement) {
        AccountWire.Report report =
                requireNonNullElse(statement.transactions(), new AccountWire.Report(List.of(), null, null));
        String account = BASE + "/" + BankRequest.escape(id);
        Wire.Link next = pages.next(
                consent,
                id,
                account,
                report.links() == null ? null : report.links().next());
        return new AccountWire.Statement(
                statement.account(),
                new AccountWire.Report(
                        report.booked(), report.pending(), new AccountWire.ReportLinks(new Wire.Link(account), next)));
    }

    private static AccountWire.Accounts forCaller(Consent consent, AccountWire.Accounts listed) {
        return new AccountWire.Accounts(
                listed.accounts().stream().map(one -> forCaller(consent, one)).toList());
    }

    private static AccountWire.Account forCaller(Consent consent, AccountWire.Account account) {
        Consent.CoveredAccount covered =
                new Consent.CoveredAccount(account.resourceId(), account.iban(), account.bban());
        String path = BASE + "/" + BankRequest.escape(String.valueOf(account.resourceId()));
        boolean balances = consent.allows(Consent.Right.BALANCES, covered);
        return AccountBuilder.from(account)
                .balances(balances ? account.balances() : null)
                .links(new AccountWire.AccountLinks(
                        balances ? new Wire.Link(path + "/balances") : null,
                        consent.allows(Consent.Right.TRANSACTIONS, covered)
                                ? new Wire.Link(path + "/transactions")
                                : null))
                .build();
    }
}

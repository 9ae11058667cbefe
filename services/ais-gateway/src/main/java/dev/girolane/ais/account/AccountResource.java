package dev.girolane.ais.account;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.ais.consent.Consent;
import dev.girolane.bank.Malformed;
import dev.girolane.bank.berlin.AccountBuilder;
import dev.girolane.bank.berlin.AccountWire;
import dev.girolane.bank.berlin.Wire;
import dev.girolane.bank.http.BankRequest;
import dev.girolane.psd2.HttpTpp;
import dev.girolane.psd2.Tpp;
import dev.girolane.psd2.TppErrors;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.secret.Vault;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import java.time.Clock;
import java.time.LocalDate;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

@Path(AccountResource.BASE)
@Tag(name = "PSD2 accounts")
@RequiresScope(Scope.ACCOUNTINFORMATION)
@Produces(MediaType.APPLICATION_JSON)
public class AccountResource {
    static final String BASE = "/psd2/accountinformation/v1/accounts";
    /** Banks show this many days of transactions without a new signature. */
    private static final int USUAL_DAYS = 89;

    private final ReadAccounts reader;
    private final Vault vault;
    private final Clock clock;

    AccountResource(ReadAccounts reader, Vault vault, Clock clock) {
        this.reader = reader;
        this.vault = vault;
        this.clock = clock;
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
            @Context RoutingContext http,
            @RestPath String id,
            @RestQuery @Nullable String bookingStatus,
            @RestQuery @Nullable String dateFrom,
            @RestQuery @Nullable String dateTo,
            @RestQuery @Nullable String page) {
        HttpTpp tpp = Tpp.of(http);
        return reader.consent(tpp).chain(consent -> {

            // A next link works only today. Later pages are not counted, so old links would evade the daily limit.
            String purpose = "page:" + consent.id() + ":" + id + ":" + LocalDate.now(clock);
            Supplier<String> query =
                    () -> page == null ? firstQuery(bookingStatus, dateFrom, dateTo) : nextQuery(page, purpose);
            return reader.transactions(tpp, consent, id, query, page == null)
                    .map(statement -> tpp.ok(forCaller(id, statement, purpose)));
        });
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
                .map(tpp::ok);
    }

    @ServerExceptionMapper
    Response refuse(Throwable failure, RoutingContext http) {
        return TppErrors.answer(failure, http);
    }

    private String firstQuery(@Nullable String bookingStatus, @Nullable String dateFrom, @Nullable String dateTo) {
        Malformed.unless(
                bookingStatus != null && Set.of("booked", "pending", "both").contains(bookingStatus),
                "bookingStatus",
                "must be booked, pending or both");
        LocalDate last = date("dateTo", dateTo);
        LocalDate first = requireNonNullElse(
                date("dateFrom", dateFrom),
                requireNonNullElse(last, LocalDate.now(clock)).minusDays(USUAL_DAYS));
        if (last != null && last.isBefore(first)) {
            throw new Problem(400, "PERIOD_INVALID", "dateTo must not be before dateFrom.");
        }
        return "bookingStatus=" + bookingStatus + "&dateFrom=" + first + (last == null ? "" : "&dateTo=" + last);
    }

    private String nextQuery(String page, String purpose) {
        try {
            return vault.open(new String(Base64.getUrlDecoder().decode(page), UTF_8), purpose);
        } catch (RuntimeException notOurs) {
            throw new Malformed("page", "must be from a next link of today's, for this consent and account");
        }
    }

    /** Only the query of the bank's link is kept, so that its answer cannot send a later request anywhere else. */
    private AccountWire.Statement forCaller(String id, AccountWire.Statement statement, String purpose) {
        AccountWire.Report report =
                requireNonNullElse(statement.transactions(), new AccountWire.Report(List.of(), null, null));
        String account = BASE + "/" + BankRequest.escape(id);
        String query = report.links() == null || report.links().next() == null
                ? null
                : URI.create(report.links().next().href()).getRawQuery();
        Wire.Link next = query == null
                ? null
                : new Wire.Link(account + "/transactions?page="
                        + Base64.getUrlEncoder()
                                .withoutPadding()
                                .encodeToString(vault.seal(query, purpose).getBytes(UTF_8)));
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

    private static @Nullable LocalDate date(String name, @Nullable String text) {
        try {
            return text == null || text.isEmpty() ? null : LocalDate.parse(text.matches("[0-9]{4}-.{5}") ? text : "");
        } catch (java.time.DateTimeException wrong) {
            throw new Malformed(name, "must be a date, such as 2027-01-31");
        }
    }
}

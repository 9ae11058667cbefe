package dev.girolane.sandboxbank.berlin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.girolane.bank.berlin.AccountWire;
import dev.girolane.bank.berlin.BerlinJson;
import dev.girolane.bank.berlin.Wire;
import dev.girolane.database.Database;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import dev.girolane.sandboxbank.account.Account;
import dev.girolane.sandboxbank.account.Accounts;
import dev.girolane.sandboxbank.account.Entry;
import dev.girolane.web.caller.Open;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

@Path(Protocol.BASE + "/v1")
@Open
@Cancellable(false)
public class InformationResource {
    private static final int PAGE = 500;

    private final Protocol protocol;
    private final Database database;
    private final Consents consents;
    private final Accounts accounts;

    InformationResource(Protocol protocol, Database database, Consents consents, Accounts accounts) {
        this.protocol = protocol;
        this.database = database;
        this.consents = consents;
        this.accounts = accounts;
    }

    @POST
    @Path("/consents")
    public Uni<Response> createConsent(RoutingContext http, String body) {
        protocol.admit(http);
        Iban iban = Protocol.read(
                "access.transactions",
                () -> new Iban(requireNonNull(BerlinJson.read(body, AccountWire.NewConsent.class)
                        .access()
                        .transactions()
                        .get(0)
                        .iban())));
        return consents.grant(iban)
                .map(id -> Protocol.answer(
                        http,
                        201,
                        new AccountWire.Consent(
                                "valid",
                                id,
                                new Wire.Links(null, new Wire.Link(http.normalizedPath() + "/" + id + "/status")))));
    }

    @GET
    @Path("/consents/{id}/status")
    public Uni<Response> consentStatus(RoutingContext http, @RestPath String id) {
        protocol.admit(http);
        return consents.accountOf(id).map(iban -> Protocol.answer(http, 200, new AccountWire.ConsentStatus("valid")));
    }

    @GET
    @Path("/accounts")
    public Uni<Response> listAccounts(RoutingContext http) {
        return consented(http)
                .chain(this::load)
                .map(account -> Protocol.answer(
                        http,
                        200,
                        new AccountWire.Accounts(List.of(new AccountWire.Account(
                                resourceId(account.iban()),
                                account.iban().value(),
                                account.balance().currency().getCurrencyCode())))));
    }

    @GET
    @Path("/accounts/{id}/balances")
    public Uni<Response> balances(RoutingContext http, @RestPath String id) {
        return consented(http, id)
                .chain(this::load)
                .map(account -> Protocol.answer(
                        http,
                        200,
                        new AccountWire.Balances(
                                List.of(new AccountWire.Balance(Wire.Amount.of(account.balance()), "interimBooked")))));
    }

    @GET
    @Path("/accounts/{id}/transactions")
    public Uni<Response> transactions(
            RoutingContext http,
            @RestPath String id,
            @RestQuery @Nullable String dateFrom,
            @RestQuery @Nullable String entryReferenceFrom) {
        long after = entryReferenceFrom == null
                ? 0
                : Protocol.read("entryReferenceFrom", () -> Long.parseLong(entryReferenceFrom));
        LocalDate firstDay = entryReferenceFrom != null
                ? null
                : Protocol.read("dateFrom", () -> LocalDate.parse(requireNonNull(dateFrom)));
        return consented(http, id)
                .chain(iban -> accounts.entriesAfter(database, iban, after, firstDay, PAGE))
                .map(entries -> Protocol.answer(http, 200, statement(id, entries)));
    }

    @ServerExceptionMapper
    Response refuse(Throwable failure, RoutingContext http) {
        return Protocol.refuse(failure, http);
    }

    private Uni<Iban> consented(RoutingContext http) {
        protocol.admit(http);
        return consents.accountOf(Protocol.header(http, "Consent-ID"));
    }

    private Uni<Iban> consented(RoutingContext http, String resourceId) {
        return consented(http).invoke(iban -> {
            if (!resourceId(iban).equals(resourceId)) {
                throw new Problem(404, "RESOURCE_UNKNOWN", "The consent covers no such account.");
            }
        });
    }

    private Uni<Account> load(Iban iban) {
        return accounts.find(database, iban).map(Optional::orElseThrow);
    }

    private static String resourceId(Iban iban) {
        return UUID.nameUUIDFromBytes(iban.value().getBytes(UTF_8)).toString();
    }

    private static AccountWire.Statement statement(String resourceId, List<Entry> entries) {
        String account = Protocol.BASE + "/v1/accounts/" + resourceId;
        Wire.Link next = entries.size() < PAGE
                ? null
                : new Wire.Link(account + "/transactions?bookingStatus=booked&entryReferenceFrom="
                        + entries.get(PAGE - 1).number());
        return new AccountWire.Statement(new AccountWire.Report(
                entries.stream().map(InformationResource::wire).toList(),
                new AccountWire.ReportLinks(new Wire.Link(account), next)));
    }

    private static AccountWire.Entry wire(Entry entry) {
        boolean credit = entry.amount() > 0;
        Wire.AccountReference other = Wire.AccountReference.of(entry.counterpartyIban());
        String number = Long.toString(entry.number());
        return new AccountWire.Entry(
                number,
                number,
                entry.endToEndId(),
                entry.bookingDate(),
                entry.bookingDate(),
                Wire.Amount.of(new Money(entry.amount(), entry.currency())),
                credit ? null : entry.counterpartyName(),
                credit ? null : other,
                credit ? entry.counterpartyName() : null,
                credit ? other : null,
                entry.remittance(),
                null,
                null);
    }
}

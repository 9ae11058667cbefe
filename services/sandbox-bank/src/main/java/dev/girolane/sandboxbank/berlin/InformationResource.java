package dev.girolane.sandboxbank.berlin;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.bank.Dialect;
import dev.girolane.bank.Malformed;
import dev.girolane.bank.Psu;
import dev.girolane.bank.berlin.AccountBuilder;
import dev.girolane.bank.berlin.AccountWire;
import dev.girolane.bank.berlin.Wire;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.model.id.AccountId;
import dev.girolane.money.Iban;
import dev.girolane.sandboxbank.access.Clients;
import dev.girolane.sandboxbank.access.DialectFilter;
import dev.girolane.sandboxbank.access.Difference;
import dev.girolane.sandboxbank.account.Account;
import dev.girolane.sandboxbank.account.Accounts;
import dev.girolane.sandboxbank.account.Bookings;
import dev.girolane.sandboxbank.account.Entry;
import dev.girolane.sandboxbank.fault.Fault;
import dev.girolane.sandboxbank.fault.Faults;
import dev.girolane.web.caller.Open;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

/** Shows payment accounts, with their balances and transactions. */
@Path(DialectFilter.BERLIN)
@Open
public class InformationResource {
    static final int PAGE = 500;
    private final Protocol protocol;
    private final Database database;
    private final ConsentedAccounts consented;
    private final Accounts accounts;
    private final Bookings bookings;
    private final Faults faults;
    private final Clock clock;

    InformationResource(
            Protocol protocol,
            Database database,
            ConsentedAccounts consented,
            Accounts accounts,
            Bookings bookings,
            Faults faults,
            Clock clock) {
        this.clock = clock;
        this.protocol = protocol;
        this.database = database;
        this.consented = consented;
        this.accounts = accounts;
        this.bookings = bookings;
        this.faults = faults;
    }

    @GET
    @Path("/list/accounts")
    public Uni<Response> listWithoutConsent(@Context RoutingContext http) {
        protocol.admit(http, "", Dialect.Feature.ACCOUNT_LIST);
        return accounts.allOf(database, new AccountId(Clients.header(http, Psu.TENANT_HEADER)))
                .map(all -> list(http, all));
    }

    @GET
    @Path("/accounts")
    public Uni<Response> listAccounts(@Context RoutingContext http) {
        return consented.all(protocol.admitWithConsent(http)).map(all -> list(http, all));
    }

    @GET
    @Path("/accounts/{id}")
    public Uni<Response> readAccount(@Context RoutingContext http, @RestPath String id) {
        return consented
                .one(protocol.admitWithConsent(http), id)
                .map(account -> Protocol.answer(
                        http, 200, bare(http) ? wire(http, account) : new AccountWire.OneAccount(wire(http, account))));
    }

    @GET
    @Path("/accounts/{id}/balances")
    public Uni<Response> balances(@Context RoutingContext http, @RestPath String id) {
        return consented
                .one(protocol.admitWithConsent(http), id)
                .map(account -> Protocol.answer(
                        http,
                        200,
                        new AccountWire.Balances(Wire.AccountReference.of(account.iban()), balances(http, account))));
    }

    @GET
    @Path("/accounts/{id}/{list: transactions|download}")
    public Uni<Response> transactions(
            @Context RoutingContext http,
            @RestPath String id,
            @RestPath String list,
            @RestQuery @Nullable String bookingStatus,
            @RestQuery @Nullable String dateFrom,
            @RestQuery @Nullable String dateTo,
            @RestQuery @Nullable String entryReferenceFrom) {
        long after = entryReferenceFrom == null
                ? 0
                : Malformed.parse("entryReferenceFrom", entryReferenceFrom, Long::parseLong);
        LocalDate firstDay =
                entryReferenceFrom != null && dateFrom == null ? null : Protocol.date("dateFrom", dateFrom);
        LocalDate lastDay = dateTo == null ? null : Protocol.date("dateTo", dateTo);
        String wanted = Malformed.required("bookingStatus", bookingStatus);
        if (DialectFilter.differs(http, Difference.NINETY_DAYS)
                && firstDay != null
                && firstDay.isBefore(LocalDate.now(clock).minusDays(90))) {
            throw new Problem(400, "PERIOD_INVALID", "No more than 90 days are shown.");
        }
        if (DialectFilter.differs(http, Difference.DOWNLOAD) && list.equals("transactions")) {
            Wire.Link download = new Wire.Link(http.request().uri().replaceFirst("/transactions", "/download"));
            return consented
                    .one(protocol.admitWithConsent(http), id)
                    .map(account -> Protocol.answer(
                            http, 200, new AccountWire.Statement(null, null, new AccountWire.Download(download))));
        }
        if (DialectFilter.differs(http, Difference.CAMT) || DialectFilter.differs(http, Difference.MT940)) {
            return asFile(http, id, after, firstDay);
        }
        return consented
                .one(protocol.admitWithConsent(http), id)
                .chain(account -> accounts.entriesAfter(
                                database, account.iban(), after, firstDay, lastDay, wanted.equals("pending") ? 0 : PAGE)
                        .chain(booked -> report(http, account.iban(), wanted, after == 0, lastDay, booked))
                        .map(report -> Protocol.answer(
                                http,
                                200,
                                new AccountWire.Statement(Wire.AccountReference.of(account.iban()), report))));
    }

    @GET
    @Path("/accounts/{id}/transactions/{number: [0-9]+}")
    public Uni<Response> transaction(@Context RoutingContext http, @RestPath String id, @RestPath long number) {
        return consented
                .one(protocol.admitWithConsent(http), id)
                .chain(account -> accounts.entriesAfter(database, account.iban(), number - 1, null, null, 1))
                .map(found -> found.stream()
                        .filter(entry -> entry.number() == number)
                        .findFirst()
                        .orElseThrow(() -> new Problem(404, "RESOURCE_UNKNOWN", "There is no such transaction.")))
                .map(entry -> Protocol.answer(http, 200, alone(http, wire(http, entry))));
    }

    @ServerExceptionMapper
    Response refuse(Throwable failure, RoutingContext http) {
        return Protocol.refuse(failure, http);
    }

    private Uni<Response> asFile(RoutingContext http, String id, long after, @Nullable LocalDate firstDay) {
        boolean camt = DialectFilter.differs(http, Difference.CAMT);
        String type = camt ? MediaType.APPLICATION_XML : MediaType.TEXT_PLAIN;
        if (!Set.of(type, MediaType.WILDCARD)
                .contains(String.valueOf(http.request().getHeader("Accept")))) {
            throw new Problem(406, "REQUESTED_FORMATS_INVALID", "Transactions are given as " + type + ".");
        }
        LocalDate today = LocalDate.now(clock);
        return consented
                .one(protocol.admitWithConsent(http), id)
                .chain(account -> accounts.entriesAfter(database, account.iban(), after, firstDay, null, 10 * PAGE)
                        .map(booked -> camt
                                ? Reports.camt(account.iban(), booked)
                                : Reports.mt940(account, booked, requireNonNullElse(firstDay, today), today))
                        .map(file -> Protocol.answer(http, 200)
                                .type(type + ";charset=UTF-8")
                                .entity(file)
                                .build()));
    }

    private Uni<AccountWire.Report> report(
            RoutingContext http,
            Iban iban,
            String wanted,
            boolean firstPage,
            @Nullable LocalDate lastDay,
            List<Entry> booked) {
        String path = http.request().path();
        Wire.Link next = booked.size() < PAGE
                ? null
                : new Wire.Link(path + "?bookingStatus=booked&entryReferenceFrom="
                        + booked.get(PAGE - 1).number() + (lastDay == null ? "" : "&dateTo=" + lastDay));
        AccountWire.ReportLinks links =
                new AccountWire.ReportLinks(new Wire.Link(path.substring(0, path.lastIndexOf('/'))), next);
        Uni<Boolean> twice = booked.isEmpty()
                ? Steps.just(false)
                : faults.onAccount(database, Fault.Kind.REPEATED_ENTRIES, iban).map(Optional::isPresent);
        Uni<List<Entry>> waiting =
                wanted.equals("booked") || !firstPage ? Steps.just(List.of()) : bookings.pending(iban);
        return twice.chain(repeated -> waiting.map(pending -> new AccountWire.Report(
                wanted.equals("pending")
                        ? null
                        : booked.stream()
                                .flatMap(entry -> Collections.nCopies(repeated ? 2 : 1, wire(http, entry)).stream())
                                .toList(),
                wanted.equals("booked")
                        ? null
                        : pending.stream().map(entry -> wire(http, entry)).toList(),
                links)));
    }

    private Response list(RoutingContext http, List<Account> all) {
        return Protocol.answer(
                http,
                200,
                new AccountWire.Accounts(
                        all.stream().map(account -> wire(http, account)).toList()));
    }

    private AccountWire.Account wire(RoutingContext http, Account account) {
        String name = switch (account.kind()) {
            case MAIN -> "Main checking";
            case DECLINING -> "Decline simulator";
            case EMPTY -> "Empty account";
            default -> "Current account";
        };
        return AccountBuilder.account()
                .resourceId(ConsentedAccounts.resourceId(account))
                .currency(
                        DialectFilter.differs(http, Difference.MULTICURRENCY)
                                ? "XXX"
                                : account.balance().currency().getCurrencyCode())
                .iban(account.iban().value())
                .name(name)
                .ownerName(account.holder())
                .cashAccountType("CACC")
                .status("enabled")
                .balances(Boolean.parseBoolean(http.request().getParam("withBalance")) ? balances(http, account) : null)
                .build();
    }

    private static AccountWire.Entry wire(RoutingContext http, Entry entry) {
        return Reports.json(
                entry,
                DialectFilter.differs(http, Difference.REFERENCE_ARRAY),
                DialectFilter.differs(http, Difference.ENTRY_DETAILS));
    }

    private static Record alone(RoutingContext http, AccountWire.Entry entry) {
        if (DialectFilter.face(http).dialect().has(Dialect.Feature.SWISS_FIELDS)) {
            return AccountWire.WrappedEntry.of(entry);
        }
        return bare(http) ? entry : new AccountWire.OneEntry(entry);
    }

    private static boolean bare(RoutingContext http) {
        return DialectFilter.face(http).dialect().has(Dialect.Feature.OLDER_FIELDS);
    }

    private List<AccountWire.Balance> balances(RoutingContext http, Account account) {
        return consented.balances(account, difference -> DialectFilter.differs(http, difference));
    }
}

package dev.girolane.collections.report;

import dev.girolane.collections.books.ledger.Ledger;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.input.Query;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Currency;
import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/reports")
@Tag(name = "Reports")
@Produces({MediaType.APPLICATION_JSON, Csv.TYPE})
public class ReportResource {
    private final Database database;
    private final Settlement settlement;
    private final Summary summary;
    private final Volume volume;
    private final Commission commission;
    private final Ledger ledger;
    private final Clock clock;

    @Schema(name = "SummaryReport")
    public record Summaries(List<Summary.InCurrency> data) {}

    /** @param balance debits less credits */
    public record TrialBalanceLine(
            Currency currency, LedgerAccount ledgerAccount, long debits, long credits, long balance) {}

    /** @param balanced whether each currency's lines sum to zero */
    public record TrialBalance(boolean balanced, List<TrialBalanceLine> data) {}

    ReportResource(
            Database database,
            Settlement settlement,
            Summary summary,
            Volume volume,
            Commission commission,
            Ledger ledger,
            Clock clock) {
        this.database = database;
        this.settlement = settlement;
        this.summary = summary;
        this.volume = volume;
        this.commission = commission;
        this.ledger = ledger;
        this.clock = clock;
    }

    @GET
    @Path("/settlement")
    @RequiresScope(Scope.REPORTS_READ)
    @Operation(
            summary = "The available balance by day, from opening to closing",
            description =
                    "Both days are included; the default is this month. `currency` may be left out by an account that has used only one.")
    @APIResponseSchema(value = Settlement.Report.class, responseCode = "200")
    public Uni<Response> getSettlementReport(
            @Context RoutingContext http,
            @RestQuery("from") @Nullable LocalDate from,
            @RestQuery("to") @Nullable LocalDate to,
            @RestQuery("currency") @Nullable Currency currency,
            @RestQuery("time_zone") @Nullable String timeZone) {
        Caller caller = Call.of(http).caller();
        Days days = Days.of(from, to, timeZone, clock);
        Uni<Currency> chosen = currency != null
                ? Steps.just(currency)
                : ledger.balances(database, caller.accountId(), caller.mode(), null)
                        .map(used ->
                                used.size() == 1 ? used.get(0).currency() : Query.<Currency>required("currency", null));
        return chosen.chain(one -> settlement.of(caller, one, days))
                .map(report -> Csv.answer(http, report, Settlement.Day.class, report.data()));
    }

    @GET
    @Path("/summary")
    @RequiresScope(Scope.REPORTS_READ)
    @Operation(summary = "Settled payments today, this month and in all")
    @APIResponseSchema(value = Summaries.class, responseCode = "200")
    public Uni<Response> getSummaryReport(
            @Context RoutingContext http, @RestQuery("time_zone") @Nullable String timeZone) {
        ZoneId zone = Days.zone(timeZone);
        return summary.of(Call.of(http).caller(), LocalDate.now(clock.withZone(zone)), zone)
                .map(all -> Csv.answer(
                        http,
                        new Summaries(all),
                        Summary.Line.class,
                        all.stream().flatMap(Summary.InCurrency::lines).toList()));
    }

    @GET
    @Path("/volume")
    @RequiresScope(Scope.REPORTS_READ)
    @Operation(
            summary = "Settled payments and the success rate, by day",
            description = "Both days are included; the default is this month.")
    @APIResponseSchema(value = Volume.Report.class, responseCode = "200")
    public Uni<Response> getVolumeReport(
            @Context RoutingContext http,
            @RestQuery("from") @Nullable LocalDate from,
            @RestQuery("to") @Nullable LocalDate to,
            @RestQuery("time_zone") @Nullable String timeZone) {
        return volume.of(Call.of(http).caller(), Days.of(from, to, timeZone, clock))
                .map(report -> Csv.answer(
                        http,
                        report,
                        Volume.Day.class,
                        report.data().stream()
                                .flatMap(own -> own.days().stream())
                                .toList()));
    }

    @GET
    @Path("/commission")
    @RequiresScope(Scope.REPORTS_READ)
    @Operation(
            summary = "A reseller's earnings from each of its merchants",
            description = "Both days are included; the default is this month.")
    @APIResponseSchema(value = Commission.Report.class, responseCode = "200")
    public Uni<Response> getCommissionReport(
            @Context RoutingContext http,
            @RestQuery("from") @Nullable LocalDate from,
            @RestQuery("to") @Nullable LocalDate to,
            @RestQuery("time_zone") @Nullable String timeZone) {
        return commission
                .of(Call.of(http).caller(), Days.of(from, to, timeZone, clock))
                .map(report -> Csv.answer(http, report, Commission.Line.class, report.data()));
    }

    @GET
    @Path("/trial-balance")
    @RequiresScope(Scope.REPORTS_READ)
    @Operation(summary = "As the operator, sum the whole ledger")
    @APIResponseSchema(value = TrialBalance.class, responseCode = "200")
    public Uni<Response> getTrialBalance(@Context RoutingContext http, @RestQuery("as_of") @Nullable Instant asOf) {
        Caller caller = Call.of(http).caller();
        caller.requireOperator();
        return database.list(
                        Statement.of("""
                SELECT currency, account, sum(debits)::bigint AS debits, sum(credits)::bigint AS credits, sum(debits - credits)::bigint AS balance
                        FROM ledger_before('*', ?, ?) GROUP BY 1, 2 ORDER BY 1, 2""", caller.mode(), Ledger.justAfter(asOf)),
                        row -> new TrialBalanceLine(
                                row.currency(),
                                row.constant("account", LedgerAccount.class),
                                row.number("debits"),
                                row.number("credits"),
                                row.number("balance")))
                .map(lines ->
                        Csv.answer(http, new TrialBalance(isBalanced(lines), lines), TrialBalanceLine.class, lines));
    }

    private static boolean isBalanced(List<TrialBalanceLine> lines) {
        return lines.stream()
                .collect(Collectors.groupingBy(
                        TrialBalanceLine::currency, Collectors.summingLong(TrialBalanceLine::balance)))
                .values()
                .stream()
                .allMatch(sum -> sum == 0);
    }
}

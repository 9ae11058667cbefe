package dev.girolane.portal.report;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.money.Money;
import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Route;
import dev.girolane.portal.export.Column;
import dev.girolane.portal.export.Exports;
import dev.girolane.portal.page.Formats;
import dev.girolane.portal.page.Frame;
import dev.girolane.portal.page.Pages;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.Currency;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

@Path("/portal/reports")
public class ReportResource {
    private final Api api;
    private final Pages pages;
    private final Frame frame;

    private final Exports exports;

    public record Day(
            LocalDate date,
            long openingBalance,
            long gross,
            long refunds,
            long fees,
            long adjustments,
            long payouts,
            long closingBalance) {
        boolean isQuiet() {
            return LongStream.of(gross, refunds, fees, adjustments, payouts).allMatch(sum -> sum == 0);
        }
    }

    public record Settlement(
            Currency currency,
            LocalDate from,
            LocalDate to,
            String timeZone,
            long openingBalance,
            long gross,
            long refunds,
            long fees,
            long adjustments,
            long payouts,
            long closingBalance,
            List<Day> data) {
        public List<Day> busyDays() {
            return data.stream()
                    .filter(day -> !day.isQuiet())
                    .sorted(Comparator.comparing(Day::date).reversed())
                    .toList();
        }
    }

    record VolumeDay(LocalDate date, Currency currency, long count, long amount, long unsuccessful) {}

    record Volume(List<VolumeDay> days) {}

    record TrialBalanceLine(Currency currency, String ledgerAccount, long debits, long credits, long balance) {}

    @CheckedTemplate(basePath = "report")
    static class Templates {
        static native TemplateInstance settlement(List<Balance> balances, @Nullable Settlement report);
    }

    ReportResource(Api api, Pages pages, Frame frame, Exports exports) {
        this.exports = exports;
        this.api = api;
        this.pages = pages;
        this.frame = frame;
    }

    @GET
    public Response show() {
        List<Balance> balances = api.at("balances").all(Balance.class);
        return pages.show(Templates.settlement(
                balances, balances.isEmpty() ? null : settlement(balances.get(0).currency())));
    }

    /** The first release served it here. */
    @GET
    @Path("/commission.csv")
    public Response commission(@Context UriInfo uri) {
        return pages.go("/portal/commission/export.csv?"
                + requireNonNullElse(uri.getRequestUri().getRawQuery(), ""));
    }

    @GET
    @Path("/settlement.csv")
    public Response exportSettlement() {
        Settlement report = settlement(null);
        Currency currency = report.currency();
        return exports.of(
                "settlement",
                report.data(),
                List.of(
                        new Column<>("date", Day::date),
                        amount("opening_balance", Day::openingBalance, currency),
                        amount("gross", Day::gross, currency),
                        amount("refunds", Day::refunds, currency),
                        amount("fees", Day::fees, currency),
                        amount("adjustments", Day::adjustments, currency),
                        amount("payouts", Day::payouts, currency),
                        amount("closing_balance", Day::closingBalance, currency),
                        new Column<>("currency", day -> currency)));
    }

    @GET
    @Path("/volume.csv")
    public Response exportVolume() {
        List<VolumeDay> days = api
                .at("reports", "volume")
                .passing("from", "to")
                .with("time_zone", frame.reportZone())
                .all(Volume.class)
                .stream()
                .flatMap(volume -> volume.days().stream())
                .toList();
        return exports.of(
                "volume",
                days,
                List.of(
                        new Column<>("date", VolumeDay::date),
                        new Column<>("payments", VolumeDay::count),
                        new Column<>("unsuccessful", VolumeDay::unsuccessful),
                        new Column<>("amount", day -> new Money(day.amount(), day.currency())),
                        new Column<>("currency", VolumeDay::currency)));
    }

    @GET
    @Path("/trial-balance.csv")
    public Response exportTrialBalance() {
        return exports.of(
                "trial-balance",
                api.at("reports", "trial-balance").all(TrialBalanceLine.class),
                List.of(
                        new Column<>("ledger_account", line -> Formats.words(line.ledgerAccount())),
                        new Column<>("debits", line -> new Money(line.debits(), line.currency())),
                        new Column<>("credits", line -> new Money(line.credits(), line.currency())),
                        new Column<>("balance", line -> new Money(line.balance(), line.currency())),
                        new Column<>("currency", TrialBalanceLine::currency)));
    }

    /** The API takes moments here, so the days are turned into the same period as the settlement report's. */
    @GET
    @Path("/ledger-entries.csv")
    public Response exportEntries() {
        Settlement period = settlement(null);
        ZoneId zone = ZoneId.of(period.timeZone());
        Route entries = api.at("ledger-entries")
                .with("currency", period.currency())
                .with("from", period.from().atStartOfDay(zone).toInstant())
                .with("to", period.to().plusDays(1).atStartOfDay(zone).toInstant());
        return exports.of(
                "ledger-entries", new Exports.Source<>(entries, LedgerEntry.class, null), LedgerEntry.COLUMNS);
    }

    /** @param usual the currency, unless the URL names one */
    private Settlement settlement(@Nullable Currency usual) {
        return api.at("reports", "settlement")
                .passing("from", "to")
                .with("time_zone", frame.reportZone())
                .with("currency", frame.query("currency").isEmpty() ? usual : frame.query("currency"))
                .get(Settlement.class);
    }

    private static Column<Day> amount(String field, ToLongFunction<Day> minorUnits, Currency currency) {
        return new Column<>(field, day -> new Money(minorUnits.applyAsLong(day), currency));
    }
}

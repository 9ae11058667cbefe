package dev.girolane.portal.report;

import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Route;
import dev.girolane.portal.page.Frame;
import dev.girolane.portal.page.Pages;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.Currency;
import java.util.List;
import java.util.stream.LongStream;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/portal/reports")
public class ReportResource {
    private final Api api;
    private final Pages pages;
    private final Frame frame;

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

    @CheckedTemplate(basePath = "report")
    static class Templates {
        static native TemplateInstance settlement(List<Balance> balances, @Nullable Settlement report);
    }

    ReportResource(Api api, Pages pages, Frame frame) {
        this.api = api;
        this.pages = pages;
        this.frame = frame;
    }

    @GET
    public Response show() {
        List<Balance> balances = api.at("balances").all(Balance.class);
        return pages.show(Templates.settlement(
                balances,
                balances.isEmpty()
                        ? null
                        : api.at("reports", "settlement")
                                .passing("from", "to", "time_zone")
                                .with(
                                        "currency",
                                        frame.query("currency").isEmpty()
                                                ? balances.get(0).currency()
                                                : frame.query("currency"))
                                .get(Settlement.class)));
    }

    @GET
    @Path("/{name: settlement|volume|commission|trial-balance}.csv")
    public Response download(@RestPath String name) {
        return csv(name, api.at("reports", name).passing("from", "to", "time_zone", "currency"));
    }

    /** The API takes moments here, so the days are turned into the same period as the settlement report's. */
    @GET
    @Path("/ledger-entries.csv")
    public Response downloadEntries() {
        Settlement period = api.at("reports", "settlement")
                .passing("from", "to", "time_zone", "currency")
                .get(Settlement.class);
        ZoneId zone = ZoneId.of(period.timeZone());
        return csv(
                "ledger-entries",
                api.at("ledger-entries")
                        .with("currency", period.currency())
                        .with("from", period.from().atStartOfDay(zone).toInstant())
                        .with("to", period.to().plusDays(1).atStartOfDay(zone).toInstant()));
    }

    private Response csv(String name, Route route) {
        return pages.file(
                (frame.isSandbox() ? "sandbox-" : "") + name + ".csv",
                "text/csv;charset=UTF-8",
                route.download("text/csv"));
    }
}

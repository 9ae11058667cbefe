package dev.girolane.portal.report;

import dev.girolane.money.Money;
import dev.girolane.portal.api.Api;
import dev.girolane.portal.export.Column;
import dev.girolane.portal.export.Exports;
import dev.girolane.portal.page.Frame;
import dev.girolane.portal.page.Names;
import dev.girolane.portal.page.Pages;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.LocalDate;
import java.util.Currency;
import java.util.List;

@Path("/portal/commission")
public class CommissionResource {
    private final Api api;
    private final Pages pages;
    private final Frame frame;
    private final Exports exports;
    private final Names names;

    public record Line(String accountId, Currency currency, long payments, long commission, long applicationFees) {
        public long earned() {
            return commission + applicationFees;
        }
    }

    public record Report(LocalDate from, LocalDate to, List<Line> data) {
        public List<Money> totals() {
            return data.stream()
                    .map(Line::currency)
                    .distinct()
                    .map(currency -> new Money(
                            data.stream()
                                    .filter(line -> line.currency().equals(currency))
                                    .mapToLong(Line::earned)
                                    .sum(),
                            currency))
                    .toList();
        }
    }

    @CheckedTemplate(basePath = "report")
    static class Templates {
        static native TemplateInstance commission(Report report);
    }

    CommissionResource(Api api, Pages pages, Frame frame, Exports exports, Names names) {
        this.frame = frame;
        this.exports = exports;
        this.names = names;
        this.api = api;
        this.pages = pages;
    }

    @GET
    public Response show() {
        return pages.show(Templates.commission(report()));
    }

    @GET
    @Path("/export.csv")
    public Response export() {
        return exports.of(
                "commission",
                report().data(),
                List.of(
                        new Column<>("name", line -> names.of(line.accountId())),
                        new Column<>("account_id", Line::accountId),
                        new Column<>("payments", Line::payments),
                        new Column<>("commission", line -> new Money(line.commission(), line.currency())),
                        new Column<>("application_fees", line -> new Money(line.applicationFees(), line.currency())),
                        new Column<>("currency", Line::currency)));
    }

    private Report report() {
        return api.at("reports", "commission")
                .passing("from", "to")
                .with("time_zone", frame.reportZone())
                .get(Report.class);
    }
}

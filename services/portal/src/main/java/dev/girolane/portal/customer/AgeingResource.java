package dev.girolane.portal.customer;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.girolane.money.Money;
import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Route;
import dev.girolane.portal.export.Column;
import dev.girolane.portal.export.Exports;
import dev.girolane.portal.page.Frame;
import dev.girolane.portal.page.OwnAccounts;
import dev.girolane.portal.page.Pages;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What each customer owes, by how long it has been due. */
@Path("/portal/customers/ageing")
public class AgeingResource {
    private final Api api;
    private final Pages pages;
    private final Frame frame;
    private final Exports exports;
    private final OwnAccounts ownAccounts;

    /** The line of the totals names no customer. */
    public record Line(
            @Nullable String customerId,
            @Nullable String name,
            @Nullable String reference,
            long notDue,
            @JsonProperty("days_1_to_30") long upTo30,
            @JsonProperty("days_31_to_60") long upTo60,
            @JsonProperty("days_61_to_90") long upTo90,
            @JsonProperty("over_90_days") long over90,
            long open,
            long credit) {
        public List<Long> amounts() {
            return List.of(notDue, upTo30, upTo60, upTo90, over90, open, credit);
        }

        public long overdue() {
            return open - notDue;
        }
    }

    public record Report(Currency currency, Line totals, List<Line> data, boolean hasMore) {
        public @Nullable String after() {
            return hasMore ? data.get(data.size() - 1).customerId() : null;
        }
    }

    @CheckedTemplate(basePath = "customer")
    static class Templates {
        static native TemplateInstance ageing(Report report);
    }

    AgeingResource(Api api, Pages pages, Frame frame, Exports exports, OwnAccounts ownAccounts) {
        this.api = api;
        this.pages = pages;
        this.frame = frame;
        this.exports = exports;
        this.ownAccounts = ownAccounts;
    }

    @GET
    public Response show() {
        return pages.show(Templates.ageing(report(ownAccounts.currencyOr(frame.query("currency")))
                .passing("after")
                .get(Report.class)));
    }

    @GET
    @Path("/export.csv")
    public Response export() {
        Currency currency = ownAccounts.currencyOr(frame.query("currency"));
        List<Line> lines = new ArrayList<>();
        String after = null;
        do {
            if (lines.size() >= Exports.MOST_ROWS) {
                throw Exports.tooManyRows();
            }
            Report page = report(currency)
                    .with("limit", Route.LARGEST_PAGE)
                    .with("after", after)
                    .get(Report.class);
            lines.addAll(page.data());
            after = page.after();
        } while (after != null);
        return exports.of(
                "ageing",
                lines,
                List.of(
                        new Column<>("customer_number", Line::reference),
                        new Column<>("name", Line::name),
                        new Column<>("not_due", line -> new Money(line.notDue(), currency)),
                        new Column<>("late_1_to_30_days", line -> new Money(line.upTo30(), currency)),
                        new Column<>("late_31_to_60_days", line -> new Money(line.upTo60(), currency)),
                        new Column<>("late_61_to_90_days", line -> new Money(line.upTo90(), currency)),
                        new Column<>("late_over_90_days", line -> new Money(line.over90(), currency)),
                        new Column<>("still_owed", line -> new Money(line.open(), currency)),
                        new Column<>("credit", line -> new Money(line.credit(), currency)),
                        new Column<>("currency", line -> currency),
                        new Column<>("id", Line::customerId)));
    }

    private Route report(Currency currency) {
        return api.at("reports", "ageing").with("currency", currency);
    }
}

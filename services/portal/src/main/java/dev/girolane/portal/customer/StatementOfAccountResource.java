package dev.girolane.portal.customer;

import dev.girolane.money.Money;
import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.NumberInput;
import dev.girolane.portal.export.Column;
import dev.girolane.portal.export.Exports;
import dev.girolane.portal.page.Formats;
import dev.girolane.portal.page.Frame;
import dev.girolane.portal.page.OwnAccounts;
import dev.girolane.portal.page.Pages;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** What one customer was billed and has paid, with the balance after each line. */
@Path("/portal/customers/statement")
public class StatementOfAccountResource {
    private final Api api;
    private final Pages pages;
    private final Frame frame;
    private final Exports exports;
    private final OwnAccounts ownAccounts;

    public record Line(
            LocalDate date,
            String kind,
            @Nullable String paymentId,
            @Nullable String reference,
            long amount,
            long balance) {
        public String what() {
            return Formats.statementLine(kind);
        }
    }

    public record Report(
            Currency currency, long openingBalance, long closingBalance, List<Line> data, boolean hasMore) {}

    @CheckedTemplate(basePath = "customer")
    static class Templates {
        static native TemplateInstance statement(Customer asked, Customer customer, Report report);
    }

    StatementOfAccountResource(Api api, Pages pages, Frame frame, Exports exports, OwnAccounts ownAccounts) {
        this.api = api;
        this.pages = pages;
        this.frame = frame;
        this.exports = exports;
        this.ownAccounts = ownAccounts;
    }

    @GET
    @Path("/{id}")
    public Response show(@RestPath String id) {
        Customer asked = api.at("customers", id).get(Customer.class);
        Customer survivor = asked.mergedInto() == null
                ? asked
                : api.at("customers", asked.mergedInto()).get(Customer.class);
        return pages.show(Templates.statement(asked, survivor, read(id, 0)));
    }

    @GET
    @Path("/{id}/export.csv")
    public Response export(@RestPath String id) {
        Report page = read(id, 0);
        Currency currency = page.currency();
        List<Line> lines = new ArrayList<>(page.data());
        while (page.hasMore()) {
            if (lines.size() >= Exports.MOST_ROWS) {
                throw Exports.tooManyRows();
            }
            page = read(id, lines.size());
            lines.addAll(page.data());
        }
        return exports.of(
                "statement-of-account",
                lines,
                List.of(
                        new Column<>("date", Line::date),
                        new Column<>("type", Line::what),
                        new Column<>("reference", Line::reference),
                        new Column<>("amount", line -> new Money(line.amount(), currency)),
                        new Column<>("balance", line -> new Money(line.balance(), currency)),
                        new Column<>("currency", line -> currency),
                        new Column<>("payment_id", Line::paymentId)));
    }

    private Report read(String id, int offset) {
        return api.at("customers", id, "statement")
                .with("currency", ownAccounts.currencyOr(frame.query("currency")))
                .with("from", NumberInput.day("from", frame.query("from")))
                .with("to", NumberInput.day("to", frame.query("to")))
                .with("offset", offset)
                .get(Report.class);
    }
}

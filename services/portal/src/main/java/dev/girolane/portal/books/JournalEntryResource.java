package dev.girolane.portal.books;

import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.ledger.JournalEntryView.Line;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.statement.Author;
import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.Listing;
import dev.girolane.portal.api.Refused;
import dev.girolane.portal.bank.CollectionAccount;
import dev.girolane.portal.page.Formats;
import dev.girolane.portal.page.Pages;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.util.Currency;
import java.util.List;

@Path("/portal/journal-entries")
public class JournalEntryResource {
    private final Api api;
    private final Pages pages;
    private final Form form;

    record NewEntry(Currency currency, String reason, List<Line> lines, boolean allowNegativeBalance) {}

    public record Entry(Currency currency, String reason, List<Line> lines, Author author, Instant createdAt) {
        public long amount() {
            return debits().stream().mapToLong(Line::amount).sum();
        }

        public List<Line> debits() {
            return lines.stream().filter(line -> line.amount() > 0).toList();
        }

        /** With the amounts that they gained, which are positive. */
        public List<Line> credits() {
            return lines.stream()
                    .filter(line -> line.amount() < 0)
                    .map(line -> new Line(
                            line.ledgerAccount(), line.accountId(), line.collectionAccountId(), -line.amount()))
                    .toList();
        }
    }

    @CheckedTemplate(basePath = "books")
    static class Templates {
        static native TemplateInstance journalEntries(Listing<Entry> page, List<CollectionAccount> accounts);
    }

    JournalEntryResource(Api api, Pages pages, Form form) {
        this.api = api;
        this.pages = pages;
        this.form = form;
    }

    @GET
    public Response list() {
        return pages.show(
                Templates.journalEntries(api.at("journal-entries").page(Entry.class), CollectionAccount.all(api)));
    }

    @POST
    public Response create() {
        Currency currency = form.currency();
        long amount = form.amount("amount", currency);
        if (amount <= 0) {
            throw Refused.invalid("amount must be more than 0.");
        }
        List<Line> lines = List.of(line("from", amount), line("to", -amount));
        api.at("journal-entries")
                .post(new NewEntry(currency, form.text("reason"), lines, form.isTicked("allow_negative_balance")));
        return pages.done("/journal-entries", Formats.money(amount, currency) + " is moved.");
    }

    /** The choice is {@code available}, {@code fees}, or the id of the collection account whose operator funds are meant. */
    private Line line(String side, long amount) {
        String choice = form.text(side);
        String owner = side + "_account";
        if (choice.equals("available")) {
            return new Line(LedgerAccount.AVAILABLE, new AccountId(form.text(owner)), null, amount);
        }
        if (form.optional(owner) != null) {
            throw Refused.invalid(owner + " goes only with an account's balance.");
        }
        return choice.equals("fees")
                ? new Line(LedgerAccount.FEES, null, null, amount)
                : new Line(LedgerAccount.OPERATOR_FUNDS, null, new CollectionAccountId(choice), amount);
    }
}

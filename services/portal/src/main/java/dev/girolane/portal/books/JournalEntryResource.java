package dev.girolane.portal.books;

import static dev.girolane.portal.language.Phrases.say;

import dev.girolane.model.account.AccountView;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.ledger.JournalEntryView.Line;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.statement.Author;
import dev.girolane.money.Money;
import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Flaw;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.Listing;
import dev.girolane.portal.api.Refused;
import dev.girolane.portal.bank.CollectionAccount;
import dev.girolane.portal.export.Column;
import dev.girolane.portal.export.Exports;
import dev.girolane.portal.page.Formats;
import dev.girolane.portal.page.Names;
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
    private final Exports exports;
    private final Names names;

    record NewEntry(Currency currency, String reason, List<Line> lines, boolean allowNegativeBalance) {}

    public record Entry(
            String id, Currency currency, String reason, List<Line> lines, Author author, Instant createdAt) {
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
        static native TemplateInstance journalEntries(
                Listing<Entry> page, List<CollectionAccount> accounts, List<AccountView> owners);
    }

    JournalEntryResource(Api api, Pages pages, Form form, Exports exports, Names names) {
        this.exports = exports;
        this.names = names;
        this.api = api;
        this.pages = pages;
        this.form = form;
    }

    @GET
    public Response list() {
        return pages.show(Templates.journalEntries(
                api.at("journal-entries").page(Entry.class),
                CollectionAccount.all(api),
                api.shared("accounts").all(AccountView.class)));
    }

    @GET
    @Path("/export.csv")
    public Response export() {
        return exports.of(
                "journal-entries",
                new Exports.Source<>(api.at("journal-entries"), Entry.class, "je"),
                List.of(
                        new Column<>("id", Entry::id),
                        new Column<>("created_at", Entry::createdAt),
                        new Column<>("amount", entry -> new Money(entry.amount(), entry.currency())),
                        new Column<>("currency", Entry::currency),
                        new Column<>("from", entry -> named(entry.debits())),
                        new Column<>("to", entry -> named(entry.credits())),
                        new Column<>("reason", Entry::reason),
                        new Column<>("author", entry -> names.author(entry.author()))));
    }

    private String named(List<Line> lines) {
        return Formats.joined(lines.stream()
                .map(line ->
                        line.accountId() == null ? Formats.words(line.ledgerAccount()) : names.of(line.accountId()))
                .toList());
    }

    @POST
    public Response create() {
        Currency currency = form.currency();
        long amount = form.amount("amount", currency);
        if (amount <= 0) {
            throw Refused.of(new Flaw("amount", Flaw.Kind.TOO_SMALL, 1L, null, null));
        }
        List<Line> lines = List.of(line("from", amount), line("to", -amount));
        api.at("journal-entries")
                .post(new NewEntry(currency, form.text("reason"), lines, form.isTicked("allow_negative_balance")));
        return pages.done("/journal-entries", say("money_moved", Formats.money(amount, currency)));
    }

    /** The choice is {@code available}, {@code fees}, or the id of the collection account whose operator funds are meant. */
    private Line line(String side, long amount) {
        String choice = form.text(side);
        String owner = side + "_account";
        if (choice.equals("available")) {
            return new Line(LedgerAccount.AVAILABLE, new AccountId(form.text(owner)), null, amount);
        }
        if (form.optional(owner) != null) {
            throw Refused.because(422, "only_with_a_balance", Formats.field(owner));
        }
        return choice.equals("fees")
                ? new Line(LedgerAccount.FEES, null, null, amount)
                : new Line(LedgerAccount.OPERATOR_FUNDS, null, new CollectionAccountId(choice), amount);
    }
}

package dev.girolane.portal.bank;

import static dev.girolane.portal.language.Phrases.say;

import dev.girolane.money.Iban;
import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.NumberInput;
import dev.girolane.portal.page.Pages;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.Currency;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** Plays the payers and the banks around an own account at the sandbox bank. */
@Path("/portal/collection-accounts/sandbox")
public class SandboxBankResource {
    private static final int MOST_SHOWN = 50;

    private final Api api;
    private final Pages pages;
    private final Form form;

    public record Entry(
            long number,
            LocalDate bookingDate,
            long amount,
            @Nullable String counterpartyName,
            @Nullable String counterpartyIban,
            @Nullable String remittance,
            @Nullable String bankTransactionCode) {
        /** A return or a reversal cannot be undone in its turn. */
        public boolean isUndoing() {
            return bankTransactionCode != null && bankTransactionCode.matches(".*-(RRTN|RPCR)");
        }
    }

    public record AtTheBank(long balance, List<Entry> entries) {
        public List<Entry> latest() {
            return entries.stream()
                    .sorted(Comparator.comparingLong(Entry::number).reversed())
                    .limit(MOST_SHOWN)
                    .toList();
        }
    }

    record Transfer(
            long amount,
            Currency currency,
            Iban creditorIban,
            String remittance,
            String debtorName,
            @Nullable String debtorIban) {}

    record Undoing(Iban iban, @Nullable Integer entryNumber) {}

    @CheckedTemplate(basePath = "bank")
    static class Templates {
        static native TemplateInstance sandbox(CollectionAccount account, AtTheBank bank);
    }

    SandboxBankResource(Api api, Pages pages, Form form) {
        this.api = api;
        this.pages = pages;
        this.form = form;
    }

    @GET
    @Path("/{id}")
    public Response show(@RestPath String id) {
        CollectionAccount account = account(id);
        return pages.show(Templates.sandbox(
                account,
                api.at("sandbox", "bank-accounts", account.iban().value()).get(AtTheBank.class)));
    }

    @GET
    @Path("/{id}/statement.xml")
    public Response downloadStatement(@RestPath String id) {
        Iban iban = account(id).iban();
        return pages.file(
                iban.value() + ".xml",
                "application/xml",
                api.at("sandbox", "bank-accounts", iban.value(), "statement").download("application/xml"));
    }

    @POST
    @Path("/{id}/transfer")
    public Response transfer(@RestPath String id) {
        CollectionAccount account = account(id);
        api.at("sandbox", "transfers")
                .post(new Transfer(
                        form.amount("amount", account.currency()),
                        account.currency(),
                        account.iban(),
                        form.text("text"),
                        form.text("name"),
                        form.optional("debtor_iban")));
        return pages.done("/collection-accounts/sandbox/" + id, say("bank_has_booked_it"));
    }

    @POST
    @Path("/{id}/{kind: returns|reversals}")
    public Response undo(@RestPath String id, @RestPath String kind) {
        Undoing entry = new Undoing(account(id).iban(), NumberInput.wholeNumber("entry", form.text("entry")));
        api.at("sandbox", kind).post(entry);
        return pages.done("/collection-accounts/sandbox/" + id, say("bank_has_booked_it"));
    }

    private CollectionAccount account(String id) {
        return api.at("collection-accounts", id).get(CollectionAccount.class);
    }
}

package dev.girolane.portal.debit;

import static dev.girolane.portal.language.Phrases.say;

import dev.girolane.model.feed.CollectionAccountStatus;
import dev.girolane.money.Iban;
import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.Listing;
import dev.girolane.portal.language.Display;
import dev.girolane.portal.page.Frame;
import dev.girolane.portal.page.Pages;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.LocalDate;
import java.util.Currency;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** The overview of direct debits: what waits, the batches, how many came back, and the rules. */
@Path("/portal/debits")
public class DebitResource {
    private static final int MOST_DAYS_AHEAD = 14;

    private final Api api;
    private final Pages pages;
    private final Form form;
    private final Frame frame;
    private final Display display;

    public record Creditor(
            String id,
            Iban iban,
            Currency currency,
            CollectionAccountStatus status,
            @Nullable String creditorId,
            String debitCutOff,
            String debitFormat) {}

    public record Waiting(
            String collectionAccountId, String scheme, LocalDate collectionDate, long count, long amount) {
        public Currency currency() {
            return Currency.getInstance("EUR");
        }
    }

    public record Settings(int noticeDays, int retries, int retryAfterDays, boolean onOperatorAccount) {}

    public record Rate(
            String accountId,
            long debits,
            long rejected,
            long returned,
            int returnBasisPoints,
            int disputeBasisPoints,
            boolean high) {}

    /** @param horizon the last day whose debits a bank takes now */
    public record Overview(
            List<Creditor> creditors,
            List<Waiting> waiting,
            LocalDate horizon,
            Listing<DebitBatch> batches,
            List<Rate> rates,
            Settings settings) {}

    record CreditorChange(String creditorId, String debitCutOff, String debitFormat) {}

    record Rules(
            @Nullable Integer noticeDays,
            @Nullable Integer retries,
            @Nullable Integer retryAfterDays) {}

    record Leave(boolean onOperatorAccount) {}

    @CheckedTemplate(basePath = "debit")
    static class Templates {
        static native TemplateInstance overview(Overview debits);
    }

    DebitResource(Api api, Pages pages, Form form, Frame frame, Display display) {
        this.api = api;
        this.pages = pages;
        this.form = form;
        this.frame = frame;
        this.display = display;
    }

    @GET
    public Response show() {
        List<Creditor> creditors = api
                .at("collection-accounts")
                .with("account_id", frame.isOperator() ? null : frame.accountId())
                .all(Creditor.class)
                .stream()
                .filter(account -> account.status() == CollectionAccountStatus.VERIFIED
                        && account.currency().getCurrencyCode().equals("EUR"))
                .toList();
        List<Waiting> waiting = api.at("debit-batches", "waiting").all(Waiting.class).stream()
                .filter(day ->
                        creditors.stream().anyMatch(account -> account.id().equals(day.collectionAccountId())))
                .toList();
        return pages.show(Templates.overview(new Overview(
                creditors,
                waiting,
                display.today().plusDays(MOST_DAYS_AHEAD),
                api.at("debit-batches").page(DebitBatch.class),
                api.at("reports", "debit-returns").all(Rate.class),
                api.at("debit-settings").get(Settings.class))));
    }

    @POST
    @Path("/creditors/{id}")
    public Response changeCreditor(@RestPath String id) {
        api.at("collection-accounts", id)
                .patch(new CreditorChange(
                        form.text("creditor_id"), form.text("debit_cut_off"), form.text("debit_format")));
        return pages.done("/debits", say("account_changed"));
    }

    @POST
    @Path("/rules")
    public Response changeRules() {
        api.at("debit-settings")
                .patch(new Rules(form.number("notice_days"), form.number("retries"), form.number("retry_after_days")));
        return pages.done("/debits", say("debit_rules_saved"));
    }

    @POST
    @Path("/{verb: allow|forbid}")
    public Response changeLeave(@RestPath String verb) {
        api.at("debit-settings").patch(new Leave(verb.equals("allow")));
        return pages.done("/debits", say("debit_rules_saved"));
    }
}

package dev.girolane.portal.books;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.Listing;
import dev.girolane.portal.api.Refused;
import dev.girolane.portal.page.Formats;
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
import java.util.stream.Collectors;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/portal/unmatched")
public class UnmatchedResource {
    private final Api api;
    private final Pages pages;
    private final Form form;

    public record Suggestion(String paymentId, String accountId, long outstanding, List<String> reasons) {
        public String why() {
            return reasons.stream().map(reason -> reason.replace('_', ' ')).collect(Collectors.joining(", "));
        }
    }

    public record Assignment(
            @Nullable String paymentId,
            @Nullable String outboundId,
            @Nullable String ledgerAccount) {
        public String target() {
            return requireNonNullElse(paymentId, requireNonNullElse(outboundId, Formats.words(ledgerAccount)));
        }
    }

    public record Entry(
            String id,
            String status,
            LocalDate bookingDate,
            long amount,
            Currency currency,
            String remittance,
            @Nullable String structuredReference,
            @Nullable String counterpartyName,
            @Nullable String counterpartyIban,
            boolean stopsSending,
            List<Suggestion> suggestions,
            @Nullable Assignment assignment) {
        public List<Suggestion> best() {
            return suggestions.stream().limit(3).toList();
        }

        public boolean isCredit() {
            return amount > 0;
        }
    }

    record Target(
            @Nullable String paymentId,
            @Nullable String refundId,
            @Nullable String payoutId,
            @Nullable String ledgerAccount,
            @Nullable String accountId) {
        /** An id's prefix says what it is. */
        static Target of(String typed) {
            return switch (typed.replaceFirst("_[0-9a-z]{31}$", "_")) {
                case "pay_" -> new Target(typed, null, null, null, null);
                case "re_" -> new Target(null, typed, null, null, null);
                case "po_" -> new Target(null, null, typed, null, null);
                case "acct_" -> new Target(null, null, null, "available", typed);
                case "operator_funds", "fees" -> new Target(null, null, null, typed, null);
                default -> throw Refused.invalid("Give the id of a payment, a refund, a payout or an account.");
            };
        }
    }

    @CheckedTemplate(basePath = "books")
    static class Templates {
        static native TemplateInstance unmatched(Listing<Entry> page);
    }

    UnmatchedResource(Api api, Pages pages, Form form) {
        this.api = api;
        this.pages = pages;
        this.form = form;
    }

    @GET
    public Response list() {
        return pages.show(Templates.unmatched(
                api.at("unmatched-entries").passing("status").page(Entry.class)));
    }

    @POST
    @Path("/{id}/assign")
    public Response assign(@RestPath String id) {
        api.at("unmatched-entries", id, "assign")
                .post(Target.of(form.isTicked("ledger_account") ? form.text("ledger_account") : form.text("target")));
        return pages.done("/unmatched", "The entry is assigned. You can undo that among the assigned entries.");
    }

    @POST
    @Path("/{id}/{verb: unassign|return}")
    public Response change(@RestPath String id, @RestPath String verb) {
        api.at("unmatched-entries", id, verb).post();
        return pages.done(
                "/unmatched", verb.equals("return") ? "The money is being sent back." : "The assignment is undone.");
    }
}

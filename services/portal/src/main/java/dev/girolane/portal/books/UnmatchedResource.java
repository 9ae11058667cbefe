package dev.girolane.portal.books;

import dev.girolane.model.outbound.OutboundStatus;
import dev.girolane.model.outbound.RefundView;
import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.Listing;
import dev.girolane.portal.api.Refused;
import dev.girolane.portal.page.Formats;
import dev.girolane.portal.page.Pages;
import dev.girolane.portal.payment.Allocation;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.LocalDate;
import java.util.Currency;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/portal/unmatched")
public class UnmatchedResource {
    private static final int SPLIT_ROWS = 4;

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
            @Nullable String ledgerAccount,
            @Nullable String creditId,
            @Nullable String note) {
        public String target() {
            return Stream.of(paymentId, outboundId, creditId)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(ledgerAccount == null ? "Several payments" : Formats.words(ledgerAccount));
        }
    }

    public record Reversible(String creditId, LocalDate bookingDate, List<Allocation> allocations) {}

    record Part(String paymentId, long amount) {}

    record Split(List<Part> allocations, @Nullable String note) {}

    record Outcome(long amountOpen, Currency currency, List<RefundView> refunds) {
        /** What the operator might not expect. */
        String more() {
            long back = refunds.stream()
                    .filter(refund -> refund.status() == OutboundStatus.PENDING)
                    .mapToLong(RefundView::amount)
                    .sum();
            return (back == 0 ? "" : " " + Formats.money(back, currency) + " is too much, and goes back to the payer.")
                    + (amountOpen == 0 ? "" : " " + Formats.money(amountOpen, currency) + " is still open.");
        }
    }

    public record Entry(
            String id,
            String status,
            LocalDate bookingDate,
            long amount,
            long amountOpen,
            Currency currency,
            String remittance,
            @Nullable String seriesId,
            List<Allocation> allocations,
            List<Reversible> reversibleCredits,
            @Nullable String structuredReference,
            @Nullable String counterpartyName,
            @Nullable String counterpartyIban,
            boolean stopsSending,
            List<Suggestion> suggestions,
            @Nullable Assignment assignment) {
        public List<Suggestion> best() {
            return suggestions.stream().limit(3).toList();
        }

        public boolean isSplit() {
            return allocations.size() > 1;
        }

        public List<Integer> rows() {
            return IntStream.rangeClosed(1, SPLIT_ROWS).boxed().toList();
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
            @Nullable String accountId,
            @Nullable String creditId) {
        /** An id's prefix says what it is. */
        static Target of(String typed) {
            return switch (typed.replaceFirst("_[0-9a-z]{31}$", "_")) {
                case "pay_" -> new Target(typed, null, null, null, null, null);
                case "re_" -> new Target(null, typed, null, null, null, null);
                case "po_" -> new Target(null, null, typed, null, null, null);
                case "acct_" -> new Target(null, null, null, "available", typed, null);
                case "crd_" -> new Target(null, null, null, null, null, typed);
                case "operator_funds", "fees" -> new Target(null, null, null, typed, null, null);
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
        return assign(
                id, Target.of(form.isTicked("ledger_account") ? form.text("ledger_account") : form.text("target")));
    }

    @POST
    @Path("/{id}/split")
    public Response split(@RestPath String id) {
        List<Part> parts = IntStream.rangeClosed(1, SPLIT_ROWS)
                .filter(row -> form.optional("payment" + row) != null || form.optional("amount" + row) != null)
                .mapToObj(row -> new Part(form.text("payment" + row), form.amount("amount" + row, form.currency())))
                .toList();
        if (parts.isEmpty()) {
            throw Refused.invalid("Give at least one payment and its amount.");
        }
        return assign(id, new Split(parts, form.optional("note")));
    }

    private Response assign(String id, Record request) {
        Outcome outcome = api.at("unmatched-entries", id, "assign").post(request, Outcome.class);
        return pages.done("/unmatched", "The entry is assigned." + outcome.more() + " You can undo that.");
    }

    @POST
    @Path("/{id}/{verb: unassign|return}")
    public Response change(@RestPath String id, @RestPath String verb) {
        api.at("unmatched-entries", id, verb).post();
        return pages.done(
                "/unmatched", verb.equals("return") ? "The money is being sent back." : "The assignment is undone.");
    }
}

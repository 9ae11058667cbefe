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
import org.jilt.Builder;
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
            @Nullable String batchId,
            @Nullable String note) {
        public String target() {
            return Stream.of(paymentId, outboundId, creditId, batchId)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(ledgerAccount == null ? "Several payments" : Formats.words(ledgerAccount));
        }
    }

    public record Reversible(String creditId, LocalDate bookingDate, List<Allocation> allocations) {}

    record Part(String paymentId, long amount) {}

    record Split(List<Part> allocations, @Nullable String note) {}

    record Outcome(long amountOpen, Currency currency, List<RefundView> refunds) {
        long sentBack() {
            return refunds.stream()
                    .filter(refund -> refund.status() == OutboundStatus.PENDING && refund.version() == 1)
                    .mapToLong(RefundView::amount)
                    .sum();
        }

        /** What the operator might not expect. */
        String more() {
            long back = sentBack();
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

    @Builder
    record Target(
            @Nullable String paymentId,
            @Nullable String refundId,
            @Nullable String payoutId,
            @Nullable String ledgerAccount,
            @Nullable String accountId,
            @Nullable String creditId,
            @Nullable String batchId,
            @Nullable Long difference,
            @Nullable String note) {}

    @CheckedTemplate(basePath = "books")
    static class Templates {
        static native TemplateInstance unmatched(Listing<Entry> page);

        static native TemplateInstance confirmRefund(long amount, Currency currency);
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
        String typed = form.isTicked("ledger_account") ? form.text("ledger_account") : form.text("target");
        return assign(
                id,
                target(typed)
                        .difference(
                                form.isTicked("difference") ? form.optionalAmount("difference", form.currency()) : null)
                        .note(form.optional("note"))
                        .build());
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

    /** An id's prefix says what it is. */
    private static TargetBuilder target(String typed) {
        TargetBuilder target = TargetBuilder.target();
        return switch (typed.replaceFirst("_[0-9a-z]{31}$", "_")) {
            case "pay_" -> target.paymentId(typed);
            case "re_" -> target.refundId(typed);
            case "po_" -> target.payoutId(typed);
            case "bat_" -> target.batchId(typed);
            case "acct_" -> target.ledgerAccount("available").accountId(typed);
            case "crd_" -> target.creditId(typed);
            case "operator_funds", "fees" -> target.ledgerAccount(typed);
            default -> throw Refused.invalid("Give the id of a payment, a refund, a payout, a batch or an account.");
        };
    }

    /** An assignment can be undone, but not a refund that it causes, so the user is asked about that first. */
    private Response assign(String id, Record request) {
        if (pages.isPartial()) {
            Outcome preview = api.at("unmatched-entries", id, "assign")
                    .with("dry_run", true)
                    .post(request, Outcome.class);
            if (preview.sentBack() > 0 && !form.verbatim("agreed").equals(Long.toString(preview.sentBack()))) {
                return pages.show(Templates.confirmRefund(preview.sentBack(), preview.currency()));
            }
        }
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

package dev.girolane.portal.books;

import static dev.girolane.portal.language.Phrases.say;

import dev.girolane.model.outbound.OutboundStatus;
import dev.girolane.model.outbound.RefundView;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.money.Money;
import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Flaw;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.Listing;
import dev.girolane.portal.api.Refused;
import dev.girolane.portal.export.Column;
import dev.girolane.portal.export.Exports;
import dev.girolane.portal.page.Formats;
import dev.girolane.portal.page.Names;
import dev.girolane.portal.page.Pages;
import dev.girolane.portal.payment.Allocation;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Currency;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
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
    private final Exports exports;
    private final Names names;

    public record Suggestion(
            String paymentId,
            String accountId,
            long outstanding,
            List<String> reasons,
            String status,
            @Nullable String reference,
            @Nullable String description,
            PaymentView.@Nullable Customer customer,
            Instant createdAt) {
        /** What the merchant and its customer know the payment by. */
        public String label() {
            return Formats.joined(Stream.of(
                            reference,
                            description,
                            customer == null ? null : customer.name(),
                            customer == null ? null : customer.email())
                    .filter(Objects::nonNull)
                    .toList());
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
                    .orElse(ledgerAccount == null ? say("several_payments") : Formats.words(ledgerAccount));
        }
    }

    public record Reversible(String creditId, LocalDate bookingDate, List<Allocation> allocations) {}

    record Part(String paymentId, long amount) {}

    record Split(List<Part> allocations, @Nullable String note) {}

    record Outcome(long amountOpen, Currency currency, List<RefundView> refunds) {
        long sentBack() {
            return started().mapToLong(RefundView::amount).sum();
        }

        /** What the operator might not expect. */
        Stream<String> more() {
            return Stream.of(
                            Stream.of(sentBack())
                                    .filter(back -> back > 0)
                                    .map(back -> say("excess_refunded", Formats.money(back, currency))),
                            hindrances(),
                            Stream.of(amountOpen)
                                    .filter(open -> open != 0)
                                    .map(open -> say("still_open", Formats.money(open, currency))))
                    .flatMap(Function.identity());
        }

        /** Why money that is to go back has not left. */
        Stream<String> hindrances() {
            return started()
                    .map(RefundView::waitingFor)
                    .filter(Objects::nonNull)
                    .distinct()
                    .map(waitingFor -> say("refund_has_not_left", Formats.waiting(waitingFor)));
        }

        private Stream<RefundView> started() {
            return refunds.stream()
                    .filter(refund -> refund.status() == OutboundStatus.PENDING && refund.version() == 1);
        }
    }

    public record Entry(
            String id,
            String collectionAccountId,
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
        static native TemplateInstance unmatched(Listing<Entry> page, Map<String, RefundView> returns);

        static native TemplateInstance confirmRefund(long amount, Currency currency);
    }

    UnmatchedResource(Api api, Pages pages, Form form, Exports exports, Names names) {
        this.exports = exports;
        this.names = names;
        this.api = api;
        this.pages = pages;
        this.form = form;
    }

    @GET
    public Response list() {
        Listing<Entry> page = api.at("unmatched-entries").passing("status").page(Entry.class);
        // An entry is "returned" as soon as its refund is made, which may be long before that leaves.
        Map<String, RefundView> returns = new HashMap<>();
        for (Entry entry : page.data()) {
            String refund = entry.status().equals("returned") && entry.assignment() != null
                    ? entry.assignment().outboundId()
                    : null;
            if (refund != null) {
                returns.put(entry.id(), api.at("refunds", refund).get(RefundView.class));
            }
        }
        return pages.show(Templates.unmatched(page, returns));
    }

    @GET
    @Path("/export.csv")
    public Response export() {
        return exports.of(
                "unmatched-entries",
                new Exports.Source<>(api.at("unmatched-entries").passing("status"), Entry.class, "une"),
                List.of(
                        new Column<>("id", Entry::id),
                        new Column<>("booking_date", Entry::bookingDate),
                        new Column<>("collection_account_id", entry -> names.of(entry.collectionAccountId())),
                        new Column<>("amount", entry -> new Money(entry.amount(), entry.currency())),
                        new Column<>("amount_open", entry -> new Money(entry.amountOpen(), entry.currency())),
                        new Column<>("currency", Entry::currency),
                        new Column<>("name", Entry::counterpartyName),
                        new Column<>("iban", Entry::counterpartyIban),
                        new Column<>("text", Entry::remittance),
                        new Column<>("status", entry -> Formats.words(entry.status()))));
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
            throw Refused.because(422, "no_part");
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
            default -> throw Refused.field("target", Flaw.Kind.INVALID);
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
        return pages.done(
                "/unmatched",
                Stream.concat(Stream.of(say("entry_assigned")), outcome.more()).collect(Collectors.joining(" ")));
    }

    @POST
    @Path("/{id}/unassign")
    public Response unassign(@RestPath String id) {
        api.at("unmatched-entries", id, "unassign").post();
        return pages.done("/unmatched", say("assignment_undone"));
    }

    /** A refund that waits for something leads to the page on which that is given. */
    @POST
    @Path("/{id}/return")
    public Response sendBack(@RestPath String id) {
        Optional<String> hindrance = api.at("unmatched-entries", id, "return")
                .post(Outcome.class)
                .hindrances()
                .findFirst();
        return hindrance.isPresent()
                ? pages.done("/refunds?status=pending", hindrance.get())
                : pages.done("/unmatched", say("being_sent_back"));
    }
}

package dev.girolane.portal.books;

import static dev.girolane.portal.language.Phrases.say;

import dev.girolane.model.outbound.RefundView;
import dev.girolane.money.Money;
import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Flaw;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.Listing;
import dev.girolane.portal.api.Refused;
import dev.girolane.portal.api.Route;
import dev.girolane.portal.export.Column;
import dev.girolane.portal.export.Exports;
import dev.girolane.portal.page.CustomerChoice;
import dev.girolane.portal.page.Formats;
import dev.girolane.portal.page.Names;
import dev.girolane.portal.page.OwnAccounts;
import dev.girolane.portal.page.Pages;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jboss.resteasy.reactive.RestPath;
import org.jilt.Builder;
import org.jspecify.annotations.Nullable;

@Path("/portal/unmatched")
public class UnmatchedResource {
    private final Api api;
    private final Pages pages;
    private final Form form;
    private final Exports exports;
    private final Names names;
    private final AssignEntry assign;
    private final CustomerChoice customer;
    private final OwnAccounts ownAccounts;

    @Builder
    record Target(
            @Nullable String paymentId,
            @Nullable String customerId,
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
        static native TemplateInstance unmatched(Listing<UnmatchedEntry> page, Map<String, RefundView> returns);
    }

    UnmatchedResource(
            Api api,
            Pages pages,
            Form form,
            Exports exports,
            Names names,
            AssignEntry assign,
            CustomerChoice customer,
            OwnAccounts ownAccounts) {
        this.api = api;
        this.pages = pages;
        this.form = form;
        this.exports = exports;
        this.names = names;
        this.assign = assign;
        this.customer = customer;
        this.ownAccounts = ownAccounts;
    }

    @GET
    public Response list() {
        Listing<UnmatchedEntry> page = filtered().page(UnmatchedEntry.class);
        // An entry is "returned" as soon as its refund is made, which may be long before that leaves.
        Map<String, RefundView> returns = new HashMap<>();
        for (UnmatchedEntry entry : page.data()) {
            String refund = entry.status().equals("returned") && entry.assignment() != null
                    ? entry.assignment().outboundId()
                    : null;
            if (refund != null) {
                // The operator still sees its own entries while it works in a merchant's account, and their refunds are
                // its own.
                Route route = api.at("refunds", refund);
                returns.put(
                        entry.id(),
                        (ownAccounts.holds(entry.collectionAccountId()) ? route : route.as(null))
                                .get(RefundView.class));
            }
        }
        return pages.show(Templates.unmatched(page, returns));
    }

    @GET
    @Path("/export.csv")
    public Response export() {
        return exports.of(
                "unmatched-entries",
                new Exports.Source<>(filtered(), UnmatchedEntry.class, "une"),
                List.of(
                        new Column<>("id", UnmatchedEntry::id),
                        new Column<>("booking_date", UnmatchedEntry::bookingDate),
                        new Column<>("collection_account_id", entry -> names.of(entry.collectionAccountId())),
                        new Column<>("amount", entry -> new Money(entry.amount(), entry.currency())),
                        new Column<>("amount_open", entry -> new Money(entry.amountOpen(), entry.currency())),
                        new Column<>("currency", UnmatchedEntry::currency),
                        new Column<>("name", UnmatchedEntry::counterpartyName),
                        new Column<>("iban", UnmatchedEntry::counterpartyIban),
                        new Column<>("text", UnmatchedEntry::remittance),
                        new Column<>("status", entry -> Formats.words(entry.status()))));
    }

    @POST
    @Path("/{id}/assign")
    public Response assign(@RestPath String id) {
        String typed = form.isTicked("ledger_account") ? form.text("ledger_account") : form.text("target");
        return assign.to(
                id,
                target(typed)
                        .difference(
                                form.isTicked("difference") ? form.optionalAmount("difference", form.currency()) : null)
                        .note(form.optional("note"))
                        .build());
    }

    @POST
    @Path("/{id}/customer")
    public Response assignToCustomer(@RestPath String id) {
        return assign.to(
                id, TargetBuilder.target().customerId(customer.required()).build());
    }

    @POST
    @Path("/{id}/split")
    public Response split(@RestPath String id) {
        List<AssignEntry.Part> parts = IntStream.rangeClosed(1, UnmatchedEntry.SPLIT_ROWS)
                .filter(row -> form.optional("payment" + row) != null || form.optional("amount" + row) != null)
                .mapToObj(row ->
                        new AssignEntry.Part(form.text("payment" + row), form.amount("amount" + row, form.currency())))
                .toList();
        if (parts.isEmpty()) {
            throw Refused.because(422, "no_part");
        }
        return assign.to(id, new AssignEntry.Split(parts, null, form.optional("note")));
    }

    @POST
    @Path("/{id}/unassign")
    public Response unassign(@RestPath String id) {
        api.at("unmatched-entries", id, "unassign").post();
        return pages.doneInPlace("/unmatched", say("assignment_undone"));
    }

    /** A refund that waits for something leads to the page on which that is given. */
    @POST
    @Path("/{id}/return")
    public Response sendBack(@RestPath String id) {
        Optional<String> hindrance = api.at("unmatched-entries", id, "return")
                .post(AssignEntry.Outcome.class)
                .hindrances(ownAccounts::waiting)
                .findFirst();
        return hindrance.isPresent()
                ? pages.done("/refunds?status=pending", hindrance.get())
                : pages.doneInPlace("/unmatched", say("being_sent_back"));
    }

    /** An id's prefix says what it is. */
    private static TargetBuilder target(String typed) {
        TargetBuilder target = TargetBuilder.target();
        return switch (typed.replaceFirst("_[0-9a-z]{31}$", "_")) {
            case "pay_" -> target.paymentId(typed);
            case "cus_" -> target.customerId(typed);
            case "re_" -> target.refundId(typed);
            case "po_" -> target.payoutId(typed);
            case "bat_" -> target.batchId(typed);
            case "acct_" -> target.ledgerAccount("available").accountId(typed);
            case "crd_" -> target.creditId(typed);
            case "operator_funds", "fees", "own_funds" -> target.ledgerAccount(typed);
            default -> throw Refused.field("target", Flaw.Kind.INVALID);
        };
    }

    private Route filtered() {
        return api.at("unmatched-entries").passing("status", "customer_id", "collection_account_id");
    }
}

package dev.girolane.portal.books;

import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.NumberInput;
import dev.girolane.portal.api.Refused;
import dev.girolane.portal.page.CustomerChoice;
import dev.girolane.portal.page.Frame;
import dev.girolane.portal.page.Pages;
import dev.girolane.portal.payment.OpenItem;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;

/** Shares a transfer among one customer's open items. What is left becomes that customer's credit. */
@Path("/portal/unmatched/share")
public class SplitResource {
    private final Api api;
    private final Pages pages;
    private final Form form;
    private final Frame frame;
    private final CustomerChoice customers;
    private final AssignEntry assign;

    @CheckedTemplate(basePath = "books")
    static class Templates {
        static native TemplateInstance whose(UnmatchedEntry entry, List<CustomerChoice.Candidate> found);

        static native TemplateInstance share(UnmatchedEntry entry, String customerId, Shares shares);
    }

    SplitResource(Api api, Pages pages, Form form, Frame frame, CustomerChoice customers, AssignEntry assign) {
        this.api = api;
        this.pages = pages;
        this.form = form;
        this.frame = frame;
        this.customers = customers;
        this.assign = assign;
    }

    @GET
    @Path("/{id}")
    public Response chooseCustomer(@RestPath String id) {
        UnmatchedEntry entry = entry(id);
        String search = frame.query("search");
        List<CustomerChoice.Candidate> found = search.isEmpty()
                ? entry.customerSuggestions().stream()
                        .map(one -> new CustomerChoice.Candidate(one.customerId(), one.name(), one.reference(), null))
                        .toList()
                : customers.find(search);
        return found.size() == 1 && !search.isEmpty()
                ? pages.go("/portal/unmatched/share/" + id + "/" + found.get(0).id())
                : pages.show(Templates.whose(entry, found));
    }

    @GET
    @Path("/{id}/{customer}")
    public Response show(@RestPath String id, @RestPath String customer) {
        UnmatchedEntry entry = entry(id);
        List<OpenItem> items = api.at("customers", customer, "open-items").all(OpenItem.class).stream()
                .filter(item -> entry.collectionAccountId().equals(item.collectionAccountId()))
                .toList();
        return pages.show(Templates.share(
                entry, customer, Shares.propose(Math.max(0, entry.amountOpen()), OpenItem.inOrder(api, items))));
    }

    @POST
    @Path("/{id}")
    public Response share(@RestPath String id) {
        List<AssignEntry.Part> parts = form.filledIds("pay").stream()
                .map(payment -> new AssignEntry.Part(
                        payment, NumberInput.amount("amount", form.text(payment), form.currency())))
                .filter(part -> part.amount() != 0)
                .toList();
        // With no part the API would choose the items itself, which is not what an emptied form says.
        if (parts.isEmpty() && form.isTicked("has_items")) {
            throw Refused.because(422, "no_part");
        }
        return assign.to(
                id,
                new AssignEntry.Split(parts.isEmpty() ? null : parts, form.text("customer_id"), form.optional("note")));
    }

    private UnmatchedEntry entry(String id) {
        return api.at("unmatched-entries", id).get(UnmatchedEntry.class);
    }
}

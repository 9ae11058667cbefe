package dev.girolane.portal.customer;

import static dev.girolane.portal.language.Phrases.say;

import dev.girolane.model.outbound.RefundView;
import dev.girolane.portal.api.AddressFields;
import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.Listing;
import dev.girolane.portal.api.Refused;
import dev.girolane.portal.export.Column;
import dev.girolane.portal.export.Exports;
import dev.girolane.portal.page.CustomerChoice;
import dev.girolane.portal.page.Formats;
import dev.girolane.portal.page.Frame;
import dev.girolane.portal.page.Pages;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.Currency;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/portal/customers")
public class CustomerResource {
    private final Api api;
    private final Pages pages;
    private final Form form;
    private final Frame frame;
    private final Exports exports;
    private final CustomerChoice choice;
    private final ReadDossier dossiers;

    record Details(
            String name,
            @Nullable String reference,
            @Nullable String email,
            @Nullable String phone,
            @Nullable AddressFields address,
            @Nullable String vatId,
            @Nullable String locale) {
        @Override
        public String toString() {
            return "Details[hidden]";
        }
    }

    record NewKnownAccount(String iban) {
        @Override
        public String toString() {
            return "NewKnownAccount[hidden]";
        }
    }

    record Merger(String into) {}

    record NewErasure(String customerId) {}

    record Erasure(boolean hasMore) {}

    record CreditRefund(Currency currency) {}

    record Refunds(List<RefundView> data) {}

    @CheckedTemplate(basePath = "customer")
    static class Templates {
        static native TemplateInstance list(Listing<Customer> page);

        static native TemplateInstance one(Customer customer, Dossier dossier);

        static native TemplateInstance choices(String text, List<CustomerChoice.Candidate> found);
    }

    CustomerResource(
            Api api,
            Pages pages,
            Form form,
            Frame frame,
            Exports exports,
            CustomerChoice choice,
            ReadDossier dossiers) {
        this.api = api;
        this.pages = pages;
        this.form = form;
        this.frame = frame;
        this.exports = exports;
        this.choice = choice;
        this.dossiers = dossiers;
    }

    @GET
    public Response list() {
        return pages.show(Templates.list(api.at("customers").passing("search").page(Customer.class)));
    }

    @GET
    @Path("/choices")
    public Response offer() {
        String text = frame.query("customer");
        return pages.show(Templates.choices(text, choice.find(text)));
    }

    @GET
    @Path("/export.csv")
    public Response export() {
        return exports.of(
                "customers",
                new Exports.Source<>(api.at("customers").passing("search"), Customer.class, "cus"),
                List.of(
                        new Column<>("id", Customer::id),
                        new Column<>("customer_number", Customer::reference),
                        new Column<>("name", Customer::name),
                        new Column<>("email", Customer::email),
                        new Column<>("phone", Customer::phone),
                        new Column<>(
                                "street", customer -> customer.addressOrBlank().street()),
                        new Column<>(
                                "building_number",
                                customer -> customer.addressOrBlank().buildingNumber()),
                        new Column<>(
                                "post_code",
                                customer -> customer.addressOrBlank().postCode()),
                        new Column<>(
                                "town", customer -> customer.addressOrBlank().town()),
                        new Column<>(
                                "country", customer -> customer.addressOrBlank().country()),
                        new Column<>("vat_id", Customer::vatId),
                        new Column<>("created_at", Customer::createdAt)));
    }

    @POST
    public Response create() {
        try {
            Customer customer = api.at("customers").post(details(), Customer.class);
            return pages.done("/customers/" + customer.id(), say("customer_added"));
        } catch (Refused refusal) {
            throw inTheFormsWords(refusal);
        }
    }

    @GET
    @Path("/{id}")
    public Response show(@RestPath String id) {
        Customer customer = api.at("customers", id).get(Customer.class);
        if (customer.mergedInto() != null) {
            return pages.done("/customers/" + customer.mergedInto(), say("was_merged_into_this", customer.shownName()));
        }
        return pages.show(Templates.one(customer, dossiers.of(customer)));
    }

    @POST
    @Path("/{id}")
    public Response save(@RestPath String id) {
        try {
            api.at("customers", id).patchWithNulls(details());
            return pages.done("/customers/" + id, say("customer_saved"));
        } catch (Refused refusal) {
            throw inTheFormsWords(refusal);
        }
    }

    @POST
    @Path("/{id}/known-accounts")
    public Response addKnownAccount(@RestPath String id) {
        api.at("customers", id, "known-accounts").post(new NewKnownAccount(form.text("iban")));
        return pages.done("/customers/" + id, say("known_account_added"));
    }

    @POST
    @Path("/{id}/forget")
    public Response forgetKnownAccount(@RestPath String id) {
        api.at("customers", id, "known-accounts", form.text("iban")).delete();
        return pages.done("/customers/" + id, say("known_account_forgotten"));
    }

    @POST
    @Path("/{id}/refund")
    public Response sendCreditBack(@RestPath String id) {
        Currency currency = form.currency();
        List<RefundView> refunds = api.at("customers", id, "refunds")
                .post(new CreditRefund(currency), Refunds.class)
                .data();
        return pages.done(
                "/refunds",
                say(
                        "refund_accepted",
                        Formats.money(
                                refunds.stream().mapToLong(RefundView::amount).sum(), currency)));
    }

    @POST
    @Path("/{id}/merge")
    public Response merge(@RestPath String id) {
        String into = choice.required();
        api.at("customers", id, "merge").post(new Merger(into));
        return pages.done("/customers/" + into, say("customers_merged"));
    }

    @POST
    @Path("/{id}/erase")
    public Response erase(@RestPath String id) {
        Erasure erasure = api.at("erasures").post(new NewErasure(id), Erasure.class);
        return pages.done("/customers/" + id, erasure.hasMore() ? say("more_to_erase") : say("customer_erased"));
    }

    private Details details() {
        return new Details(
                form.text("name"),
                form.optional("reference"),
                form.optional("email"),
                form.optional("phone"),
                AddressFields.of(form),
                form.optional("vat_id"),
                form.optional("locale"));
    }

    private static Refused inTheFormsWords(Refused refusal) {
        return refusal.renaming("reference", "customer_number").renaming("phone", "customer_phone");
    }
}

package dev.girolane.portal.debit;

import static dev.girolane.portal.language.Phrases.say;
import static java.util.Objects.requireNonNull;

import dev.girolane.model.payment.PaymentView;
import dev.girolane.portal.api.AddressFields;
import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.Listing;
import dev.girolane.portal.api.Refused;
import dev.girolane.portal.api.Route;
import dev.girolane.portal.customer.Customer;
import dev.girolane.portal.export.Column;
import dev.girolane.portal.export.Exports;
import dev.girolane.portal.page.CustomerChoice;
import dev.girolane.portal.page.Formats;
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

@Path("/portal/mandates")
public class MandateResource {
    private static final Currency EUR = Currency.getInstance("EUR");

    private final Api api;
    private final Pages pages;
    private final Form form;
    private final Exports exports;
    private final CustomerChoice customers;

    record NewMandate(
            String customerId,
            String scheme,
            boolean oneOff,
            @Nullable String reference,
            @Nullable String signedOn,
            @Nullable String lastUsedOn,
            @Nullable String holder,
            @Nullable String iban,
            @Nullable String bic,
            @Nullable AddressFields address) {
        @Override
        public String toString() {
            return "NewMandate[hidden]";
        }
    }

    record Amendment(
            String reference,
            String holder,
            String iban,
            @Nullable String bic,
            @Nullable AddressFields address) {
        @Override
        public String toString() {
            return "Amendment[hidden]";
        }
    }

    record NewDebit(
            long amount,
            Currency currency,
            String mandateId,
            @Nullable String reference,
            @Nullable String description,
            @Nullable String dueDate) {}

    @CheckedTemplate(basePath = "debit")
    static class Templates {
        static native TemplateInstance mandates(Listing<Mandate> page);

        static native TemplateInstance mandate(Mandate mandate, boolean canBeMailed, List<PaymentView> payments);
    }

    MandateResource(Api api, Pages pages, Form form, Exports exports, CustomerChoice customers) {
        this.api = api;
        this.pages = pages;
        this.form = form;
        this.exports = exports;
        this.customers = customers;
    }

    @GET
    public Response list() {
        return pages.show(Templates.mandates(filtered().page(Mandate.class)));
    }

    @GET
    @Path("/export.csv")
    public Response export() {
        return exports.of(
                "mandates",
                new Exports.Source<>(filtered(), Mandate.class, "mdt"),
                List.of(
                        new Column<>("id", Mandate::id),
                        new Column<>("status", Mandate::status),
                        new Column<>("mandate_reference", Mandate::reference),
                        new Column<>("scheme", Mandate::scheme),
                        new Column<>("holder", Mandate::holder),
                        new Column<>("iban", Mandate::iban),
                        new Column<>("signed_on", Mandate::signedOn),
                        new Column<>("last_used_on", Mandate::lastUsedOn),
                        new Column<>("customer_id", Mandate::customerId)));
    }

    @POST
    public Response create() {
        NewMandate request = new NewMandate(
                customers.required(),
                form.text("scheme"),
                form.isTicked("one_off"),
                form.optional("reference"),
                form.optional("signed_on"),
                form.optional("last_used_on"),
                form.optional("holder"),
                form.optional("iban"),
                form.optional("bic"),
                AddressFields.of(form));
        try {
            Mandate mandate = api.at("mandates").post(request, Mandate.class);
            return pages.done(
                    "/mandates/" + mandate.id(),
                    mandate.isActive() ? say("mandate_added") : say("mandate_ready_to_sign"));
        } catch (Refused refusal) {
            throw refusal.renaming("reference", "mandate_reference");
        }
    }

    @GET
    @Path("/{id}")
    public Response show(@RestPath String id) {
        Mandate mandate = api.at("mandates", id).get(Mandate.class);
        return pages.show(Templates.mandate(
                mandate,
                mandate.approvalUrl() != null
                        && api.at("customers", mandate.customerId())
                                        .get(Customer.class)
                                        .email()
                                != null,
                api.at("payments").with("mandate_id", id).latest(20, PaymentView.class)));
    }

    @POST
    @Path("/{id}")
    public Response amend(@RestPath String id) {
        // The form sends the account back, which must not undo a change that the payer has made since it was shown.
        if (!form.text("shown_iban")
                .equals(api.at("mandates", id).get(Mandate.class).iban())) {
            throw Refused.because(409, "mandate_changed");
        }
        try {
            api.at("mandates", id)
                    .patch(new Amendment(
                            form.text("reference"),
                            form.text("holder"),
                            form.text("iban"),
                            form.optional("bic"),
                            AddressFields.of(form)));
            return pages.done("/mandates/" + id, say("mandate_amended"));
        } catch (Refused refusal) {
            throw refusal.renaming("reference", "mandate_reference");
        }
    }

    @POST
    @Path("/{id}/{verb: cancel|send}")
    public Response act(@RestPath String id, @RestPath String verb) {
        api.at("mandates", id, verb).post();
        return pages.done("/mandates/" + id, verb.equals("send") ? say("mandate_sent") : say("mandate_cancelled"));
    }

    @POST
    @Path("/{id}/collect")
    public Response collect(@RestPath String id) {
        PaymentView payment = api.at("payments")
                .post(
                        new NewDebit(
                                form.amount("amount", EUR),
                                EUR,
                                id,
                                form.optional("reference"),
                                form.optional("description"),
                                form.optional("due_date")),
                        PaymentView.class);
        return pages.done(
                "/payments/" + payment.id(),
                say(
                        "debit_scheduled",
                        Formats.day(requireNonNull(payment.debits()).get(0).collectionDate())));
    }

    @GET
    @Path("/{id}/pdf")
    public Response download(@RestPath String id) {
        return pages.file(
                id + ".pdf", "application/pdf", api.at("mandates", id, "pdf").download("application/pdf"));
    }

    private Route filtered() {
        return api.at("mandates").passing("status", "reference", "customer_id");
    }
}

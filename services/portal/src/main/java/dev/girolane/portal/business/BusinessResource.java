package dev.girolane.portal.business;

import static dev.girolane.portal.language.Phrases.say;

import dev.girolane.model.account.AccountView;
import dev.girolane.portal.api.AddressFields;
import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Form;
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
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/portal/business")
public class BusinessResource {

    private final Api api;
    private final Pages pages;
    private final Form form;
    private final Frame frame;

    record NewPayoutAccount(
            Currency currency,
            String iban,
            @Nullable String bic,
            String holder,
            @Nullable AddressFields address) {}

    record Settings(String payoutSchedule, @Nullable String name) {}

    @CheckedTemplate(basePath = "business")
    static class Templates {
        static native TemplateInstance settings(AccountView account, Kyb kyb, List<PayoutAccount> payoutAccounts);
    }

    BusinessResource(Api api, Pages pages, Form form, Frame frame) {
        this.api = api;
        this.pages = pages;
        this.form = form;
        this.frame = frame;
    }

    @GET
    public Response show() {
        String id = frame.accountId();
        return pages.show(Templates.settings(
                api.shared("accounts", id).get(AccountView.class), Kyb.read(api, id), PayoutAccount.of(api, id)));
    }

    @POST
    @Path("/kyb")
    public Response submit() {
        List<Kyb.Owner> owners = IntStream.rangeClosed(1, Kyb.MOST_OWNERS)
                .filter(row -> Stream.of("owner", "born", "share").anyMatch(field -> form.isTicked(field + row)))
                .mapToObj(row -> new Kyb.Owner(
                        form.text("owner" + row), form.optional("born" + row), form.number("share" + row)))
                .toList();
        api.shared("accounts", frame.accountId(), "kyb", "submit")
                .post(new Kyb.Details(
                        form.text("legal_name"),
                        form.text("registration_number"),
                        form.text("country"),
                        form.text("address"),
                        form.optional("website"),
                        form.optional("description"),
                        owners));
        return pages.done("/business", say("details_submitted"));
    }

    @POST
    @Path("/payout-accounts")
    public Response setPayoutAccount() {
        api.shared("accounts", frame.accountId(), "payout-accounts")
                .post(new NewPayoutAccount(
                        form.currency(),
                        form.text("iban"),
                        form.optional("bic"),
                        form.text("holder"),
                        AddressFields.of(form)));
        return pages.done("/business", say("bank_account_saved"));
    }

    @POST
    @Path("/payout-accounts/{id}/remove")
    public Response removePayoutAccount(@RestPath String id) {
        api.shared("accounts", frame.accountId(), "payout-accounts", id).delete();
        return pages.done("/business", say("bank_account_removed"));
    }

    @POST
    @Path("/schedule")
    public Response saveSettings() {
        api.shared("accounts", frame.accountId())
                .patch(new Settings(form.text("payout_schedule"), form.optional("name")));
        return pages.done("/business", say("settings_saved"));
    }
}

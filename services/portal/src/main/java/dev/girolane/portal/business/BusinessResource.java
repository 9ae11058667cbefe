package dev.girolane.portal.business;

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
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/portal/business")
public class BusinessResource {
    /** Each holds a quarter or more, so there cannot be more of them. */
    private static final int OWNERS = 4;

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

    record ScheduleChange(String payoutSchedule) {}

    @CheckedTemplate(basePath = "business")
    static class Templates {
        static native TemplateInstance settings(
                AccountView account, Kyb kyb, List<PayoutAccount> payoutAccounts, int owners);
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
                api.shared("accounts", id).get(AccountView.class),
                Kyb.read(api, id),
                PayoutAccount.of(api, id),
                OWNERS));
    }

    @POST
    @Path("/kyb")
    public Response submit() {
        List<Kyb.Owner> owners = IntStream.rangeClosed(1, OWNERS)
                .filter(row -> form.optional("owner" + row) != null)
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
        return pages.done(
                "/business", "Your details are with the operator. The owners get an e-mail when they are decided on.");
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
        return pages.done(
                "/business", "The bank account is saved. Payouts go to it once the operator has verified it.");
    }

    @POST
    @Path("/payout-accounts/{id}/remove")
    public Response removePayoutAccount(@RestPath String id) {
        api.shared("accounts", frame.accountId(), "payout-accounts", id).delete();
        return pages.done("/business", "The bank account is removed.");
    }

    @POST
    @Path("/schedule")
    public Response setPayoutSchedule() {
        api.shared("accounts", frame.accountId()).patch(new ScheduleChange(form.text("payout_schedule")));
        return pages.done("/business", "The payout schedule is saved.");
    }
}

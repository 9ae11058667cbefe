package dev.girolane.portal.account;

import dev.girolane.model.account.AccountView;
import dev.girolane.model.json.Json;
import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.Listing;
import dev.girolane.portal.api.NumberInput;
import dev.girolane.portal.api.Refused;
import dev.girolane.portal.api.Route;
import dev.girolane.portal.business.Kyb;
import dev.girolane.portal.business.PayoutAccount;
import dev.girolane.portal.page.Frame;
import dev.girolane.portal.page.Pages;
import dev.girolane.portal.team.TeamResource;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.Currency;
import java.util.List;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/portal/accounts")
public class AccountResource {
    private static final String FEE_CAP = "application_fee_cap";

    private final Api api;
    private final Pages pages;
    private final Form form;
    private final Frame frame;

    record NewAccount(String type, String name) {}

    /** What is absent stays as it is. */
    record TermsChange(
            @Nullable String name,
            @Nullable String feePlanId,
            @Nullable Integer rateLimit,
            @Nullable String fundsDestination,
            @Nullable Boolean partnerCheckout) {}

    record Reserves(List<AccountView.Reserve> reserves) {}

    @CheckedTemplate(basePath = "account")
    static class Templates {
        static native TemplateInstance list(Listing<AccountView> page);

        static native TemplateInstance one(
                AccountView account, Kyb kyb, List<PayoutAccount> payoutAccounts, List<FeePlanResource.Plan> plans);
    }

    AccountResource(Api api, Pages pages, Form form, Frame frame) {
        this.api = api;
        this.pages = pages;
        this.form = form;
        this.frame = frame;
    }

    @GET
    public Response list() {
        Route accounts = api.shared("accounts").passing("status", "kyb_status");
        return pages.show(
                Templates.list((frame.isOperator() ? accounts.passing("type") : accounts.with("type", "merchant"))
                        .page(AccountView.class)));
    }

    @POST
    public Response open() {
        String id = api.shared("accounts")
                .post(new NewAccount(form.text("type"), form.text("name")), AccountView.class)
                .id()
                .value();
        String email = form.optional("email");
        if (email == null) {
            return pages.done("/accounts/" + id, "The account is open. Invite its owner from its Team page.");
        }
        try {
            api.shared("users").as(id).post(new TeamResource.Invitation(email, "owner", null));
            return pages.done(
                    "/accounts/" + id, "The account is open, and an invitation is on its way to " + email + ".");
        } catch (Refused refusal) {
            return pages.done(
                    "/accounts/" + id,
                    "The account is open, but nobody was invited: " + refusal.getMessage()
                            + " Try again from its Team page.");
        }
    }

    @GET
    @Path("/{id}")
    public Response show(@RestPath String id) {
        return pages.show(Templates.one(
                api.shared("accounts", id).get(AccountView.class),
                Kyb.read(api, id),
                PayoutAccount.of(api, id),
                frame.isOperator() ? api.shared("fee-plans").all(FeePlanResource.Plan.class) : List.of()));
    }

    @POST
    @Path("/{id}")
    public Response setTerms(@RestPath String id) {
        TermsChange terms = new TermsChange(
                form.optional("name"),
                form.optional("fee_plan_id"),
                form.number("rate_limit"),
                form.optional("funds_destination"),
                form.isTicked("partner_checkout")
                        ? form.text("partner_checkout").equals("on")
                        : null);
        if (form.names().contains(FEE_CAP)) {
            // The API lifts the cap when it is null, so it is sent only by the form that shows it.
            String cap = form.optional(FEE_CAP);
            api.shared("accounts", id)
                    .patch(
                            terms,
                            "application_fee_cap_basis_points",
                            cap == null ? null : NumberInput.percentage(FEE_CAP, cap));
        } else {
            api.shared("accounts", id).patch(terms);
        }
        return pages.done("/accounts/" + id, "The terms are saved.");
    }

    @POST
    @Path("/{id}/reserve")
    public Response setReserve(@RestPath String id) {
        Currency currency = form.currency();
        Stream<AccountView.Reserve> others = api.shared("accounts", id).get(AccountView.class).reserves().stream()
                .filter(reserve -> !reserve.currency().equals(currency));
        api.shared("accounts", id)
                .patch(new Reserves(Stream.concat(
                                others, Stream.of(new AccountView.Reserve(currency, form.amount("amount", currency))))
                        .filter(reserve -> reserve.amount() != 0)
                        .toList()));
        return pages.done("/accounts/" + id, "The reserve is saved.");
    }

    @POST
    @Path("/{id}/{verb: suspend|resume}")
    public Response change(@RestPath String id, @RestPath String verb) {
        return pages.done(
                "/accounts/" + id,
                "The account is "
                        + Json.name(api.shared("accounts", id, verb)
                                .post(AccountView.class)
                                .status()) + ".");
    }

    @POST
    @Path("/{id}/verify")
    public Response verifyPayoutAccount(@RestPath String id) {
        api.shared("accounts", id, "payout-accounts", form.text("payout_account"), "verify")
                .post();
        return pages.done("/accounts/" + id, "The bank account is verified.");
    }
}

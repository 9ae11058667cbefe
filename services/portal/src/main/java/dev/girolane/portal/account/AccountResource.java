package dev.girolane.portal.account;

import static dev.girolane.portal.language.Phrases.say;

import dev.girolane.model.account.AccountView;
import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.Listing;
import dev.girolane.portal.api.Me;
import dev.girolane.portal.api.NumberInput;
import dev.girolane.portal.api.Refused;
import dev.girolane.portal.api.Route;
import dev.girolane.portal.business.Kyb;
import dev.girolane.portal.business.PayoutAccount;
import dev.girolane.portal.export.Column;
import dev.girolane.portal.export.Exports;
import dev.girolane.portal.page.Formats;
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
import java.util.Objects;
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
    private final Exports exports;

    record NewAccount(String type, String name, @Nullable String resellerId) {}

    record ResellerChoice(String resellerId) {}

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
        static native TemplateInstance list(Listing<AccountView> page, List<AccountView> resellers);

        static native TemplateInstance one(
                AccountView account,
                Kyb kyb,
                List<PayoutAccount> payoutAccounts,
                List<FeePlanResource.Plan> plans,
                List<AccountView> resellers,
                List<Me.User> invited);
    }

    AccountResource(Api api, Pages pages, Form form, Frame frame, Exports exports) {
        this.exports = exports;
        this.api = api;
        this.pages = pages;
        this.form = form;
        this.frame = frame;
    }

    @GET
    public Response list() {
        return pages.show(Templates.list(accounts().page(AccountView.class), resellers()));
    }

    @GET
    @Path("/export.csv")
    public Response export() {
        return exports.of(
                "accounts",
                new Exports.Source<>(accounts(), AccountView.class, "acct"),
                List.of(
                        new Column<>("id", AccountView::id),
                        new Column<>("number", AccountView::number),
                        new Column<>("name", AccountView::name),
                        new Column<>("type", AccountView::type),
                        new Column<>("status", AccountView::status),
                        new Column<>("kyb_status", AccountView::kybStatus),
                        new Column<>("reseller_id", AccountView::resellerId),
                        new Column<>("created_at", AccountView::createdAt)));
    }

    @POST
    public Response open() {
        String id = api.shared("accounts")
                .post(
                        new NewAccount(form.text("type"), form.text("name"), form.optional("reseller_id")),
                        AccountView.class)
                .id()
                .value();
        String email = form.optional("email");
        if (email == null) {
            return pages.done("/accounts/" + id, say("account_opened"));
        }
        try {
            api.shared("users").as(id).post(new TeamResource.Invitation(email, "owner", null, null));
            return pages.done("/accounts/" + id, say("account_opened_and_invited", email));
        } catch (Refused refusal) {
            return pages.done(
                    "/accounts/" + id,
                    say("account_opened_nobody_invited", pages.refusals().text(refusal)));
        }
    }

    @GET
    @Path("/{id}")
    public Response show(@RestPath String id) {
        AccountView account = api.shared("accounts", id).get(AccountView.class);
        return pages.show(Templates.one(
                account,
                Kyb.read(api, id),
                PayoutAccount.of(api, id),
                frame.isOperator() ? api.shared("fee-plans").every(FeePlanResource.Plan.class) : List.of(),
                resellers(),
                frame.isOperator() && account.resellerId() != null ? invitedByReseller(id) : List.of()));
    }

    private List<Me.User> invitedByReseller(String merchant) {
        return api.shared("users").as(merchant).every(Me.User.class).stream()
                .filter(Me.User::invitedByReseller)
                .toList();
    }

    @POST
    @Path("/{id}")
    public Response setTerms(@RestPath String id) {
        TermsChange terms = new TermsChange(
                form.optional("name"),
                isChanged("fee_plan_id") ? form.optional("fee_plan_id") : null,
                form.number("rate_limit"),
                isChanged("funds_destination") ? form.optional("funds_destination") : null,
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
        if (isChanged("fee_plan_id") && terms.feePlanId() == null) {
            api.shared("accounts", id, "fee-plan").delete();
        }
        return pages.done("/accounts/" + id, say("terms_saved"));
    }

    /** A value that was left as it was shown is not sent, so that it cannot undo what someone else has set since. */
    private boolean isChanged(String field) {
        return form.names().contains(field) && !Objects.equals(form.optional(field), form.optional("shown_" + field));
    }

    @POST
    @Path("/{id}/reseller")
    public Response move(@RestPath String id) {
        for (String user : form.filledIds("user")) {
            api.shared("users", user, "confirm").as(id).post();
        }
        String reseller = form.optional("reseller_id");
        if (reseller == null) {
            api.shared("accounts", id, "reseller").delete();
        } else {
            api.shared("accounts", id, "reseller").put(new ResellerChoice(reseller));
        }
        return pages.done("/accounts/" + id, say("reseller_saved"));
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
        return pages.done("/accounts/" + id, say("reserve_saved"));
    }

    @POST
    @Path("/{id}/{verb: suspend|resume}")
    public Response change(@RestPath String id, @RestPath String verb) {
        return pages.done(
                "/accounts/" + id,
                say(
                        "account_is_now",
                        Formats.term(api.shared("accounts", id, verb)
                                .post(AccountView.class)
                                .status())));
    }

    @POST
    @Path("/{id}/verify")
    public Response verifyPayoutAccount(@RestPath String id) {
        api.shared("accounts", id, "payout-accounts", form.text("payout_account"), "verify")
                .post();
        return pages.done("/accounts/" + id, say("bank_account_verified"));
    }

    private Route accounts() {
        Route accounts = api.shared("accounts").passing("name", "status", "kyb_status");
        return frame.isOperator() ? accounts.passing("type") : accounts.with("type", "merchant");
    }

    private List<AccountView> resellers() {
        return frame.isOperator()
                ? api.shared("accounts").with("type", "reseller").every(AccountView.class)
                : List.of();
    }
}

package dev.girolane.launcher.client;

import dev.girolane.bench.Api;
import dev.girolane.model.Mode;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.account.AccountView;
import dev.girolane.model.account.FeePlan;
import dev.girolane.model.account.FeePlanId;
import dev.girolane.model.account.KybStatus;
import dev.girolane.model.id.AccountId;
import dev.girolane.money.Iban;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the operator does with accounts. Asking for the same thing again gives what it gave before. */
public final class Accounts {
    private final Api operator;

    record NewAccount(
            AccountType type, String name, @Nullable AccountId resellerId) {}

    record Approval(KybStatus kybStatus) {}

    record NewPayoutAccount(String currency, Iban iban, String holder) {}

    record Limit(int rateLimit) {}

    record NewKey(Mode mode) {}

    public record Key(String secret) {}

    record NewFeePlan(String name, List<FeePlan.Rate> rates) {}

    record Plan(FeePlanId id) {}

    record TermsChange(FeePlanId feePlanId, boolean partnerCheckout) {}

    record NewClient(String name, Mode mode, List<String> redirectUris) {}

    record Client(String clientId, String clientSecret) {}

    /** @param operator with a live key */
    public Accounts(Api operator) {
        this.operator = operator;
    }

    /** Opens an account with its KYB approved. */
    public AccountView open(AccountType type, String name, @Nullable AccountId reseller) {
        AccountView account = operator.postOnce(
                        "launcher-account-" + name, "/v1/accounts", new NewAccount(type, name, reseller))
                .as(AccountView.class);
        return operator.patch("/v1/accounts/" + account.id(), new Approval(KybStatus.APPROVED))
                .as(AccountView.class);
    }

    public String key(AccountId account, Mode mode) {
        return operator.postOnce(
                        "launcher-key-" + account + "-" + mode,
                        "/v1/accounts/" + account + "/api-keys",
                        new NewKey(mode))
                .as(Key.class)
                .secret();
    }

    /** One in euros, already verified. */
    public void addPayoutAccount(AccountId account, Iban iban, String holder) {
        String path = "/v1/accounts/" + account + "/payout-accounts";
        String id =
                operator.post(path, new NewPayoutAccount("EUR", iban, holder)).id();
        operator.post(path + "/" + id + "/verify").id();
    }

    public void liftRateLimit(AccountId account) {
        operator.patch("/v1/accounts/" + account, new Limit(1_000_000)).as(AccountView.class);
    }

    /** No fee for a payment, and 1.00 for a refund. */
    FeePlanId examplePlan() {
        return operator.postOnce(
                        "launcher-fee-plan",
                        "/v1/fee-plans",
                        new NewFeePlan("Example plan", List.of(new FeePlan.Rate(null, 0, 0, 100, 0))))
                .as(Plan.class)
                .id();
    }

    public FeePlanId plan(String name, FeePlan.Rate rate) {
        return operator.post("/v1/fee-plans", new NewFeePlan(name, List.of(rate)))
                .as(Plan.class)
                .id();
    }

    public void setTerms(AccountView account, FeePlanId plan) {
        operator.patch("/v1/accounts/" + account.id(), new TermsChange(plan, account.type() == AccountType.RESELLER))
                .as(AccountView.class);
    }

    /** A sandbox client with every scope. */
    Client client(AccountId account) {
        return operator.actingFor(account)
                .postOnce(
                        "launcher-client",
                        "/v1/oauth-clients",
                        new NewClient(
                                "Example client",
                                Mode.SANDBOX,
                                List.of("http://localhost:3000/callback", "https://example.com/callback")))
                .as(Client.class);
    }
}

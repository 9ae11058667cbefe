package dev.girolane.launcher.client;

import dev.girolane.events.Mode;
import dev.girolane.events.account.AccountType;
import dev.girolane.events.account.AccountView;
import dev.girolane.events.account.KybStatus;
import dev.girolane.events.id.AccountId;
import org.jspecify.annotations.Nullable;

/** What the operator does with accounts. Asking for the same thing again gives what it gave before. */
public final class Accounts {
    private final Api operator;

    record NewAccount(
            AccountType type, String name, @Nullable AccountId resellerId) {}

    record Approval(KybStatus kybStatus) {}

    record Limit(int rateLimit) {}

    record NewKey(Mode mode) {}

    record Key(String secret) {}

    /** @param operator with a live key */
    public Accounts(Api operator) {
        this.operator = operator;
    }

    /** Opens an account with its KYB approved. */
    public AccountView open(AccountType type, String name, @Nullable AccountId reseller) {
        AccountView account = operator.postOnce(
                "launcher-account-" + name, "/v1/accounts", new NewAccount(type, name, reseller), AccountView.class);
        return operator.patch("/v1/accounts/" + account.id(), new Approval(KybStatus.APPROVED), AccountView.class);
    }

    public String key(AccountId account, Mode mode) {
        return operator.postOnce(
                        "launcher-key-" + account + "-" + mode,
                        "/v1/accounts/" + account + "/api-keys",
                        new NewKey(mode),
                        Key.class)
                .secret();
    }

    public void liftRateLimit(AccountId account) {
        operator.patch("/v1/accounts/" + account, new Limit(1_000_000), AccountView.class);
    }
}

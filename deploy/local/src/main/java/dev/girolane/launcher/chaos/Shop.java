package dev.girolane.launcher.chaos;

import dev.girolane.bench.Api;
import dev.girolane.launcher.client.Accounts;
import dev.girolane.launcher.data.Credentials;
import dev.girolane.model.Mode;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.account.AccountView;
import dev.girolane.model.account.FeePlan;
import dev.girolane.model.account.FeePlanId;
import dev.girolane.model.id.AccountId;
import dev.girolane.money.Iban;
import java.net.URI;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Currency;
import java.util.List;
import java.util.stream.IntStream;

/** A merchant with fees, a payout account, a webhook endpoint for every event, and a schedule. */
record Shop(AccountId id, Api api, String schedule) {
    private static final Currency EUR = Currency.getInstance("EUR");

    record NewBankAccount(String holder, Currency currency, long balance) {}

    record BankAccount(Iban iban) {}

    record NewEndpoint(URI url) {}

    record Recurrence(String unit) {}

    record Customer(String email) {}

    record NewSchedule(long amount, Currency currency, Customer customer, Recurrence recurrence, LocalDate startDate) {}

    static List<Shop> open(Credentials credentials, int count, URI webhooks) {
        Accounts accounts = new Accounts(
                new Api(credentials.baseUrl(), credentials.operator().liveApiKey()));
        FeePlanId plan = accounts.plan("Chaos", new FeePlan.Rate(null, 10, 150, 100, 0));
        return IntStream.rangeClosed(1, count)
                .mapToObj(number -> open(credentials, accounts, plan, "Shop " + number, webhooks))
                .toList();
    }

    private static Shop open(Credentials credentials, Accounts accounts, FeePlanId plan, String name, URI webhooks) {
        AccountView account = accounts.open(AccountType.MERCHANT, name, null);
        accounts.setTerms(account, plan);
        accounts.liftRateLimit(account.id());
        Api api = ThroughOutages.api(credentials.baseUrl(), accounts.key(account.id(), Mode.SANDBOX));

        Iban iban = api.post("/v1/sandbox/bank-accounts", new NewBankAccount(name, EUR, 0))
                .as(BankAccount.class)
                .iban();
        accounts.addPayoutAccount(account.id(), iban, name);
        api.post("/v1/webhook-endpoints", new NewEndpoint(webhooks)).id();
        // It starts next year, so that only a request opens a cycle.
        NewSchedule schedule = new NewSchedule(
                990,
                EUR,
                new Customer("payer@shop.example"),
                new Recurrence("day"),
                LocalDate.now(ZoneOffset.UTC).plusYears(1));
        return new Shop(account.id(), api, api.post("/v1/schedules", schedule).id());
    }
}

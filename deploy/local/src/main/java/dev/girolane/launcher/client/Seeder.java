package dev.girolane.launcher.client;

import dev.girolane.bench.Api;
import dev.girolane.launcher.data.Credentials;
import dev.girolane.model.Mode;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.account.AccountView;
import dev.girolane.model.account.FeePlanId;
import dev.girolane.model.id.AccountId;
import dev.girolane.servers.DatabaseUrl;
import dev.girolane.servers.ServerException;
import dev.girolane.servers.Waiting;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Creates the operator, and the accounts for trying things out. A first start that was cut short is finished by the next. */
public final class Seeder {
    private static final String OPERATOR = "Girolane Operator";
    private static final List<String> CURRENCIES = List.of("EUR", "GBP", "SEK");

    private final URI gateway;
    private final Api installer;

    record NewOperator(String name, String email) {}

    record NewOwner(AccountId accountId, String email) {}

    record Owner(String email, String password) {}

    record Operator(AccountId id, Accounts.Key sandboxKey, Accounts.Key liveKey, Owner owner) {}

    record NewBankAccount(String holder, String currency, long balance) {}

    record BankAccount(String iban) {}

    record NewCollectionAccount(String iban, String currency, String holder, String feed) {}

    record CollectionAccount(String id, boolean reading) {}

    public Seeder(URI gateway, URI identity, String installerSecret) {
        this.gateway = gateway;
        this.installer = Api.basic(identity, "installer", installerSecret);
    }

    /** @param earlier what an earlier start wrote, if one came that far */
    public Credentials complete(@Nullable Credentials earlier, String kafka, DatabaseUrl database)
            throws InterruptedException {
        if (earlier != null && earlier.operator().email() != null) {
            return new Credentials(
                    gateway, kafka, database.uri(), earlier.operator(), earlier.merchant(), earlier.reseller());
        }
        Operator operator = installer
                .post("/internal/operator", new NewOperator(OPERATOR, "operator@example.com"))
                .as(Operator.class);
        Api sandbox = new Api(gateway, operator.sandboxKey().secret());
        List<CollectionAccount> collecting = CURRENCIES.stream()
                .map(currency -> openCollectionAccount(sandbox, currency))
                .toList();

        Accounts accounts = new Accounts(new Api(gateway, operator.liveKey().secret()));
        AccountView merchant = accounts.open(AccountType.MERCHANT, "Example Shop", null);
        AccountView reseller = accounts.open(AccountType.RESELLER, "Example Reseller", null);
        AccountView resellersMerchant = accounts.open(AccountType.MERCHANT, "Example Partner Shop", reseller.id());
        FeePlanId plan = accounts.examplePlan();
        Stream.of(merchant, reseller, resellersMerchant).forEach(account -> accounts.setTerms(account, plan));
        Credentials credentials = new Credentials(
                gateway,
                kafka,
                database.uri(),
                new Credentials.Login(
                        operator.id(),
                        operator.sandboxKey().secret(),
                        operator.liveKey().secret(),
                        null,
                        null,
                        operator.owner().email(),
                        operator.owner().password(),
                        null),
                login(accounts, merchant.id(), "merchant@example.com", null),
                login(accounts, reseller.id(), "reseller@example.com", resellersMerchant.number()));

        if (!Waiting.until(
                () -> collecting.stream().allMatch(account -> isRead(sandbox, account)), Duration.ofMinutes(2))) {
            throw new ServerException(
                    "The sandbox collection accounts are not being read. See ./girolane logs ais-gateway");
        }
        return credentials;
    }

    private Credentials.Login login(Accounts accounts, AccountId id, String email, @Nullable Long merchantNumber) {
        Accounts.Client client = accounts.client(id);
        Owner owner =
                installer.post("/internal/owners", new NewOwner(id, email)).as(Owner.class);
        return new Credentials.Login(
                id,
                accounts.key(id, Mode.SANDBOX),
                accounts.key(id, Mode.LIVE),
                client.clientId(),
                client.clientSecret(),
                owner.email(),
                owner.password(),
                merchantNumber);
    }

    private static CollectionAccount openCollectionAccount(Api operator, String currency) {
        BankAccount atBank = operator.postOnce(
                        "launcher-bank-account-" + currency,
                        "/v1/sandbox/bank-accounts",
                        new NewBankAccount(OPERATOR, currency, 0))
                .as(BankAccount.class);
        return operator.postOnce(
                        "launcher-collection-account-" + currency,
                        "/v1/collection-accounts",
                        new NewCollectionAccount(atBank.iban(), currency, OPERATOR, "bank"))
                .as(CollectionAccount.class);
    }

    private static boolean isRead(Api operator, CollectionAccount account) {
        return operator.get("/v1/collection-accounts/" + account.id())
                .as(CollectionAccount.class)
                .reading();
    }
}

package dev.girolane.launcher.chaos;

import static java.util.Objects.requireNonNull;

import dev.girolane.bench.Api;
import dev.girolane.launcher.client.Accounts;
import dev.girolane.launcher.data.Credentials;
import dev.girolane.model.Mode;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.json.Json;
import dev.girolane.money.Iban;
import java.net.URI;
import java.util.Currency;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The hostile parties, and the merchant that they go for. It pays no fees and takes no payouts, so its balance must be just what
 * its one honest buyer is out of pocket.
 *
 * @param stolenKey the merchant's, good for refunds alone
 */
record HostileParties(
        AccountId merchantId,
        Api merchant,
        Api reseller,
        Api resellerForMerchant,
        Api stolenKey,
        Map<Party, Iban> ibans) {

    static final long STARTING_BALANCE = 1_000_000_000;

    private static final Currency EUR = Currency.getInstance("EUR");

    enum Party {
        BUYER,
        STRANGER,
        RECALLER,
        RESELLER,
        THIEF;

        String holder() {
            return "The " + Json.name(this);
        }
    }

    record NarrowKey(Mode mode, List<String> scopes) {}

    static HostileParties open(Credentials credentials) {
        URI base = credentials.baseUrl();
        Accounts accounts = new Accounts(new Api(base, credentials.operator().liveApiKey()));
        Api operator = ThroughOutages.api(base, credentials.operator().liveApiKey());
        AccountId reseller =
                accounts.open(AccountType.RESELLER, "Greedy reseller", null).id();
        AccountId merchant =
                accounts.open(AccountType.MERCHANT, "Targeted shop", reseller).id();
        Api merchants = ThroughOutages.api(base, accounts.key(merchant, Mode.SANDBOX));
        Api resellers = ThroughOutages.api(base, accounts.key(reseller, Mode.SANDBOX));
        Map<Party, Iban> ibans = new EnumMap<>(Party.class);
        for (Party party : Party.values()) {
            Shop.NewBankAccount account = new Shop.NewBankAccount(party.holder(), EUR, STARTING_BALANCE);
            ibans.put(
                    party,
                    merchants
                            .post("/v1/sandbox/bank-accounts", account)
                            .as(Shop.BankAccount.class)
                            .iban());
        }
        accounts.addPayoutAccount(reseller, requireNonNull(ibans.get(Party.RESELLER)), Party.RESELLER.holder());
        String stolen = operator.post(
                        "/v1/accounts/" + merchant + "/api-keys", new NarrowKey(Mode.SANDBOX, List.of("refunds.write")))
                .as(Accounts.Key.class)
                .secret();
        return new HostileParties(
                merchant, merchants, resellers, resellers.actingFor(merchant), ThroughOutages.api(base, stolen), ibans);
    }

    Iban iban(Party party) {
        return requireNonNull(ibans.get(party));
    }

    /** What each party's own bank account has gained. */
    Map<Party, Long> gains() {
        return Stream.of(Party.values())
                .collect(Collectors.toMap(
                        Function.identity(),
                        party -> merchant.get("/v1/sandbox/bank-accounts/" + iban(party))
                                        .as(Balance.class)
                                        .balance()
                                - STARTING_BALANCE));
    }

    record Balance(long balance) {}
}

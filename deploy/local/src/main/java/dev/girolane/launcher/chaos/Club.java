package dev.girolane.launcher.chaos;

import dev.girolane.bench.Api;
import dev.girolane.launcher.client.Accounts;
import dev.girolane.launcher.data.Credentials;
import dev.girolane.model.Mode;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.account.AccountView;
import dev.girolane.model.account.FeePlan;
import dev.girolane.money.Country;
import dev.girolane.money.Iban;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Currency;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A merchant that collects by direct debit.
 *
 * @param treasurer who makes its batches: itself on its own account, and else the operator
 * @param member a bank account that can pay all its debits
 * @param bills the payments that it was told exist
 */
record Club(Api api, Api treasurer, String collectionAccount, Iban iban, Iban member, Iban broke, Set<String> bills) {
    static final long MEMBERS_MONEY = 1_000_000_000;

    private static final Currency EUR = Currency.getInstance("EUR");
    private static final Iban UNKNOWN = Iban.of(new Country("DE"), "999000000000000001");
    private static final List<String> BOOKINGS = List.of("sum", "details", "single");

    record NewCollectionAccount(Iban iban, Currency currency, String holder, String feed) {}

    record NewCustomer(String name) {}

    record NewMandate(String customerId, String scheme, Iban iban, LocalDate signedOn, int noticeDays) {}

    record NewBill(long amount, Currency currency, String mandateId) {}

    record Outcome(String outcome, @Nullable Long charge) {}

    record Batch(String id, String status) {}

    record Submission(String booking, boolean collectNow) {}

    static List<Club> open(Credentials credentials, Api operator, Treasury treasury) {
        Api pooled = merchant(credentials, "Pooled Club");
        Api own = merchant(credentials, "Own Club");
        Iban iban = bankAccount(own, 0);
        String account = own.post("/v1/collection-accounts", new NewCollectionAccount(iban, EUR, "Own Club", "bank"))
                .id();
        return List.of(
                of(pooled, operator, treasury.books().collectionAccountId(), treasury.iban()),
                of(own, own, account, iban));
    }

    /** A new member owes a fee. Most can pay, and for some the club then asks the bank for one outcome or another. */
    void bill(SplittableRandom random, Timetable timetable) {
        int kind = random.nextInt(10);
        Iban payer = kind == 0 ? UNKNOWN : kind == 1 ? broke : member;
        String customer = api.post("/v1/customers", new NewCustomer("A member")).id();
        String mandate = api.post(
                        "/v1/mandates",
                        new NewMandate(
                                customer,
                                "core",
                                payer,
                                LocalDate.now(ZoneOffset.UTC).minusMonths(1),
                                1))
                .id();
        String bill = api.post("/v1/payments", new NewBill(random.nextLong(500, 10_000), EUR, mandate))
                .id();
        bills.add(bill);
        Outcome outcome = switch (random.nextInt(8)) {
            case 0 -> new Outcome("collect", null);
            case 1 -> new Outcome("reject", null);
            case 2 -> new Outcome("return", 300L);
            case 3 -> new Outcome("refund", null);
            default -> null;
        };
        if (outcome != null) {
            // A refusal is an answer too: a batch may have taken the debit first.
            timetable.later(
                    Duration.ofSeconds(random.nextInt(25)),
                    () -> api.post("/v1/sandbox/payments/" + bill + "/debit", outcome));
        }
    }

    void collect(long round) {
        treasurer.post("/v1/debit-batches", new Treasury.NewBatch(collectionAccount));
        submitOpenBatches(round);
    }

    /** Also one that is at the bank already, which must collect nothing twice. */
    void submitOpenBatches(long round) {
        Submission submission = new Submission(BOOKINGS.get((int) (round % BOOKINGS.size())), true);
        treasurer.all("/v1/debit-batches", Batch.class).stream()
                .filter(batch ->
                        batch.status().equals("pending") || batch.status().equals("sent"))
                .forEach(batch -> treasurer.post("/v1/sandbox/debit-batches/" + batch.id() + "/submit", submission));
    }

    private static Club of(Api api, Api treasurer, String account, Iban iban) {
        return new Club(
                api,
                treasurer,
                account,
                iban,
                bankAccount(api, MEMBERS_MONEY),
                bankAccount(api, 0),
                ConcurrentHashMap.newKeySet());
    }

    private static Api merchant(Credentials credentials, String name) {
        Accounts accounts = new Accounts(
                new Api(credentials.baseUrl(), credentials.operator().liveApiKey()));
        AccountView account = accounts.open(AccountType.MERCHANT, name, null);
        accounts.setTerms(account, accounts.plan(name, new FeePlan.Rate(null, 10, 150, 100, 0)));
        accounts.liftRateLimit(account.id());
        return ThroughOutages.api(credentials.baseUrl(), accounts.key(account.id(), Mode.SANDBOX));
    }

    private static Iban bankAccount(Api api, long balance) {
        return api.post("/v1/sandbox/bank-accounts", new Shop.NewBankAccount("Club", EUR, balance))
                .as(Shop.BankAccount.class)
                .iban();
    }
}

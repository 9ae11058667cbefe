package dev.girolane.collections.payin.payment;

import static dev.girolane.testkit.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.collections.accounts.TermsCache;
import dev.girolane.collections.bank.account.BankCheck;
import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.reconcile.matching.PostEntries;
import dev.girolane.model.account.AccountStatus;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.feed.BankBalance;
import dev.girolane.model.feed.FeedView;
import dev.girolane.testkit.RealServers;
import dev.girolane.testkit.Tenant;
import dev.girolane.testkit.TestClock;
import io.quarkus.test.common.QuarkusTestResource;
import io.restassured.path.json.JsonPath;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.rest.client.inject.RestClient;
import org.junit.jupiter.api.BeforeEach;

/** What the tests of money share: a live merchant under a reseller, and a collection account of their own that is fed by files. */
@QuarkusTestResource(RealServers.class)
abstract class MoneyServiceTest {
    static final Tenant OPERATOR = OwnAccount.OPERATOR;
    static final String STRANGER_IBAN = "DE02120300000000202051";

    @Inject
    TestClock clock;

    @Inject
    PostEntries poster;

    @Inject
    CollectionAccounts accounts;

    @Inject
    BankCheck check;

    @Inject
    TermsCache termsCache;

    @Inject
    @RestClient
    KnownTerms identity;

    final Tenant reseller = Tenant.of(AccountType.RESELLER).live();
    final Tenant merchant = Tenant.merchant().live().under(reseller);
    OwnAccount own;

    @BeforeEach
    void openAccounts() {
        for (Tenant tenant : List.of(merchant, reseller)) {
            identity.put(tenant.id(), "manual");
            identity.change(tenant.id(), "/payout_accounts/0", "currency", "'NOK'");
        }
        own = OwnAccount.open("NOK", accounts, poster).another();
    }

    /** As when the event about the change has come. */
    void changeTerms(Tenant tenant, String parent, String field, String json) {
        identity.change(tenant.id(), parent, field, json);
        termsCache.fetch(tenant.id()).await().indefinitely();
    }

    JsonPath ask(long amount, String more) {
        return post(merchant, "/v1/payments", "{'amount':" + amount + ",'currency':'NOK'" + more + "}", 201);
    }

    static String reference(JsonPath payment) {
        return payment.getString("transfer.reference");
    }

    JsonPath paid(long amount, long sent) {
        JsonPath payment = ask(amount, "");
        own.book(sent, reference(payment));
        return payment;
    }

    JsonPath refund(JsonPath payment, String more) {
        return refundThrough(null, payment, more);
    }

    /** @param actor the operator or the reseller, acting for the merchant */
    JsonPath refundThrough(Tenant actor, JsonPath payment, String more) {
        String body = "{'payment_id':'" + payment.getString("id") + "'" + more + "}";
        return expect(
                201,
                merchant.request(AccountStatus.ACTIVE, actor)
                        .body(body.replace('\'', '"'))
                        .post("/v1/refunds"));
    }

    JsonPath now(JsonPath object) {
        String id = object.getString("id");
        String kind = id.startsWith("pay_") ? "payments" : id.startsWith("po_") ? "payouts" : "refunds";
        return get(kind.equals("payments") ? merchant : OPERATOR, "/v1/" + kind + "/" + id);
    }

    JsonPath awaitWaiting(JsonPath outbound, String waitingFor) {
        return eventually().until(() -> now(outbound), found -> waitingFor.equals(found.getString("waiting_for")));
    }

    long available(Tenant tenant) {
        return get(tenant, "/v1/balances").getLong("data[0].available");
    }

    /** The bank gives this balance after all that has been booked. */
    void bankSays(long balance) {
        long sequence = own.postedThrough();
        Instant now = clock.instant();
        BankBalance said = new BankBalance(balance, now, own.account().openingDate(), sequence);
        check.caughtUp(new FeedView(own.account().id(), sequence, true, null, said, now.plus(Duration.ofDays(1))))
                .await()
                .indefinitely();
    }

    /** The path of the account's latest open entry in suspense. */
    String openEntry() {
        return "/v1/unmatched-entries/"
                + get(OPERATOR, "/v1/unmatched-entries")
                        .getString("data.find { it.collection_account_id == '"
                                + own.account().id() + "' }.id");
    }

    static JsonPath get(Tenant caller, String path) {
        return expect(200, caller.request().get(path));
    }

    static JsonPath post(Tenant caller, String path, String json, int status) {
        return expect(status, caller.request().body(json.replace('\'', '"')).post(path));
    }

    static JsonPath expect(int status, io.restassured.response.Response response) {
        assertThat(response.statusCode()).as(response.asString()).isEqualTo(status);
        return response.jsonPath();
    }
}

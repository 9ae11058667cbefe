package dev.girolane.collections.payin.payment;

import static dev.girolane.testkit.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.books.payment.ChangePayment;
import dev.girolane.collections.core.payment.AttemptRules;
import dev.girolane.collections.reconcile.matching.PostEntries;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.model.Mode;
import dev.girolane.model.Topic;
import dev.girolane.model.account.KybStatus;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.feed.FeedView;
import dev.girolane.model.feed.NumberedEntry;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.InstructionId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.instruction.InstructionView;
import dev.girolane.model.payment.InstructionStatus;
import dev.girolane.money.Bic;
import dev.girolane.money.Money;
import dev.girolane.testkit.RealServers;
import dev.girolane.testkit.Tenant;
import dev.girolane.testkit.TestClock;
import dev.girolane.testkit.TestKafka;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.path.json.JsonPath;
import io.restassured.response.ValidatableResponse;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Currency;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.microprofile.rest.client.inject.RestClient;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@QuarkusTest
@QuarkusTestResource(RealServers.class)
class PaymentsIT {
    private static final String PAYMENT = "{\"amount\":4500,\"currency\":\"EUR\"}";

    @Inject
    TestClock clock;

    @Inject
    Database database;

    @Inject
    PostEntries poster;

    @Inject
    CollectionAccounts accounts;

    @Inject
    ChangePayment changer;

    @Inject
    FlagOverdue overdue;

    @Inject
    @RestClient
    KnownTerms identity;

    private final Tenant merchant = Tenant.merchant();

    @BeforeEach
    void openAccounts() {
        identity.put(merchant.id(), "manual");
        assertThat(Tenant.operator()
                        .request()
                        .body(
                                "{\"iban\":\"DE89370400440532013000\",\"currency\":\"EUR\",\"holder\":\"Operator\",\"feed\":\"files\"}")
                        .post("/v1/collection-accounts")
                        .statusCode())
                .isIn(201, 409);
    }

    @Test
    void aKeyIsForOneRequestOfOneAccount() {
        String first = create(merchant, PAYMENT).statusCode(201).extract().path("id");

        assertThat(create(merchant, "{ \"currency\": \"EUR\", \"amount\": 4500 }")
                        .header("Idempotent-Replayed", "true")
                        .extract()
                        .<String>path("id"))
                .isEqualTo(first);
        assertThat(create(merchant, PAYMENT.replace("4500", "1"))
                        .statusCode(409)
                        .extract()
                        .<String>path("code"))
                .isEqualTo("idempotency_key_reused");
        assertThat(create(Tenant.merchant(), PAYMENT).statusCode(201).extract().<String>path("id"))
                .isNotEqualTo(first);
    }

    @Test
    void anotherAccountAndTheOtherModeSeeNothing() {
        String id = create(merchant, PAYMENT).extract().path("id");

        Tenant.merchant().request().get("/v1/payments/" + id).then().statusCode(404);
        merchant.live().request().post("/v1/payments/" + id + "/cancel").then().statusCode(404);
        merchant.withScopes("refunds.write")
                .request()
                .get("/v1/payments/" + id)
                .then()
                .statusCode(403);
        create(merchant.live().with(KybStatus.PENDING), PAYMENT).statusCode(403);
    }

    @Test
    void aPaymentExpiresWithItsEvent() {
        String id = create(merchant, PAYMENT).extract().path("id");

        clock.advance(Duration.ofDays(8));

        eventually()
                .untilAsserted(() -> assertThat(TestKafka.about(Topic.PAYMENTS, Mode.SANDBOX, id))
                        .extracting(event -> event.get("type").asText())
                        .containsExactly("payment.created", "payment.expired"));
    }

    @Test
    void moneyThatWasSentAndNeverArrivesIsFlaggedOnce() {
        PaymentId id =
                new PaymentId(create(merchant, "{\"amount\":1,\"currency\":\"EUR\",\"methods\":[\"bank_redirect\"]}")
                        .extract()
                        .path("id"));
        InstructionId attempt = database.transaction(transaction -> changer.apply(
                        transaction, id, payment -> AttemptRules.start(payment, new Bic("SANDDEFF"), clock.instant())))
                .await()
                .indefinitely()
                .openAttempts()
                .get(0)
                .id();
        TestKafka.send(
                Topic.INSTRUCTIONS,
                TestKafka.event(
                        "instruction.executed",
                        merchant.id(),
                        attempt.value(),
                        new InstructionView(attempt, id, 3, InstructionStatus.EXECUTED, null, null)));
        eventually().until(() -> timeline(id).contains("payment.executed"));
        clock.advance(Duration.ofDays(2));
        overdue.flag().await().indefinitely();
        assertThat(timeline(id)).doesNotContain("payment.overdue");

        clock.advance(Duration.ofDays(8));
        overdue.flag().await().indefinitely();
        overdue.flag().await().indefinitely();

        assertThat(timeline(id)).containsOnlyOnce("payment.overdue");
    }

    @Test
    void entriesThatArePulledTwiceArePostedOnce() {
        JsonPath payment = create(merchant, PAYMENT).extract().jsonPath();
        NumberedEntry entry = nextEntry(payment.getString("transfer.reference"), null);

        post(entry);
        post(entry);

        assertThat(merchant.request()
                        .get("/v1/payments/" + payment.getString("id"))
                        .jsonPath()
                        .getLong("amount_received"))
                .isEqualTo(4_500);
    }

    @Test
    void aFullerAccountOfAnUnmatchedEntryPaysWithNoNewMoney() {
        JsonPath payment = create(merchant, PAYMENT).extract().jsonPath();
        NumberedEntry bare = nextEntry("collective credit", null);
        post(bare);

        post(nextEntry(payment.getString("transfer.reference"), bare.sequence()));
        post(nextEntry(payment.getString("transfer.reference"), bare.sequence()));

        assertThat(merchant.request()
                        .get("/v1/payments/" + payment.getString("id"))
                        .jsonPath()
                        .getLong("amount_received"))
                .isEqualTo(4_500);
        assertThat(Tenant.operator()
                        .request()
                        .get("/v1/reconciliation")
                        .jsonPath()
                        .getLong("data[0].suspense"))
                .isZero();
    }

    @Test
    void aDailyScheduleIsPaidOutOnceAfterMidnight() {
        identity.put(merchant.id(), "daily");
        post(nextEntry(create(merchant, PAYMENT).extract().path("transfer.reference"), null));

        clock.advance(Duration.ofDays(3));

        eventually()
                .untilAsserted(() -> assertThat(
                                merchant.request().get("/v1/payouts").jsonPath().getList("data.amount", Long.class))
                        .containsExactly(4_500L));
    }

    @Test
    void aPayoutWaitsWhileIdentityIsAway() {
        post(nextEntry(create(merchant, PAYMENT).extract().path("transfer.reference"), null));
        identity.forget(merchant.id());

        JsonPath payout = merchant.request()
                .body("{\"currency\":\"EUR\"}")
                .post("/v1/payouts")
                .then()
                .statusCode(201)
                .extract()
                .jsonPath();

        assertThat(payout.getString("waiting_for")).isEqualTo("destination");
        identity.put(merchant.id(), "manual");
        eventually()
                .until(
                        () -> merchant.request()
                                .get("/v1/payouts/" + payout.getString("id"))
                                .jsonPath()
                                .getString("waiting_for"),
                        "signature"::equals);
    }

    @Test
    void theEndOfAFeedsConsentIsAnnouncedOnce() {
        CollectionAccountId id = account().id();

        Stream.of(true, false, false, true)
                .forEach(reading -> accounts.noteFeed(new FeedView(id, 0, reading, null, null, null))
                        .await()
                        .indefinitely());

        eventually()
                .untilAsserted(() -> assertThat(TestKafka.about(Topic.CONSENTS, Mode.SANDBOX, id.value()))
                        .extracting(event -> event.get("type").asText())
                        .containsExactly("feed_consent.expired"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "UPDATE ledger_entry SET amount = 1|append-only",
                "DELETE FROM ledger_transaction|append-only",
                "INSERT INTO ledger_entry SELECT transaction_id, 99, mode, currency, account, owner, 1, posted_at FROM ledger_entry LIMIT 1|sum to zero"
            })
    void postgresItselfGuardsTheLedger(String sql, String refusal) {
        post(nextEntry(create(merchant, PAYMENT).extract().path("transfer.reference"), null));

        assertThatThrownBy(() -> database.execute(Statement.of(sql)).await().indefinitely())
                .hasMessageContaining(refusal);
    }

    private static ValidatableResponse create(Tenant tenant, String body) {
        return tenant.request()
                .header("Idempotency-Key", "order-1")
                .body(body)
                .post("/v1/payments")
                .then();
    }

    private List<String> timeline(PaymentId id) {
        return merchant.request()
                .get("/v1/payments/" + id + "/timeline")
                .jsonPath()
                .getList("data.type");
    }

    private CollectionAccount account() {
        return accounts.requireDefault(Mode.SANDBOX, Currency.getInstance("EUR"))
                .await()
                .indefinitely();
    }

    private NumberedEntry nextEntry(String text, Long refines) {
        return new NumberedEntry(
                accounts.postedThrough(account().id()).await().indefinitely() + 1,
                new BankEntry(
                        LocalDate.now(clock), new Money(4_500, account().currency()), null, null, text, null, null),
                refines);
    }

    private void post(NumberedEntry entry) {
        poster.post(account(), List.of(entry)).await().indefinitely();
    }
}

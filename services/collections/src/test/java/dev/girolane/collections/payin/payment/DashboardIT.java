package dev.girolane.collections.payin.payment;

import static dev.girolane.testkit.Eventually.eventually;
import static io.restassured.RestAssured.given;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.reconcile.matching.PostEntries;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.model.Mode;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.feed.NumberedEntry;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Money;
import dev.girolane.testkit.RealServers;
import dev.girolane.testkit.Tenant;
import dev.girolane.testkit.TestClock;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.path.json.JsonPath;
import jakarta.inject.Inject;
import java.time.LocalDate;
import java.util.Base64;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.eclipse.microprofile.rest.client.inject.RestClient;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What a dashboard asks of this service: search, sums and branding. */
@QuarkusTest
@QuarkusTestResource(RealServers.class)
class DashboardIT {
    private static final String PNG =
            "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNkYPhfDwAChwGA60e6kgAAAABJRU5ErkJggg==";

    @Inject
    TestClock clock;

    @Inject
    Database database;

    @Inject
    PostEntries poster;

    @Inject
    CollectionAccounts accounts;

    @Inject
    @RestClient
    KnownTerms identity;

    private final Tenant reseller = Tenant.of(AccountType.RESELLER);
    private final Tenant merchant = Tenant.merchant().under(reseller);

    @BeforeEach
    void openAccounts() {
        identity.put(merchant.id(), "manual");
        identity.put(reseller.id(), "manual");
        assertThat(Tenant.operator()
                        .request()
                        .body(
                                "{\"iban\":\"DE89370400440532013000\",\"currency\":\"EUR\",\"holder\":\"Operator\",\"feed\":\"files\"}")
                        .post("/v1/collection-accounts")
                        .statusCode())
                .isIn(201, 409);
    }

    @Test
    void aPaymentIsFoundByAnyOfItsWordsAndOnlyByItsOwner() {
        JsonPath wanted = create(merchant, 4_500, """
                ,"reference":"order-1001","description":"Two <b>tickets</b>","customer":{"name":"Zoë O'Müller","email":"zoe.m@shop.example"}""");
        create(merchant, 900, ",\"reference\":\"order-2002\"");
        create(Tenant.merchant(), 4_500, ",\"reference\":\"order-1001\"");
        String id = wanted.getString("id");

        assertThat(List.of(
                        "order-1001",
                        "1001",
                        "ORDER 10",
                        "tick",
                        "muller",
                        "Zoë O'Mü",
                        "zoe.m@shop.example",
                        id,
                        wanted.getString("transfer.reference").toLowerCase(Locale.ROOT)))
                .allSatisfy(text -> assertThat(ids("search", text)).as(text).containsExactly(id));
        assertThat(List.of("order-3", "tickets 2002", "'", "\\", "!&|:*(", "=4500", "%"))
                .allSatisfy(text -> assertThat(ids("search", text)).as(text).isEmpty());
        assertThat(ids("amount", "4500")).containsExactly(id);
        assertThat(ids("currency", "eur")).hasSize(2);
        assertThat(ids("currency", "SEK")).isEmpty();
        assertThat(ids("status", "pending")).hasSize(2);
        merchant.request().get("/v1/payments?amount=4.5").then().statusCode(422);
    }

    @Test
    void aPaymentsOwnerIsToldToTheOperatorAndItsResellerAndToNoStranger() {
        String id = create(merchant, 4_500, "").getString("id");
        String owners = "/v1/payment-owners?payment_id=";

        assertThat(List.of(Tenant.operator(), reseller))
                .allSatisfy(caller -> assertThat(
                                read(caller, owners + id.substring(0, 16)).getList("data.account_id"))
                        .containsExactly(merchant.id().value()));
        assertThat(List.of(
                        Tenant.merchant(),
                        Tenant.of(AccountType.RESELLER),
                        Tenant.operator().live()))
                .allSatisfy(caller ->
                        assertThat(read(caller, owners + id).getList("data")).isEmpty());
        reseller.request().get(owners + "pay_1").then().statusCode(422);
    }

    @Test
    void aPaymentIsFoundByItsOcrNumberAloneAndOneThatOnlyLooksSoByItsWords() {
        Random random = new Random();
        Currency kronor = Currency.getInstance("SEK");
        CreditorReference reference = CreditorReference.random(random, CreditorReference.Use.PAYMENT, kronor);
        String lookalike = CreditorReference.random(random, CreditorReference.Use.PAYMENT, kronor)
                .number()
                .orElseThrow();
        String numbered = create(merchant, 1, "").getString("id");
        String worded =
                create(merchant, 1, ",\"reference\":\"" + lookalike + "\"").getString("id");
        database.execute(Statement.of("UPDATE payment SET transfer_reference = ? WHERE id = ?", reference, numbered))
                .await()
                .indefinitely();

        assertThat(ids("search", reference.number().orElseThrow())).containsExactly(numbered);
        assertThat(ids("search", lookalike)).containsExactly(worded);
    }

    @Test
    void aSearchPagesBackBeyondTheRecentPayments() {
        String oldest = create(merchant, 1, ",\"description\":\"needle\"").getString("id");
        String filler = create(merchant, 1, ",\"description\":\"hay\"").getString("id");
        database.execute(Statement.of("""
                INSERT INTO payment (id, account_id, mode, amount, currency, transfer_reference, collection_account_id, expires_at, created_at, details, status)
                SELECT left(id, 31) || 'z' || to_hex(n), account_id, mode, amount, currency, id || n, collection_account_id, expires_at, created_at, details, 'cancelled'
                FROM payment, generate_series(256, 1300) n WHERE id = ?""", filler)).await().indefinitely();
        String newest = create(merchant, 1, ",\"description\":\"needle\"").getString("id");

        assertThat(ids("search", "needle")).containsExactly(newest, oldest);
        assertThat(read(merchant, "/v1/payments?search=needle&limit=1&after=" + newest)
                        .<String>getList("data.id"))
                .containsExactly(oldest);
    }

    @Test
    void theSumsFollowAPaymentThatSettlesAndIsReversed() {
        JsonPath paid = create(merchant, 4_500, ",\"application_fee\":200");
        JsonPath reversed = create(merchant, 1_000, "");
        book(4_500, paid);
        book(1_000, reversed);
        assertThat(read(merchant, "/v1/reports/volume").getLong("data[0].amount"))
                .isEqualTo(5_500);
        eventually()
                .until(() -> database.first(Statement.of("SELECT 1 AS one FROM payment_change"), row -> true)
                        .await()
                        .indefinitely()
                        .isEmpty());
        book(-1_000, reversed);

        JsonPath volume = read(merchant, "/v1/reports/volume?time_zone=Asia/Kathmandu");
        assertThat(volume.getLong("data[0].days[-1].amount")).isEqualTo(4_500);
        assertThat(volume.getDouble("data[0].success_rate")).isEqualTo(0.5);
        assertThat(read(merchant, "/v1/reports/summary").getLong("data[0].all_time.amount"))
                .isEqualTo(4_500);
        assertThat(List.of("", "?as_of=9000-01-01"))
                .allSatisfy(query -> assertThat(
                                read(merchant, "/v1/balances" + query).getLong("data[0].available"))
                        .isEqualTo(4_300));
        assertThat(read(merchant, "/v1/payments/" + reversed.getString("id") + "/statement-entries")
                        .<Integer>getList("data.amount"))
                .containsExactly(-1_000, 1_000);
        JsonPath commission = read(reseller, "/v1/reports/commission");
        assertThat(commission.<String>getList("data.account_id"))
                .containsExactly(merchant.id().value());
        assertThat(commission.getLong("data[0].application_fees")).isEqualTo(200);
        assertThat(read(merchant, "/v1/reports/commission").getList("data")).isEmpty();
    }

    @Test
    void aLiveCredentialBrandsTheCheckoutOfBothModes() {
        String branding = "{\"colour\":\"#0A7D4F\",\"logo\":\"" + PNG + "\"}";
        String checkout = "/checkout/"
                + create(merchant, 1, ",\"methods\":[\"bank_transfer\"]").getString("id");
        merchant.request().body(branding).put("/v1/checkout-branding").then().statusCode(403);
        for (String bad : List.of("{\"colour\":\"red;}\"}", "{\"logo\":\"PHN2Zy8+\"}", "{\"logo\":\"%\"}")) {
            merchant.live()
                    .request()
                    .body(bad)
                    .put("/v1/checkout-branding")
                    .then()
                    .statusCode(422);
        }
        assertThat(given().get(checkout).asString()).doesNotContain("/brand/");

        merchant.live()
                .request()
                .body(branding)
                .put("/v1/checkout-branding")
                .then()
                .statusCode(200);

        assertThat(given().get(checkout).asString()).contains(checkout + "/brand/logo", checkout + "/brand/style.css");
        assertThat(given().get(checkout + "/brand/style.css").asString()).contains("#0a7d4f");
        assertThat(given().get(checkout + "/brand/logo").asByteArray())
                .isEqualTo(Base64.getDecoder().decode(PNG));
    }

    private static JsonPath create(Tenant tenant, long amount, String more) {
        return tenant.request()
                .body(("{\"amount\":" + amount + ",\"currency\":\"EUR\"" + more + "}").getBytes(UTF_8))
                .post("/v1/payments")
                .then()
                .statusCode(201)
                .extract()
                .jsonPath();
    }

    private static JsonPath read(Tenant tenant, String path) {
        return tenant.request().get(path).then().statusCode(200).extract().jsonPath();
    }

    private List<String> ids(String filter, String value) {
        return merchant.request()
                .queryParam(filter, value)
                .get("/v1/payments")
                .then()
                .statusCode(200)
                .extract()
                .jsonPath()
                .getList("data.id");
    }

    private void book(long amount, JsonPath payment) {
        CollectionAccount account = accounts.requireDefault(Mode.SANDBOX, Currency.getInstance("EUR"))
                .await()
                .indefinitely();
        BankEntry entry = new BankEntry(
                LocalDate.now(clock),
                new Money(amount, account.currency()),
                null,
                null,
                payment.getString("transfer.reference"),
                null,
                null);
        poster.post(
                        account,
                        List.of(new NumberedEntry(
                                accounts.postedThrough(account.id()).await().indefinitely() + 1, entry, null)))
                .await()
                .indefinitely();
    }
}

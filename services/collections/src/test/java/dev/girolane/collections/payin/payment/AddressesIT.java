package dev.girolane.collections.payin.payment;

import static dev.girolane.testkit.Eventually.eventually;
import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.model.Mode;
import dev.girolane.model.PostalAddress;
import dev.girolane.model.Topic;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.money.Bic;
import dev.girolane.money.Country;
import dev.girolane.money.Money;
import dev.girolane.testkit.TestKafka;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.path.json.JsonPath;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** Kroner from a German account to a Turkish one need both addresses and the receiver's BIC. */
@QuarkusTest
class AddressesIT extends MoneyServiceTest {
    private static final String TURKISH = "TR330006100519786457841326";
    private static final String IZMIR = "'address':{'street':'Kordon','town':'İzmir','country':'tr'}";

    @Inject
    Database database;

    @Test
    void theStatementsAddressGoesToTheBankAndToNobodyElse() {
        own.setAddress();
        JsonPath payment = paidWithDetails();
        JsonPath refund = awaitWaiting(refund(payment, ""), "signature");
        bankSays(500);

        assertThat(file(makeBatch(201))).contains("<BICFI>TGBATRIS<", "<StrtNm>Bagdat<", "<TwnNm>Bonn<");
        assertThat(refund.prettify() + now(payment).prettify()).doesNotContain("Bagdat");
        eventually()
                .untilAsserted(() -> assertThat(TestKafka.about(Topic.REFUNDS, Mode.LIVE, refund.getString("id")))
                        .asString()
                        .contains("refund.sent")
                        .doesNotContain("Bagdat"));
    }

    @Test
    void aGivenAddressOutranksTheStatementsButAGivenBicDoesNot() {
        own.setAddress();
        awaitWaiting(
                refund(
                        paidWithDetails(),
                        ",'destination':{'name':'Ali','iban':'" + TURKISH + "','bic':'ISBKTRIS'," + IZMIR + "}"),
                "signature");
        bankSays(500);

        assertThat(file(makeBatch(201))).contains("<BICFI>TGBATRIS<", "<TwnNm>Izmir<");
    }

    @Test
    void anErasureTakesTheAddressFromTheCredit() {
        String id = paidWithDetails().getString("id");
        assertThat(storedPayer(id)).contains("Bagdat");

        post(merchant, "/v1/erasures", "{'payment_ids':['" + id + "']}", 200);

        assertThat(storedPayer(id)).isEqualTo("{}");
    }

    @Test
    void aRefundWaitsForWhatIsLackingUntilItIsGiven() {
        own.setAddress();
        JsonPath payment = ask(500, "");
        own.book(500, reference(payment), "Ali", TURKISH);
        JsonPath refund = awaitWaiting(refund(payment, ""), "bic_and_address");
        String path = "/v1/refunds/" + refund.getString("id");
        bankSays(500);
        assertThat(makeBatch(409).getString("code")).isEqualTo("nothing_to_sign");

        post(merchant, path + "/destination-details", "{}", 422);
        assertThat(post(
                                merchant,
                                path + "/destination-details",
                                "{'bic':'x','address':{'post_code':'12345678901234567','town':'🙂'}}",
                                422)
                        .getList("errors.field"))
                .containsExactly("address.country", "address.post_code", "address.town", "bic");
        post(merchant, path + "/destination", "{'name':'Eve','iban':'" + STRANGER_IBAN + "'," + IZMIR + "}", 409);
        post(merchant, path + "/destination-details", "{" + IZMIR + "}", 200);
        awaitWaiting(refund, "bic");
        post(merchant, path + "/destination", "{'name':'Ali','iban':'" + TURKISH + "','bic':'TGBATRIS'}", 200);

        assertThat(awaitWaiting(refund, "signature").getString("destination.address.town"))
                .isEqualTo("İzmir");
        assertThat(file(makeBatch(201))).contains("<BICFI>TGBATRIS<", "<TwnNm>Izmir<");
        post(merchant, path + "/destination-details", "{'bic':'ISBKTRIS'}", 409);
    }

    @Test
    void theOperatorIsToldOfItsOwnMissingAddressAndOtherTransfersGoOn() {
        awaitWaiting(refund(paidWithDetails(), ""), "signature");
        awaitWaiting(refund(paid(100, 100), ""), "signature");
        bankSays(600);

        assertThat(file(makeBatch(201))).contains(OwnAccount.PAYER_IBAN).doesNotContain(TURKISH);
        JsonPath refusal = makeBatch(409);
        assertThat(refusal.getString("code")).isEqualTo("collection_account_incomplete");
        assertThat(refusal.getString("detail"))
                .contains("the address of", own.account().id().value());

        own.setAddress();
        assertThat(file(makeBatch(201))).contains(TURKISH);
    }

    @Test
    void aCollectionAccountIsOpenedWithItsAddressAndKeepsItThroughOtherChanges() {
        String account =
                "{'iban':'%s','currency':'TRY','holder':'Operator','feed':'files',%s}".formatted(TURKISH, IZMIR);
        String path = "/v1/collection-accounts/"
                + post(OPERATOR, "/v1/collection-accounts", account, 201).getString("id");

        expect(200, OPERATOR.request().body("{\"holder\":\"Another\"}").patch(path));

        assertThat(get(OPERATOR, path).getMap("address"))
                .containsEntry("town", "İzmir")
                .containsEntry("country", "TR");
    }

    @Test
    void aPayoutWaitsWhileItsAccountIsSetAgainWithTheDetails() {
        own.setAddress();
        JsonPath payout = payoutThatLacksDetails();

        setPayoutAccount(TURKISH, "'verified':false,'bic':'TGBATRIS'," + IZMIR);
        await().during(Duration.ofSeconds(3))
                .until(() -> now(payout).getString("status").equals("pending"));
        setPayoutAccount(TURKISH, "'verified':true,'bic':'TGBATRIS'," + IZMIR);

        awaitWaiting(payout, "signature");
        bankSays(500);
        assertThat(file(makeBatch(201))).contains("<BICFI>TGBATRIS<", "<TwnNm>Izmir<");
    }

    @Test
    void aPayoutThatLacksDetailsIsStillCancelledByAnotherAccount() {
        JsonPath payout = payoutThatLacksDetails();

        setPayoutAccount(STRANGER_IBAN, "'verified':false");

        eventually().until(() -> now(payout).getString("status").equals("cancelled"));
    }

    @Test
    void anExcessKeepsItsGivenDetailsWhenItsBatchIsCancelled() {
        own.setAddress();
        JsonPath payment = ask(500, "");
        own.book(800, reference(payment), "Ali", TURKISH);
        bankSays(800);
        Supplier<JsonPath> newest = () ->
                get(merchant, "/v1/refunds/" + get(merchant, "/v1/refunds").getString("data[0].id"));
        JsonPath first = awaitWaiting(newest.get(), "bic_and_address");
        assertThat(given().get("/checkout/" + payment.getString("id")).asString())
                .contains("your postal address");
        post(
                merchant,
                "/v1/refunds/" + first.getString("id") + "/destination",
                "{'name':'Ali','iban':'" + TURKISH + "','bic':'ISBKTRIS'," + IZMIR + "}",
                200);
        awaitWaiting(first, "signature");

        post(OPERATOR, "/v1/outbound-batches/" + makeBatch(201).getString("id") + "/cancel", "", 200);

        assertThat(awaitWaiting(newest.get(), "signature").getString("id")).isNotEqualTo(first.getString("id"));
    }

    private JsonPath payoutThatLacksDetails() {
        paid(500, 500);
        setPayoutAccount(TURKISH, "'verified':true");
        return awaitWaiting(post(merchant, "/v1/payouts", "{'currency':'NOK'}", 201), "bic_and_address");
    }

    private void setPayoutAccount(String iban, String more) {
        changeTerms(
                merchant,
                "",
                "payout_accounts",
                "[{'currency':'NOK','holder':'Shop','iban':'" + iban + "'," + more + "}]");
    }

    private JsonPath paidWithDetails() {
        JsonPath payment = ask(500, "");
        own.book(new BankEntry(
                own.account().openingDate(),
                new Money(500, own.account().currency()),
                null,
                null,
                reference(payment),
                "Ali",
                TURKISH,
                BankEntry.Kind.TRANSFER,
                List.of(),
                new Bic("TGBATRIS"),
                new PostalAddress("Bagdat", "7", null, "Istanbul", new Country("TR"))));
        return payment;
    }

    private String storedPayer(String payment) {
        return database.one(
                        Statement.of(
                                "SELECT payer::text FROM credit JOIN allocation ON credit_id = credit.id WHERE payment_id = ? LIMIT 1",
                                payment),
                        row -> row.text("payer"))
                .await()
                .indefinitely();
    }

    private JsonPath makeBatch(int status) {
        return post(
                OPERATOR,
                "/v1/outbound-batches",
                "{'collection_account_id':'" + own.account().id() + "'}",
                status);
    }

    private static String file(JsonPath batch) {
        return OPERATOR.request().get(batch.getString("file_path")).asString();
    }
}

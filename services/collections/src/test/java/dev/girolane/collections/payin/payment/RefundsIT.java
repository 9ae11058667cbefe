package dev.girolane.collections.payin.payment;

import static dev.girolane.testkit.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.model.Mode;
import dev.girolane.model.Topic;
import dev.girolane.model.instruction.PayeeCheck;
import dev.girolane.testkit.TestKafka;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.path.json.JsonPath;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.eclipse.microprofile.rest.client.inject.RestClient;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class RefundsIT extends MoneyServiceTest {
    @Inject
    @RestClient
    KnownPayees payees;

    @AfterEach
    void knowEveryPayeeAgain() {
        payees.result = PayeeCheck.Result.MATCH;
    }

    @Test
    void aRefundGoesToTheBuyerAndTheStrangersCentToTheStranger() {
        JsonPath payment = paid(90_000, 90_000);
        own.book(1, reference(payment), "A Stranger", STRANGER_IBAN);

        assertThat(refund(payment, "").getString("destination.iban")).isEqualTo(OwnAccount.PAYER_IBAN);
        assertThat(now(payment).getString("payer.name")).isEqualTo("Paula Payer");
        assertThat(get(merchant, "/v1/payments/" + payment.getString("id") + "/allocations")
                        .getList("data.collect { it.payer.name + ' ' + it.use + ' ' + it.amount }"))
                .containsExactly("Paula Payer refund 90000", "A Stranger refund 1");
    }

    @Test
    void aRepeatGetsItsFirstAnswerWhateverThePayeesBankSaysNow() {
        String body = "{\"payment_id\":\"%s\",\"destination\":{\"name\":\"Else\",\"iban\":\"%s\"}}"
                .formatted(paid(500, 500).getString("id"), STRANGER_IBAN);
        Supplier<String> send = () -> expect(
                        201,
                        merchant.request()
                                .header("Idempotency-Key", "once")
                                .body(body)
                                .post("/v1/refunds"))
                .getString("id");
        String first = send.get();
        payees.result = PayeeCheck.Result.NO_MATCH;

        assertThat(send.get()).isEqualTo(first);
    }

    @Test
    void whatIsRefundedOrOwedChangesWithAVersionAndAnEvent() {
        JsonPath payment = paid(500, 800);
        refund(payment, ",'amount':100");
        String excess = get(merchant, "/v1/refunds").getString("data[1].id");
        post(merchant, "/v1/refunds/" + excess + "/cancel", "", 200);

        assertThat(now(payment).getInt("version")).isEqualTo(4);
        eventually()
                .untilAsserted(() -> assertThat(TestKafka.about(Topic.PAYMENTS, Mode.LIVE, payment.getString("id")))
                        .extracting(event -> event.get("type").asText() + " " + event.at("/data/amount_refunded") + " "
                                + event.at("/data/amount_owed"))
                        .containsExactly(
                                "payment.created 0 0",
                                "payment.settled 0 0",
                                "payment.updated 100 0",
                                "payment.updated 100 300"));
    }

    @Test
    void theLimitOnReturnsCountsWhatOtherPaymentsSentTheSameAccount() {
        paid(100, 60_100);
        paid(100, 60_100);
        bankSays(120_200);

        eventually()
                .untilAsserted(
                        () -> assertThat(get(merchant, "/v1/refunds").<List<String>>getList("data.approval_reasons"))
                                .containsExactly(List.of("above_limit"), List.of()));
    }

    @Test
    void refundsBeforeAndAfterSettlingMayAddUpToMoreThanTheAmount() {
        JsonPath payment = paid(5_000, 4_900);
        refund(payment, "");
        own.book(5_000, reference(payment));

        assertThat(refund(payment, "").getInt("amount")).isEqualTo(5_000);
        assertThat(now(payment).getInt("amount_refunded")).isEqualTo(9_900);
    }

    @Test
    void aPreviewThatIsMisspeltOrNotOfferedIsRefusedAndMovesNothing() {
        String body = "{'payment_id':'" + paid(500, 500).getString("id") + "'}";
        own.book(700, "no reference");

        assertThat(post(merchant, "/v1/refunds?dry_run=true", body, 422).getString("detail"))
                .contains("no preview");
        assertThat(post(OPERATOR, openEntry() + "/assign?dry-run=true", body, 422)
                        .getString("detail"))
                .contains("must be spelt dry_run");
        for (String unclear : List.of("dry_run", "dry_run=", "dry_run=0")) {
            assertThat(post(OPERATOR, openEntry() + "/return?" + unclear, "", 422)
                            .getString("detail"))
                    .contains("true or false");
        }
        assertThat(get(merchant, "/v1/refunds").getList("data")).isEmpty();
    }

    @Test
    void anApprovedRefundThatLackedOnlyItsResellersMoneyNoLongerWaitsForFunds() {
        JsonPath payment = ask(1_000, ",'application_fee':1000");
        own.book(1_000, reference(payment));
        post(reseller, "/v1/payouts", "{'currency':'NOK'}", 201);
        String refund = refund(payment, "").getString("id");

        assertThat(post(OPERATOR, "/v1/refunds/" + refund + "/approve", "", 200).getString("waiting_for"))
                .isNull();
    }

    @Test
    void aReversedPaymentHasNoNetAndItsResellerNoFee() {
        JsonPath payment = ask(1_000, ",'application_fee':100");
        own.book(1_000, reference(payment));
        assertThat(now(payment).getInt("net")).isEqualTo(900);
        own.book(-1_000, reference(payment));

        assertThat(now(payment).getMap(""))
                .containsEntry("net", 0)
                .containsEntry("fee", 0)
                .containsEntry("application_fee_returned", 100);
        assertThat(available(reseller)).isZero();
    }

    @Test
    void aResellerCannotTakeOutTheFeeThatAWaitingRefundNeeds() {
        JsonPath payment = ask(1_000, ",'application_fee':1000");
        own.book(1_000, reference(payment));
        post(reseller, "/v1/payouts", "{'currency':'NOK','amount':400}", 201);

        assertThat(refundThrough(reseller, payment, "").getString("waiting_for"))
                .isEqualTo("reseller_funds");
        assertThat(post(reseller, "/v1/payouts", "{'currency':'NOK'}", 422).getString("code"))
                .isEqualTo("insufficient_funds");
    }

    @Test
    void aSuspendedMerchantsRefundWaitsButOneThatTheOperatorAsksForDoesNot() {
        JsonPath payment = paid(1_000, 1_000);
        JsonPath merchants = awaitWaiting(refund(payment, ",'amount':100"), "signature");
        changeTerms(merchant, "/account", "status", "'suspended'");

        assertThat(awaitWaiting(merchants, "approval").getList("approval_reasons"))
                .containsExactly("account_suspended");
        awaitWaiting(refundThrough(OPERATOR, payment, ",'amount':100"), "signature");
    }

    @Test
    void anExcessWaitsForProofAndForTheOperatorAboveTheLimit() {
        expect(
                200,
                OPERATOR.request()
                        .body("{\"auto_return_limit\":300}")
                        .patch("/v1/collection-accounts/" + own.account().id()));
        paid(100, 400);
        paid(100, 401);
        JsonPath small =
                new JsonPath("{\"id\":\"" + get(merchant, "/v1/refunds").getString("data[1].id") + "\"}");
        JsonPath large =
                new JsonPath("{\"id\":\"" + get(merchant, "/v1/refunds").getString("data[0].id") + "\"}");
        clock.advance(Duration.ofSeconds(20));
        assertThat(awaitWaiting(small, "approval").getList("approval_reasons")).containsExactly("unproved");

        bankSays(801);
        clock.advance(Duration.ofSeconds(20));
        awaitWaiting(small, "signature");
        eventually()
                .untilAsserted(
                        () -> assertThat(now(large).getList("approval_reasons")).containsExactly("above_limit"));
        post(merchant, "/v1/refunds/" + large.getString("id") + "/approve", "", 403);
        post(OPERATOR, "/v1/refunds/" + large.getString("id") + "/approve", "", 200);
        awaitWaiting(large, "signature");
    }
}

package dev.girolane.acceptance.books;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Payer;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.acceptance.harness.Reply;
import dev.girolane.acceptance.harness.Together;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RefundIT {
    private final Shop shop = Shop.open();

    @AfterEach
    void mendTheBank() {
        Platform.operator().send("DELETE", "/v1/sandbox/faults", null);
    }

    @Test
    void anExcessGoesBackLessTheFeeAndOneBelowTheFeeDoesNot() {
        shop.paid(500, 550);
        String overpaid = shop.paid(500, 800);

        JsonNode refunds = shop.api().get("/v1/refunds").expect(200).get("data");

        assertThat(refunds).hasSize(1);
        assertThat(shop.await(refunds.get(0), "status", "completed").get("kind").asText())
                .isEqualTo("excess");
        assertThat(shop.atBank(shop.payerIban())).isEqualTo(100_000 - 550 - 800 + 200);
        assertThat(shop.available()).isEqualTo(1_000);
        assertThat(Client.anonymous().get("/checkout/" + overpaid).body())
                .contains("€3.00 more than was due", "The fee for sending it back is €1.00");
    }

    @Test
    void moneyAfterExpirySettlesLateAndMoneyForACancelledPaymentGoesBack() {
        JsonNode late = shop.ask(500, ",\"expires_in\":1");
        JsonNode cancelled = shop.ask(700, "");
        shop.transfer(cancelled.get("transfer"), 300);
        shop.merchant().awaitStatus(cancelled.get("id").asText(), "partially_paid");
        shop.merchant().awaitStatus(late.get("id").asText(), "expired");

        shop.transfer(late.get("transfer"), 500);
        shop.api()
                .send("POST", "/v1/payments/" + cancelled.get("id").asText() + "/cancel", null)
                .expect(200);

        assertThat(shop.merchant()
                        .awaitStatus(late.get("id").asText(), "settled")
                        .get("late")
                        .asBoolean())
                .isTrue();
        Platform.eventually().until(() -> shop.atBank(shop.payerIban()) == 100_000 - 500 - 100);
    }

    @Test
    void ofTwoRefundsAtOnceThatAreTooMuchTogetherOneSucceeds() throws Exception {
        String payment = shop.paid(10_000, 10_000);

        List<Reply> replies = Together.times(2, () -> shop.refund(payment, ",\"amount\":6000"));

        assertThat(replies).extracting(Reply::status).containsExactlyInAnyOrder(201, 422);
        shop.await(
                replies.stream()
                        .filter(reply -> reply.status() == 201)
                        .findFirst()
                        .orElseThrow()
                        .json(),
                "status",
                "completed");
        assertThat(shop.atBank(shop.payerIban())).isEqualTo(96_000);
        assertThat(shop.available()).isEqualTo(3_900);
        assertThat(shop.merchant().payment(payment).get("amount_refunded").asLong())
                .isEqualTo(6_000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"create", "authorise"})
    void aBankThatActsAndLosesItsAnswerPaysOnce(String operation) {
        String payment = shop.paid(2_000, 2_000);
        Platform.operator()
                .post(
                        "/v1/sandbox/faults",
                        "{\"kind\":\"lost_answer\",\"operation\":\"%s\",\"times\":1}".formatted(operation))
                .expect(201);

        shop.await(shop.refund(payment, "").expect(201), "status", "completed");

        assertThat(shop.atBank(shop.payerIban())).isEqualTo(100_000);
    }

    @Test
    void aRefundWaitsForFundsUntilTheMerchantTopsUp() {
        String payment = shop.paid(2_000, 2_000);
        shop.addPayoutAccount();
        shop.api().post("/v1/payouts", "{\"currency\":\"EUR\"}").expect(201);
        JsonNode refund = shop.refund(payment, "").expect(201);
        assertThat(refund.get("waiting_for").asText()).isEqualTo("funds");

        shop.transfer(shop.api().get("/v1/top-up-details?currency=eur").expect(200), 2_100);

        shop.await(refund, "status", "completed");
        assertThat(shop.available()).isZero();
    }

    @Test
    void anotherDestinationNeedsItsHoldersNameAndTheOperator() {
        String payment = shop.paid(2_000, 2_000);
        String other = Shop.bankAccount(shop.merchant(), "Another Holder", 0);
        String destination = ",\"destination\":{\"iban\":\"" + other + "\",\"name\":\"%s\"}";
        shop.refund(payment, destination.formatted("Nobody Alike")).expect(422);

        JsonNode refund =
                shop.refund(payment, destination.formatted("Another Holder")).expect(201);

        assertThat(refund.get("waiting_for").asText()).isEqualTo("approval");
        String approve = "/v1/refunds/" + refund.get("id").asText() + "/approve";
        shop.api().send("POST", approve, null).expect(403);
        Platform.operator().send("POST", approve, null).expect(200);
        shop.await(refund, "status", "completed");
        assertThat(shop.atBank(other)).isEqualTo(2_000);
    }

    @Test
    void theOperatorSignsABatchAtOnce() {
        String payment = shop.paid(2_000, 2_000);
        String iban = shop.merchant().payment(payment).at("/transfer/iban").asText();
        Platform.operator()
                .post("/v1/sandbox/faults", "{\"kind\":\"signature\"}")
                .expect(201);
        List<JsonNode> refunds = Stream.of(300, 400, 500)
                .map(amount -> shop.refund(payment, ",\"amount\":" + amount).expect(201))
                .toList();
        refunds.forEach(refund -> shop.await(refund, "waiting_for", "signature"));
        shop.api()
                .send("POST", "/v1/refunds/" + refunds.get(2).get("id").asText() + "/cancel", null)
                .expect(200);

        JsonNode batch = Platform.operator()
                .post(
                        "/v1/outbound-batches",
                        "{\"collection_account_id\":"
                                + Shop.reconciliation(iban).get("collection_account_id") + "}")
                .expect(201);
        shop.api()
                .send("POST", "/v1/refunds/" + refunds.get(0).get("id").asText() + "/cancel", null)
                .expect(409);
        Payer.approve(batch.get("approval_url").asText());

        refunds.subList(0, 2).forEach(refund -> shop.await(refund, "status", "completed"));
        assertThat(shop.atBank(shop.payerIban())).isEqualTo(98_700);
        assertThat(shop.available()).isEqualTo(1_100);
    }
}

package dev.girolane.acceptance.payments;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.standardwebhooks.Webhook;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Payer;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.acceptance.harness.Reply;
import dev.girolane.acceptance.harness.Site;
import dev.girolane.acceptance.harness.Subscriber;
import dev.girolane.acceptance.harness.Together;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PaymentIT {
    private final Merchant merchant = Merchant.open();

    @Test
    void anApprovedPaymentSettlesAndIsAnnouncedByWebhookAndOnKafka() throws Exception {
        try (Site site = new Site()) {
            String secret = site.subscribe(merchant, "standard");
            String id = merchant.api()
                    .post("/v1/payments", """
                    {"amount":4500,"currency":"EUR","customer":{"email":"payer@example.com"}}""")
                    .expect(201)
                    .get("id")
                    .asText();

            merchant.pay(id, "approve");

            Site.Received webhook = site.awaitWebhook("payment.settled", id);
            new Webhook(secret).verify(webhook.body(), webhook.headers());
            List<JsonNode> events = Subscriber.read("girolane.sandbox.payments.v1", id);
            JsonNode settled = events.get(events.size() - 1);
            assertThat(settled.get("id")).isEqualTo(webhook.json().get("id"));
            assertThat(settled.get("data")).isEqualTo(webhook.json().get("data"));
            assertThat(Subscriber.steps(events)).isEqualTo(merchant.timeline(id));
            assertThat(events.toString()).doesNotContain("payer@example.com", "Sandbox Payer");
            assertThat(merchant.payment(id).at("/payer/name").asText()).isEqualTo("Sandbox Payer");
            assertThat(merchant.balance("EUR").get("available").asLong()).isEqualTo(4500);
        }
    }

    @ParameterizedTest
    @CsvSource({"decline,declined", "insufficient_funds,insufficient_funds"})
    void aRefusedPaymentFailsWithTheBanksReason(String outcome, String reason) {
        String id = merchant.createPayment();

        merchant.pay(id, outcome);

        assertThat(merchant.awaitStatus(id, "failed").get("failure_reason").asText())
                .isEqualTo(reason);
        assertThat(merchant.api().get("/v1/balances").expect(200).get("data")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"GBP", "SEK"})
    void otherCurrenciesSettleToo(String currency) {
        String id = merchant.api()
                .post("/v1/payments", "{\"amount\":1999,\"currency\":\"" + currency + "\"}")
                .expect(201)
                .get("id")
                .asText();

        merchant.pay(id, "approve");

        merchant.awaitStatus(id, "settled");
        assertThat(merchant.balance(currency).get("available").asLong()).isEqualTo(1999);
    }

    @Test
    void twoTransfersWithTheReferenceAddUp() {
        String id = merchant.createPayment();
        JsonNode transfer = merchant.payment(id).get("transfer");
        String order = "{\"amount\":%d,\"currency\":\"EUR\",\"creditor_iban\":%s,\"remittance\":%s}";

        merchant.api()
                .post("/v1/sandbox/transfers", order.formatted(2000, transfer.get("iban"), transfer.get("reference")))
                .expect(201);
        merchant.awaitStatus(id, "partially_paid");
        assertThat(merchant.balance("EUR").get("held").asLong()).isEqualTo(2000);
        merchant.api()
                .post("/v1/sandbox/transfers", order.formatted(2500, transfer.get("iban"), transfer.get("reference")))
                .expect(201);

        merchant.awaitStatus(id, "settled");
        assertThat(merchant.balance("EUR").get("available").asLong()).isEqualTo(4500);
        assertThat(merchant.balance("EUR").get("held").asLong()).isZero();
    }

    @Test
    void fiftyRequestsWithOneKeyMakeOnePayment() throws Exception {
        Client once = merchant.api().with("Idempotency-Key", "order-1");

        List<Reply> replies =
                Together.times(50, () -> once.post("/v1/payments", "{\"amount\":4500,\"currency\":\"EUR\"}"));

        assertThat(replies).extracting(Reply::status).containsOnly(201);
        assertThat(replies).extracting(Reply::body).containsOnly(replies.get(0).body());
        assertThat(replies)
                .filteredOn(reply -> reply.header("Idempotent-Replayed") == null)
                .hasSize(1);
        assertThat(merchant.api().get("/v1/payments").expect(200).get("data")).hasSize(1);
    }

    @Test
    void tabsThatReturnAtOnceMakeEachTransitionOnce() throws Exception {
        String id = merchant.createPayment();
        String returnUrl = Payer.approve(Payer.goToBank(id));

        List<Reply> tabs = Together.times(8, () -> Client.anonymous().get(returnUrl));

        assertThat(tabs).extracting(Reply::status).containsOnly(302);
        merchant.awaitStatus(id, "settled");
        List<String> timeline = merchant.timeline(id);
        assertThat(timeline).doesNotHaveDuplicates().endsWith("payment.settled");
        Platform.eventually()
                .untilAsserted(() -> assertThat(Subscriber.steps(Subscriber.read("girolane.sandbox.payments.v1", id)))
                        .isEqualTo(timeline));
    }

    @Test
    void comingBackWithoutApprovingSettlesNothing() {
        String id = merchant.createPayment();
        Payer.goToBank(id);

        Client.anonymous().get("/checkout/" + id + "/return?status=settled");

        assertThat(merchant.payment(id).get("status").asText()).isEqualTo("processing");
    }

    @Test
    void cancellingWithdrawsThePaymentAtTheBank() {
        String id = merchant.createPayment();
        String approvalPage = Payer.goToBank(id);

        assertThat(merchant.api()
                        .send("POST", "/v1/payments/" + id + "/cancel", null)
                        .expect(200)
                        .get("status")
                        .asText())
                .isEqualTo("cancelled");

        Platform.eventually().until(() -> Client.anonymous().get(approvalPage).status() == 303);
        assertThat(merchant.payment(id).get("amount_received").asLong()).isZero();
    }
}

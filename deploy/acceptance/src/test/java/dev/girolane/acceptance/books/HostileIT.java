package dev.girolane.acceptance.books;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.money.CreditorReference;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.ThreadLocalRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Hostile parties at the sandbox bank, judged by what their own accounts hold afterwards. */
class HostileIT {
    private static final long START = 1_000_000;

    private final Client operator = Platform.operator();
    private final Merchant merchant = Merchant.open();
    private final Shop buyer = new Shop(merchant, Shop.bankAccount(merchant, "The Buyer", START));
    private final Shop stranger = new Shop(merchant, Shop.bankAccount(merchant, "A Stranger", START));

    @Test
    void aStrangersCentsNeitherTakeARefundNorLetItBeMadeTwice() {
        String payment = buyer.paid(90_000, 90_000);
        JsonNode details = merchant.payment(payment).get("transfer");
        stranger.transfer(details, 1);
        awaitReceived(payment, 90_001);
        JsonNode refund = buyer.await(buyer.refund(payment, "").expect(201), "status", "completed");

        String reference = refund.get("transfer_reference").asText();
        buyer.transfer(details, 1, reference);
        sendBack(Shop.awaitUnmatched(reference));
        buyer.refund(payment, "").expect(422);
        awaitNobodyHasGainedOrLost();
    }

    @Test
    void recallingALargeOverpaymentOrAnExtraCentCostsNobodyAnything() {
        String overpaid = buyer.paid(100, 900_000);
        JsonNode held = buyer.api().get("/v1/refunds").expect(200).at("/data/0");
        assertThat(held.get("approval_reasons").toString()).contains("above_limit");
        recall(merchant.payment(overpaid).at("/transfer/reference").asText(), true);
        assertThat(merchant.awaitStatus(overpaid, "reversed").get("net").asLong())
                .isZero();
        buyer.await(held, "status", "cancelled");
        assertThat(buyer.available()).isZero();
        awaitNobodyHasGainedOrLost();

        String paid = buyer.paid(5_000, 5_000);
        JsonNode details = merchant.payment(paid).get("transfer");
        stranger.transfer(details, 1);
        awaitReceived(paid, 5_001);
        recall(details.get("reference").asText(), false);
        assertThat(awaitReceived(paid, 5_000).get("status").asText()).isEqualTo("settled");
        assertThat(buyer.available()).isEqualTo(5_000);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aRecalledCentWithAnInventedReferenceStopsNobodysMoney(boolean marked) {
        String payment = buyer.paid(700, 700);
        JsonNode details = merchant.payment(payment).get("transfer");
        String invented = CreditorReference.random(ThreadLocalRandom.current(), CreditorReference.Use.OUTGOING)
                .value();
        stranger.transfer(details, 1, invented);
        String entry = "/v1/unmatched-entries/"
                + Shop.awaitUnmatched(invented).get("id").asText();
        recall(invented, marked);
        Platform.eventually()
                .until(() -> operator.get(entry).expect(200).get("status").asText(), "reversed"::equals);

        operator.send("POST", entry + "/return", null).expect(409);
        buyer.refund(payment, "").expect(201);
        awaitNobodyHasGainedOrLost();
    }

    @Test
    void aResellerThatPaysAndRefundsItsOwnPaymentLeavesItsMerchantWhole() {
        Merchant reseller = Merchant.open("\"type\":\"reseller\"");
        Merchant linked = Merchant.open("\"type\":\"merchant\",\"reseller_id\":\"" + reseller.id() + "\"");
        new Shop(linked, Shop.bankAccount(linked, "The Buyer", START)).paid(98_000, 98_000);
        Merchant actedFor =
                new Merchant(linked.id(), reseller.key(), reseller.api().with("Girolane-Account", linked.id()));
        Shop greedy = new Shop(actedFor, Shop.bankAccount(linked, "The Reseller", START));
        JsonNode own = greedy.ask(98_000, ",\"application_fee\":98000");
        greedy.transfer(own.get("transfer"), 98_000);
        linked.awaitStatus(own.get("id").asText(), "settled");
        greedy.await(greedy.refund(own.get("id").asText(), "").expect(201), "status", "completed");

        assertThat(greedy.available()).isEqualTo(98_000);
        assertThat(reseller.balance("EUR").get("available").asLong()).isZero();
        assertThat(greedy.atBank(greedy.payerIban())).isEqualTo(START);
    }

    @Test
    void theOperatorRefundsThePayersOfASuspendedMerchant() {
        String payment = buyer.paid(2_000, 2_000);
        Platform.liveOperator()
                .send("POST", "/v1/accounts/" + merchant.id() + "/suspend", null)
                .expect(200);
        Shop byOperator = new Shop(
                new Merchant(merchant.id(), "", operator.with("Girolane-Account", merchant.id())), buyer.payerIban());

        byOperator.await(byOperator.refund(payment, "").expect(201), "status", "completed");
        assertThat(byOperator.atBank(buyer.payerIban())).isEqualTo(START);
    }

    @Test
    void aStandingOrderAfterItsSchedulesEndGoesBack() {
        JsonNode schedule = buyer.api().post("/v1/schedules", """
                        {"amount":2500,"currency":"EUR","customer":{"name":"The Buyer"},"recurrence":{"unit":"month"},"standing_order":true,"total_cycles":1}""").expect(201);
        buyer.transfer(schedule.at("/standing_order/transfer"), 2_500);
        buyer.transfer(schedule.at("/standing_order/transfer"), 2_500);

        buyer.api()
                .send("POST", "/v1/sandbox/schedules/" + schedule.get("id").asText() + "/advance", null)
                .expect(200);

        // A merchant has no balance until its first money is posted.
        Platform.eventually().ignoreException(NoSuchElementException.class).until(() -> buyer.available() == 2_500);
        Platform.eventually().until(() -> buyer.atBank(buyer.payerIban()) == START - 2_500);
        assertThat(buyer.available()).isEqualTo(2_500);
    }

    private JsonNode awaitReceived(String payment, long amount) {
        return Platform.eventually()
                .until(
                        () -> merchant.payment(payment),
                        now -> now.get("amount_received").asLong() == amount);
    }

    private void recall(String reference, boolean marked) {
        operator.post("/v1/sandbox/reversals", "{\"reference\":\"%s\",\"marked\":%b}".formatted(reference, marked))
                .expect(201);
    }

    private void sendBack(JsonNode entry) {
        operator.send("POST", "/v1/unmatched-entries/" + entry.get("id").asText() + "/return", null)
                .expect(200);
    }

    private void awaitNobodyHasGainedOrLost() {
        Platform.eventually()
                .untilAsserted(() -> assertThat(List.of(buyer, stranger))
                        .extracting(party -> party.atBank(party.payerIban()))
                        .containsOnly(START));
    }
}

package dev.girolane.acceptance.portal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;
import java.util.UUID;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** One transfer for two payments, one payment from two payers, and a payment that is short, in a browser. */
class SplitPortalIT {
    @AutoClose
    private final Dashboard portal = new Dashboard();

    private final Merchant merchant = Merchant.open();

    @Test
    void theOperatorSplitsATransferAndTheMerchantRefundsOneOfTwoPayers() {
        String first = merchant.createPayment();
        String second = merchant.createPayment();
        String text = "Two orders " + UUID.randomUUID();
        transfer(
                second,
                1_000,
                "Second Payer",
                merchant.payment(second).at("/transfer/reference").asText());
        transfer(first, 8_500, "First Payer", text);

        portal.signIn(Person.ofTheOperator());
        portal.await("/unmatched", text);
        String entry = "#"
                + Platform.operator()
                        .get("/v1/unmatched-entries?limit=200")
                        .expect(200)
                        .get("data")
                        .valueStream()
                        .filter(one -> one.get("remittance").asText().equals(text))
                        .findFirst()
                        .orElseThrow()
                        .get("id")
                        .asText();
        portal.press(entry, "Split");
        portal.submit("payment1", first, "amount1", "45", "payment2", second, "amount2", "35.00");
        portal.expect("€5.00 is still open");
        assertThat(portal.text(entry)).contains("In suspense", "Pays the payment", "Undo");
        portal.inspect("split");

        portal.signIn(Person.in(merchant.id(), "owner"));
        portal.look("/payments/" + second, "Who paid");
        portal.press("Refund");
        portal.browser.click("select[name=iban] option:nth-child(2)");
        portal.submit("amount", "10");
        portal.expect("A refund of €10.00 is accepted");
        assertThat(merchant.api()
                        .get("/v1/refunds")
                        .expect(200)
                        .at("/data/0/destination/name")
                        .asText())
                .isEqualTo("Second Payer");
    }

    @Test
    void theMerchantWritesOffAShortfallAndTheOperatorMakesItGood() {
        String payment = merchant.createPayment();
        transfer(
                payment,
                4_450,
                "Short Payer",
                merchant.payment(payment).at("/transfer/reference").asText());
        merchant.awaitStatus(payment, "partially_paid");

        portal.signIn(Person.in(merchant.id(), "owner"));
        portal.open("/payments/" + payment);
        portal.press("Accept as paid");
        assertThat(portal.text("#shortfall")).isEqualTo("The payment settles for €44.50, and €0.50 is written off.");
        portal.submit();
        portal.expect("€0.50 is written off");
        assertThat(portal.text("#written-off")).isEqualTo("€0.50");

        portal.signIn(Person.ofTheOperator());
        portal.open("/journal-entries");
        portal.press("Move money");
        portal.browser.click("select[name=from] option[value=fees]");
        portal.browser.click("[name=allow_negative_balance]");
        portal.submit("to_account", merchant.id(), "amount", "0.50", "reason", Dashboard.MARKUP);
        portal.expect("€0.50 is moved");
        portal.look("/journal-entries", Dashboard.MARKUP);
    }

    private void transfer(String payment, long amount, String payer, String text) {
        String iban = merchant.api()
                .post(
                        "/v1/sandbox/bank-accounts",
                        "{\"holder\":\"%s\",\"currency\":\"EUR\",\"balance\":%d}".formatted(payer, amount))
                .expect(201)
                .get("iban")
                .asText();
        merchant.api()
                .post(
                        "/v1/sandbox/transfers",
                        "{\"amount\":%d,\"currency\":\"EUR\",\"creditor_iban\":%s,\"debtor_iban\":\"%s\",\"remittance\":\"%s\"}"
                                .formatted(amount, merchant.payment(payment).at("/transfer/iban"), iban, text))
                .expect(201);
    }
}

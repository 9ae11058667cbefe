package dev.girolane.acceptance.payments;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.banks.BankAccount;
import dev.girolane.acceptance.banks.Holder;
import dev.girolane.acceptance.harness.Browser;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.money.CreditorReference;
import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A payer fills in their own country's form from what the checkout shows. */
class LocalTransferIT {
    private static final String ACCOUNTS = "/v1/collection-accounts";

    private final Merchant merchant = Merchant.open();
    private String account;

    @ParameterizedTest
    @CsvSource({"SEK,OCR number,Clearing number", "NOK,KID,Account number"})
    void aTransferThatQuotesOnlyTheNumberSettlesThePayment(String currency, String reference, String label) {
        JsonNode payment = ask(currency, currency.equals("SEK") ? ",\"bankgiro\":\"5050-1055\"" : "");
        JsonNode transfer = payment.get("transfer");
        String number = transfer.get("local_reference").asText();
        assertThat(page(payment))
                .contains(
                        reference,
                        label,
                        ">" + number + "<",
                        ">" + transfer.get("account_number").asText() + "<");
        assertThat(page(payment).contains(">5050-1055<")).isEqualTo(currency.equals("SEK"));

        send(transfer, currency, number);
        merchant.awaitStatus(payment.get("id").asText(), "settled");
    }

    @Test
    void aCorrectedBankgiroNumberReachesAnOpenCheckout() {
        JsonNode payment = ask("SEK", ",\"bankgiro\":\"5050-1055\"");
        Platform.operator()
                .send("PATCH", ACCOUNTS + "/" + account, "{\"bankgiro\":\"991-2346\"}")
                .expect(200);

        Platform.eventually()
                .untilAsserted(
                        () -> assertThat(page(payment)).contains(">991-2346<").doesNotContain("5050-1055"));
        assertThat(merchant.api()
                        .get("/v1/payments/" + payment.get("id").asText())
                        .expect(200)
                        .get("version")
                        .asLong())
                .isEqualTo(2);
    }

    @Test
    void aCheckoutAtNordeaSettlesOnTwelveCharacters() {
        String payment = ask("SEK", "").get("id").asText();
        String page = Client.anonymous()
                .postForm("/checkout/" + payment + "/attempts", "bank=SANDFIHH")
                .header("Location");
        new Holder("approve", BankAccount.open(merchant.api(), "SEK", 4_500).iban()).visit(page);
        merchant.awaitStatus(payment, "settled");
    }

    @Test
    void aStandingOrdersEmailGivesTheNumberAndItPaysTheCycle() {
        ask("SEK", "");
        JsonNode schedule = merchant.api()
                .post("/v1/schedules", """
                {"amount":4500,"currency":"SEK","customer":{"email":"ada@shop.example"},"start_date":"%s","recurrence":{"unit":"month"},"standing_order":true}""".formatted(LocalDate.now(ZoneOffset.UTC)))
                .expect(201);
        JsonNode transfer = schedule.at("/standing_order/transfer");
        String number = transfer.get("local_reference").asText();
        Platform.eventually()
                .untilAsserted(() -> assertThat(
                                merchant.api().get("/v1/sandbox/messages").body())
                        .contains(
                                "message: " + number,
                                "Clearing number: "
                                        + transfer.get("clearing_number").asText()));

        send(transfer, "SEK", number);
        Platform.eventually()
                .untilAsserted(() -> assertThat(merchant.api()
                                .get("/v1/payments?status=settled")
                                .expect(200)
                                .get("data"))
                        .hasSize(1));
    }

    @Test
    void aBritishReferenceIsShownInSixteenCharactersAndOneThatIsCutIsSuggested() {
        JsonNode payment = ask("GBP", "");
        String reference = payment.at("/transfer/reference").asText();
        assertThat(page(payment)).contains(">" + reference + "<");

        String cut = new CreditorReference(reference).printed().substring(0, 12);
        send(payment.get("transfer"), "GBP", cut);
        JsonNode entry = Platform.eventually()
                .until(
                        () -> Platform.operator()
                                .get("/v1/unmatched-entries?limit=200")
                                .expect(200)
                                .get("data")
                                .valueStream()
                                .filter(one -> one.toString().contains(cut))
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow();
        assertThat(entry.at("/suggestions/0/payment_id")).isEqualTo(payment.get("id"));
        assertThat(entry.at("/suggestions/0/reasons").toString()).contains("\"reference\"");
    }

    @Test
    void aSwissPayerGetsTheQrBillAndItsCode() throws IOException {
        JsonNode payment = ask(
                "CHF",
                ",\"address\":{\"street\":\"Seestrasse\",\"building_number\":\"1\",\"post_code\":\"8002\",\"town\":\"Zürich\",\"country\":\"CH\"}");
        JsonNode transfer = payment.get("transfer");
        assertThat(Client.anonymous().get(transfer.get("qr_bill_url").asText()).body())
                .startsWith("%PDF-");

        try (Browser browser = new Browser()) {
            browser.resize(1280, 1400);
            browser.open(payment.get("checkout_url").asText());
            assertThat(browser.find("#qr-bill").isDisplayed()).isTrue();
            assertThat(browser.driver()
                            .executeScript("return document.querySelector('.transfer img').naturalWidth > 0"))
                    .isEqualTo(true);
            assertThat(transfer.get("qr_url").asText())
                    .endsWith(browser.find(".transfer img").getDomAttribute("src"));
        }
    }

    /** Creates a payment of 45.00 into a new collection account. */
    private JsonNode ask(String currency, String more) {
        account = Platform.operator()
                .post(
                        ACCOUNTS,
                        "{\"iban\":\"%s\",\"currency\":\"%s\",\"holder\":\"Platform\",\"feed\":\"bank\"%s}"
                                .formatted(
                                        BankAccount.open(Platform.operator(), currency, 0)
                                                .iban(),
                                        currency,
                                        more))
                .expect(201)
                .get("id")
                .asText();
        Platform.operator()
                .send("PATCH", ACCOUNTS + "/" + account, "{\"default\":true}")
                .expect(200);
        return merchant.api()
                .post("/v1/payments", "{\"amount\":4500,\"currency\":\"" + currency + "\"}")
                .expect(201);
    }

    private void send(JsonNode to, String currency, String text) {
        merchant.api()
                .post(
                        "/v1/sandbox/transfers",
                        "{\"amount\":4500,\"currency\":\"%s\",\"creditor_iban\":%s,\"remittance\":\"%s\"}"
                                .formatted(currency, to.get("iban"), text))
                .expect(201);
    }

    private static String page(JsonNode payment) {
        return Client.anonymous().get(payment.get("checkout_url").asText()).body();
    }
}

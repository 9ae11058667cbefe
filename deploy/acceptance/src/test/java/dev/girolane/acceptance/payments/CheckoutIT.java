package dev.girolane.acceptance.payments;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Browser;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Site;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class CheckoutIT {
    private final Merchant merchant = Merchant.open();

    @Test
    void aPayerApprovesAtTheBankAndReturnsToTheMerchant() throws IOException {
        try (Browser browser = new Browser();
                Site site = new Site()) {
            JsonNode payment = merchant.api()
                    .post("/v1/payments", """
                    {"amount":4500,"currency":"EUR","reference":"order-1001","description":"Your coffee for January",
                     "items":[{"name":"House blend, 500 g","quantity":2,"unit_amount":1950},{"name":"Delivery","unit_amount":600}],
                     "success_url":"%s"}""".formatted(site.url("/thanks?cart=7#top")))
                    .expect(201);
            String id = payment.get("id").asText();

            browser.open(payment.get("checkout_url").asText());
            assertThat(browser.find("main").getText())
                    .contains("Harbour Coffee", "€45.00", "Your coffee for January", "House blend");
            browser.screenshot("checkout");
            browser.resize(360, 740);
            browser.screenshot("checkout-phone");
            assertThat(browser.scrollsSideways()).isFalse();
            browser.click("button[value=SANDDEFF]");
            browser.logInAtBank("sandbox");
            browser.awaitText("h1", "Approve");
            browser.screenshot("bank-phone");
            browser.click("#approve");

            assertThat(browser.awaitUrl(site.url("/thanks")).toString())
                    .matches(".*/thanks\\?cart=7&payment_id=" + id + "&status=(executed|settled)#top");
            merchant.awaitStatus(id, "settled");
        }
    }

    @Test
    void aPayerWhoBacksOutCanTryAgainAndIsToldOfADecline() throws IOException {
        try (Browser browser = new Browser()) {
            String id = merchant.createPayment();
            browser.open(merchant.payment(id).get("checkout_url").asText());

            browser.click("button[value=SANDDEFF]");
            browser.click("#cancel");
            browser.click("button[value=SANDDEFF]");
            browser.logInAtBank("mistyped");
            browser.logInAtBank("sandbox");
            // Neither page is the answer to a form, which the browser would ask to send again.
            browser.driver().navigate().back();
            browser.find("[role=alert]");
            browser.driver().navigate().forward();
            browser.awaitText("h1", "Approve");
            assertThat(browser.driver().getCurrentUrl()).contains("/review?");
            browser.click("#decline");

            browser.awaitText("#result", "Payment declined");
            browser.screenshot("declined");
            assertThat(merchant.timeline(id))
                    .containsExactly(
                            "payment.created",
                            "payment.processing",
                            "payment.pending",
                            "payment.processing",
                            "payment.failed");
        }
    }

    @Test
    void markupIsShownAsText() {
        try (Browser browser = new Browser()) {
            String markup = "<script>document.title='run'</script><b>bold</b> {page.path} &amp; " + "W".repeat(200);
            JsonNode payment =
                    merchant.api().post("/v1/payments", """
                    {"amount":1,"currency":"EUR","description":"%1$s","items":[{"name":"<i>item</i>","unit_amount":1}]}""".formatted(markup)).expect(201);

            browser.resize(360, 740);
            browser.open(payment.get("checkout_url").asText());

            assertThat(browser.find(".description").getText()).isEqualTo(markup);
            assertThat(browser.find(".lines dt").getText()).isEqualTo("<i>item</i>");
            assertThat(browser.driver().getTitle()).isEqualTo("Pay Harbour Coffee");
            assertThat(browser.scrollsSideways()).isFalse();
        }
    }
}

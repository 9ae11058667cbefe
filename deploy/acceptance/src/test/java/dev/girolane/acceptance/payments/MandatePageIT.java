package dev.girolane.acceptance.payments;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Browser;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

class MandatePageIT {
    private final Merchant merchant = Merchant.open();
    private final String customer = merchant.api()
            .post("/v1/customers", "{\"name\":\"Paula Payer\",\"email\":\"paula@payer.example\"}")
            .expect(201)
            .get("id")
            .asText();

    @Test
    void aPayerSignsOnAPhoneWithoutScriptsOrByPayingAtTheBank() throws IOException {
        JsonNode mandate = merchant.api()
                .post("/v1/mandates", "{\"customer_id\":\"%s\",\"scheme\":\"core\"}".formatted(customer))
                .expect(201);
        JsonNode payment = merchant.api()
                .post(
                        "/v1/payments",
                        "{\"amount\":1250,\"currency\":\"EUR\",\"customer_id\":\"%s\",\"set_up_mandate\":\"core\"}"
                                .formatted(customer))
                .expect(201);
        try (Browser browser = new Browser()) {
            browser.resize(390, 844);
            browser.allowScripts(false);
            browser.open(mandate.get("approval_url").asText());
            assertThat(browser.find("main").getText())
                    .contains(
                            "SEPA Direct Debit Mandate",
                            mandate.get("reference").asText());
            assertThat(browser.scrollsSideways()).isFalse();
            browser.screenshot("mandate-phone");
            browser.find("#iban").sendKeys("de89 3704 0044 0532 0130 0");
            browser.click("#agreed");
            browser.click("#sign");
            browser.awaitText(".fault", "typing mistakes");
            browser.find("#iban").sendKeys(Keys.END, "0");
            browser.click("#sign");
            browser.awaitText("#result", "Your mandate is active");

            browser.open(payment.get("checkout_url").asText());
            browser.click("#agreed");
            browser.click("button[value=SANDDEFF]");
            browser.logInAtBank("sandbox");
            browser.awaitText("h1", "Approve");
            browser.click("#approve");
        }

        Platform.eventually()
                .until(
                        () -> merchant.api()
                                .get("/v1/mandates/" + payment.get("mandate_id").asText())
                                .expect(200)
                                .get("status")
                                .asText(),
                        "active"::equals);
        Platform.eventually()
                .until(
                        () -> merchant.api()
                                .get("/v1/sandbox/messages")
                                .expect(200)
                                .findValuesAsText("name"),
                        List.of("mandate.pdf", "mandate.pdf")::equals);
    }
}

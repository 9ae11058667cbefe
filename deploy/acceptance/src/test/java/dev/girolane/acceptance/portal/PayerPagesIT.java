package dev.girolane.acceptance.portal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Browser;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Payer;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.acceptance.harness.Reply;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

/** The checkout and the sandbox bank, for payers who have no mouse, no JavaScript or no sight. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class PayerPagesIT {
    @AutoClose
    private final Browser browser = new Browser();

    private final Merchant merchant = Merchant.open();

    @Test
    void aPayerPaysByKeyboardAlone() {
        String payment = openCheckout();
        Inspection.of(browser, "checkout");
        browser.sendWith(tabTo("button[value=SANDDEFF]"), Keys.ENTER);
        browser.awaitText("h1", "Log in");
        Inspection.of(browser, "bank-login");
        browser.sendWith(tabTo("[name=username]"), "sandbox", Keys.TAB, "sandbox", Keys.ENTER);
        browser.awaitText("h1", "Approve");
        Inspection.of(browser, "bank-approve");
        browser.sendWith(tabTo("#approve"), Keys.SPACE);

        merchant.awaitStatus(payment, "settled");
        browser.open(Platform.baseUrl() + "/checkout/" + payment);
        Inspection.of(browser, "checkout-paid");
    }

    @Test
    void aPayerPaysByRedirectWithoutJavaScript() {
        browser.allowScripts(false);
        try {
            browser.open("data:text/html,<title>off</title><script>document.title='on'</script>");
            assertThat(browser.driver().getTitle()).isEqualTo("off");
            String payment = openCheckout();
            browser.click("button[value=SANDDEFF]");
            browser.logInAtBank("sandbox");
            browser.click("#approve");

            browser.find(".mark.good");
            merchant.awaitStatus(payment, "settled");
        } finally {
            browser.allowScripts(true);
        }
    }

    @Test
    void theOtherPagesAreAccessibleToo() {
        openCheckout();
        browser.click("button[value=SANDDEFF]");
        browser.logInAtBank("sandbox");
        browser.click("#decline");
        browser.find("#result");
        Inspection.of(browser, "checkout-declined");
        openCheckout();
        browser.click("button[value=SANDSESS]");
        browser.find("#qr, [name=iban]");
        Inspection.of(browser, "checkout-bankid");
        openCheckout();
        browser.click("button[value=SANDFIHH]");
        browser.find("[name=username], [name=iban]");
        Inspection.of(browser, "checkout-nordea");
        openCheckout();
        browser.click("button[value=SANDLT22]");
        browser.logInAtBank("sandbox");
        browser.find("button[name=iban]");
        Inspection.of(browser, "checkout-accounts");
        Map.of(
                        "checkout-unknown",
                        "/checkout/pay_0",
                        "bank-unknown",
                        "/sandbox/bank/approvals/0",
                        "forgot-password",
                        "/connect/forgot-password",
                        "bank-accounts",
                        "/sandbox/bank/accounts/" + merchant.id() + "/EUR",
                        "portal-stale-sign-in",
                        "/portal/callback")
                .forEach((name, path) -> {
                    browser.open(Platform.baseUrl() + path);
                    Inspection.of(browser, name);
                });
    }

    @Test
    void theBanksPagesSpeakTheLanguageOfTheCheckout() {
        browser.open(Platform.baseUrl() + "/checkout/" + merchant.createPayment() + "?lang=de");
        browser.click("button[value=SANDSESS]");
        browser.awaitText("h1", "Mit BankID freigeben");
        Inspection.of(browser, "checkout-bankid-de");
        browser.click("#same-device");
        browser.awaitText("h1", "Zur Freigabe anmelden");
        Inspection.of(browser, "bank-bankid-app-de");
        browser.logInAtBank("sandbox");
        browser.awaitText("h1", "Diese Zahlung freigeben?");
        assertThat(browser.find(".amount").getText()).isEqualTo("45,00 €");
        assertThat(browser.find("html").getDomAttribute("lang")).isEqualTo("de");
        Inspection.of(browser, "bank-approve-de");
        browser.click("#approve");
        browser.find(".mark.good");

        for (String unknown : List.of("/sandbox/bank/approvals/0", "/banks/journey_0")) {
            Reply page =
                    Client.anonymous().with("Accept-Language", "da, sv;q=0.8").get(unknown);
            assertThat(page.status()).isEqualTo(404);
            assertThat(page.body()).contains("lang=\"sv\"", "Det går inte att fortsätta");
        }
    }

    /** The platform always gives the bank a return URL. Another client of the bank need not, so it is taken away here. */
    @Test
    void theBankSaysThatItIsSignedWhereThereIsNoWayBack() {
        String token = Payer.goToBank(merchant.createPayment()).replaceAll(".*/", "");
        String forgetTheWayBack = """
                WITH changed AS (UPDATE girolane_sandbox_bank.approval SET terms = terms - 'return_url' WHERE token = ? RETURNING id)
                SELECT count(*) FROM changed""";
        assertThat(Platform.count(forgetTheWayBack, token)).isOne();
        browser.driver().executeCdpCommand("Network.clearBrowserCookies", Map.of());
        browser.open(Platform.baseUrl() + "/sandbox/bank/bankid?autostarttoken=" + token);
        Inspection.of(browser, "bank-bankid-app");
        browser.logInAtBank("sandbox");
        browser.click("#approve");

        assertThat(browser.find("#result").getText()).isEqualTo("Signed");
        Inspection.of(browser, "bank-signed");
    }

    @Test
    void theCompatibleApisPagesAreAccessibleToo() {
        String request = """
                {"amount":45.00,"currency":"EUR","market":"FR","reference":"%s","product_name":"Darjeeling, 250 g","subtitle":"First flush",
                 "tax":7.50,"shipping":4,"customer_first_name":"A","customer_lastname":"Customer","customer_email":"payer@shop.example",
                 "shipping_address":{"line1":"1 Quai de Seine","postal_code":"75019","city":"Paris"}%s}""";
        JsonNode test = merchant.api()
                .post("/api/v1/payments/merchant/requests", request.formatted(UUID.randomUUID(), ""))
                .expect(200);
        inspect(test.get("checkout_url"), "stixbnk-sandbox", "Open bank simulator");
        merchant.pay(test.get("payment_request_id").asText(), "decline");
        inspect(test.get("checkout_url"), "stixbnk-closed", "Payment declined");

        Client reseller = resellerWithABankAccount();
        JsonNode linked = reseller.post("/v1/accounts", "{\"type\":\"merchant\",\"name\":\"Tea House\"}")
                .expect(201);
        Platform.liveOperator()
                .send(
                        "PATCH",
                        "/v1/accounts/" + linked.get("id").asText(),
                        "{\"kyb_status\":\"approved\",\"funds_destination\":\"reseller\"}")
                .expect(200);
        JsonNode live = reseller.post(
                        "/api/v1/payments/reseller/requests",
                        request.formatted(UUID.randomUUID(), ",\"merchant_id\":" + linked.get("number")))
                .expect(200);
        inspect(live.get("checkout_url"), "stixbnk-live", "merchant of record");

        JsonNode session = merchant.api()
                .post("/api/gateway/gateway.php?action=create_session", "{\"amount\":49.99,\"order_id\":\"ORD-1\"}")
                .expect(200);
        inspect(session.get("checkout_url"), "dapit", "I have sent the payment");
        JsonNode schedule = merchant.api().post("/v1/schedules", """
                {"amount":990,"currency":"EUR","recurrence":{"unit":"month"},"locale":"pl","customer":{"name":"A Customer"}}""").expect(201);
        merchant.api()
                .post("/v1/sandbox/schedules/" + schedule.get("id").asText() + "/advance", "{}")
                .expect(200);
        inspect(schedule.get("customer_url"), "schedule-pl", "Płatność cykliczna");
    }

    private void inspect(JsonNode url, String name, String text) {
        Platform.eventually().untilAsserted(() -> {
            browser.open(Platform.baseUrl().resolve(url.asText()).toString());
            assertThat(browser.find("main").getText()).contains(text);
        });
        Inspection.of(browser, name);
    }

    /** Its merchants can be paid in live, though the operator has no live collection account. */
    private static Client resellerWithABankAccount() {
        Client operator = Platform.liveOperator();
        String account = "/v1/accounts/"
                + operator.post("/v1/accounts", "{\"type\":\"reseller\",\"name\":\"Quay Partners\"}")
                        .expect(201)
                        .get("id")
                        .asText();
        String bankAccount = operator.post(
                        account + "/payout-accounts",
                        "{\"currency\":\"EUR\",\"iban\":\"NL91ABNA0417164300\",\"holder\":\"Quay Partners\"}")
                .expect(201)
                .get("id")
                .asText();
        operator.send("POST", account + "/payout-accounts/" + bankAccount + "/verify", null)
                .expect(200);
        return new Client(operator.post(account + "/api-keys", "{\"mode\":\"live\"}")
                .expect(201)
                .get("secret")
                .asText());
    }

    private String openCheckout() {
        String payment = merchant.createPayment();
        browser.open(Platform.baseUrl() + "/checkout/" + payment);
        return payment;
    }

    private WebElement tabTo(String selector) {
        WebElement wanted = browser.find(selector);
        for (int presses = 0; !browser.driver().switchTo().activeElement().equals(wanted); presses++) {
            assertThat(presses).as("tabs to reach " + selector).isLessThan(40);
            new org.openqa.selenium.interactions.Actions(browser.driver())
                    .sendKeys(Keys.TAB)
                    .perform();
        }
        return wanted;
    }
}

package dev.girolane.acceptance.portal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.acceptance.harness.Browser;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;
import java.util.Map;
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
        tabTo("button[value=SANDDEFF]").sendKeys(Keys.ENTER);
        browser.awaitText("h1", "Log in");
        Inspection.of(browser, "bank-login");
        tabTo("[name=username]").sendKeys("sandbox", Keys.TAB, "sandbox", Keys.ENTER);
        browser.awaitText("h1", "Approve");
        Inspection.of(browser, "bank-approve");
        tabTo("#approve").sendKeys(Keys.SPACE);

        merchant.awaitStatus(payment, "settled");
        browser.open(Platform.baseUrl() + "/checkout/" + payment);
        Inspection.of(browser, "checkout-paid");
    }

    @Test
    void aPayerPaysByRedirectWithoutJavaScript() {
        allowScripts(false);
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
            allowScripts(true);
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

    private void allowScripts(boolean allowed) {
        browser.driver().executeCdpCommand("Emulation.setScriptExecutionDisabled", Map.of("value", !allowed));
    }
}

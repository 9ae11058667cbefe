package dev.girolane.acceptance.portal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.acceptance.harness.Merchant;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.WebElement;

/** A merchant joins the sandbox bank over EBICS, with no operator and no API key. */
class EbicsPortalIT {
    @AutoClose
    private final Dashboard portal = new Dashboard();

    @Test
    void anOwnerIsLedThroughTheThreeStepsAndLinksAnAccount() {
        Merchant firm = Merchant.open();
        firm.api()
                .post(
                        "/v1/sandbox/bank-accounts",
                        "{\"holder\":\"Harbour Coffee\",\"currency\":\"EUR\",\"balance\":1200}")
                .expect(201);
        portal.signIn(Person.in(firm.id(), "owner"));

        portal.press("#menu", "EBICS");
        portal.confirm("main", "Try it with the sandbox bank");
        portal.expect("The connection is saved");
        String page = "/ebics/" + portal.id();
        portal.press("Make and send keys");
        portal.expect("The bank has the keys");
        portal.inspect("ebics-letters");
        assertThat(portal.withCookies()
                        .get(portal.browser.find("#letters").getDomAttribute("href"))
                        .body())
                .startsWith("%PDF");
        portal.press("Fetch the bank's keys");
        assertThat(portal.text("#step [role=alert]")).contains("has not activated");
        portal.open(page);
        portal.press("Activate at the sandbox bank");
        portal.expect("has activated the user");
        portal.press("Fetch the bank's keys");
        portal.expect("Now confirm them");
        String authentication = portal.text("#published-authentication");
        String encryption = portal.text("#published-encryption");
        confirm(encryption, authentication);
        assertThat(portal.text("#step [role=alert]")).contains("Swap the two");
        confirm(authentication, encryption);
        portal.expect("the connection is active");
        portal.press("Add the account");
        portal.submit("opening_balance", "12.00");
        portal.expect("now serves the account");

        portal.await(page, "Linked", "Its import", "Permitted");
        portal.inspect("ebics");
        portal.confirm("#keys", "Change your keys");
        portal.expect("has been given new keys");
        portal.confirm("#keys", "Suspend your keys");
        portal.expect("The keys are suspended");
    }

    private void confirm(String authentication, String encryption) {
        Map.of("authentication_hash", authentication, "encryption_hash", encryption)
                .forEach((name, hash) -> {
                    WebElement field = portal.browser.find("#step [name=" + name + "]");
                    field.clear();
                    field.sendKeys(hash);
                });
        portal.browser.click("#step form.fields button.primary");
    }
}

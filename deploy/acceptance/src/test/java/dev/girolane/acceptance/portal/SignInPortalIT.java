package dev.girolane.acceptance.portal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.acceptance.harness.Browser;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.acceptance.harness.Reply;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.openqa.selenium.WindowType;

/** Signing in again, in two tabs and in German. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class SignInPortalIT {
    private static final String IBAN = "DE89370400440532013000";

    @AutoClose
    private final Dashboard portal = new Dashboard();

    private final Browser browser = portal.browser;
    private final Merchant merchant = Merchant.open();
    private final Person owner = Person.in(merchant.id(), "owner");

    @Test
    void aFormThatNeedsARecentSignInAsksForItFirstAndOpensAgain() {
        portal.signIn(owner);
        ageTheSignIn();
        portal.open("/business");
        portal.press("Set a bank account");
        assertThat(portal.text(":popover-open")).doesNotContain("IBAN");

        portal.press(":popover-open", "Sign in again");
        portal.givePassword(owner);
        portal.submit("iban", IBAN);

        portal.expect("The bank account is saved");
    }

    @Test
    void whatWasTypedWhileTheSignInGrewOldIsThereAfterTheNextOne() {
        portal.signIn(owner);
        portal.open("/business");
        portal.press("Set a bank account");
        ageTheSignIn();

        portal.submit("iban", IBAN, "holder", "Typed Before");
        browser.click(":popover-open [role=alert] a");
        portal.givePassword(owner);

        assertThat(browser.find(".unfolded [name=holder]").getDomProperty("value"))
                .isEqualTo("Typed Before");
        browser.click(".unfolded button.primary");
        browser.awaitText("tbody", "Typed Before");
        assertThat(portal.consoleErrors()).isEmpty();
    }

    @Test
    void twoTabsEachFinishTheirOwnSignIn() {
        browser.driver().executeCdpCommand("Network.clearBrowserCookies", Map.of());
        portal.open("/refunds");

        inAnotherTab(() -> {
            portal.open("/payouts");
            portal.givePassword(owner);
            assertThat(portal.text("h1")).isEqualTo("Payouts");
        });
        portal.givePassword(owner);

        assertThat(portal.text("h1")).isEqualTo("Refunds");
    }

    @Test
    void timesAreInTheBrowsersZoneAndTheChosenLanguageHoldsThroughTheSignIn() {
        String payment = merchant.createPayment();
        ZonedDateTime made = Instant.parse(
                        merchant.payment(payment).get("created_at").asText())
                .atZone(ZoneId.of("Asia/Tokyo"));
        browser.driver().executeCdpCommand("Emulation.setTimezoneOverride", Map.of("timezoneId", "Asia/Tokyo"));
        try {
            portal.signIn(owner);
            browser.awaitText("#zone", "Asia/Tokyo");
            portal.open("/profile");
            browser.click("option[value=de]");
            portal.press("#display", "Save");
            portal.expect("Sprache und Zeitzone sind");

            portal.look("/payments/" + payment, "Zahlung über 45,00");
            assertThat(portal.text("main"))
                    .contains(
                            "Ausstehend",
                            made.getYear() + ", " + made.toLocalTime().truncatedTo(ChronoUnit.MINUTES));
            assertThat(portal.withCookies().get("/portal/payments/export.csv").body())
                    .contains(";Betrag;", ";45,00;");
            browser.click("#sign-out");
            browser.awaitText("h1", "Anmelden");
        } finally {
            browser.driver().executeCdpCommand("Emulation.setTimezoneOverride", Map.of("timezoneId", ""));
        }
    }

    @Test
    void thereIsAFavicon() {
        Reply icon = Client.anonymous().get("/favicon.ico");

        assertThat(icon.status()).isEqualTo(200);
        assertThat(icon.header("Content-Type")).startsWith("image/");
    }

    /** The gateway asks about a sign-in again once its account has changed. */
    private void ageTheSignIn() {
        String earlier = """
                WITH aged AS (UPDATE girolane_identity.sign_in SET created_at = created_at - interval '10 minutes' WHERE account_id = ? RETURNING id)
                SELECT count(*) FROM aged""";
        assertThat(Platform.count(earlier, merchant.id())).isPositive();
        Platform.liveOperator()
                .send("PATCH", "/v1/accounts/" + merchant.id(), "{\"name\":\"" + UUID.randomUUID() + "\"}")
                .expect(200);
        Client session = portal.withCookies();
        Platform.eventually().until(() -> session.get("/portal/profile").body().contains("Sign in again"));
    }

    private void inAnotherTab(Runnable steps) {
        String first = browser.driver().getWindowHandle();
        browser.driver().switchTo().newWindow(WindowType.TAB);
        steps.run();
        browser.driver().close();
        browser.driver().switchTo().window(first);
    }
}

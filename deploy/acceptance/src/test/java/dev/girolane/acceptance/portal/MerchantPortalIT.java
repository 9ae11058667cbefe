package dev.girolane.acceptance.portal;

import static dev.girolane.acceptance.portal.Dashboard.MARKUP;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Browser;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.acceptance.harness.Reply;
import dev.girolane.acceptance.harness.Site;
import dev.girolane.model.json.Json;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class MerchantPortalIT {
    @AutoClose
    private final Dashboard portal = new Dashboard();

    private final Browser browser = portal.browser;

    @Test
    void aNewMerchantIsInvitedMakesAKeyTakesAPaymentAndRefundsIt() throws IOException, InterruptedException {
        Person owner = Person.unknown();
        portal.signIn(Person.ofTheOperator());
        portal.open("/accounts");
        portal.press("Open an account");
        portal.submit("name", "Harbour Coffee", "email", owner.email());
        portal.expect("an invitation is on its way");
        String account = portal.id();
        browser.click("#sign-out");
        browser.awaitText("h1", "Sign in");
        Inspection.of(browser, "sign-in");

        browser.open(owner.invitation(account));
        Inspection.of(browser, "set-password");
        browser.find("#password").sendKeys(owner.password());
        browser.click("button");
        browser.click("#portal");
        portal.givePassword(owner);
        assertThat(portal.text("#mode")).contains("SANDBOX");
        for (String section :
                List.of("payments", "refunds", "payouts", "schedules", "reports", "keys", "webhooks", "requests")) {
            portal.open("/" + section);
            assertThat(portal.text(".empty")).as(section).matches(".+\\. .+\\.");
        }

        portal.open("");
        portal.press("Make a key and show the command");
        portal.expect("shown only this once");
        portal.inspect("checklist");
        Process curl = new ProcessBuilder("sh", "-c", portal.text("#command"))
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        JsonNode payment = Json.read(new String(curl.getInputStream().readAllBytes(), UTF_8), JsonNode.class);
        assertThat(curl.waitFor()).isZero();
        Merchant merchant = new Merchant(account, portal.text("#secret"), new Client(portal.text("#secret")));
        browser.driver().navigate().refresh();
        assertThat(portal.text("main")).doesNotContain(merchant.key());

        try (Site site = new Site()) {
            portal.open("/webhooks");
            portal.press("Add an endpoint");
            portal.submit("url", site.url("/webhooks"));
            portal.expect("whsec_");
            String endpoint = portal.id();

            browser.open(payment.get("checkout_url").asText());
            browser.click("button[value=SANDDEFF]");
            browser.logInAtBank("sandbox");
            browser.click("#approve");
            String id = payment.get("id").asText();
            site.awaitWebhook("payment.settled", id);

            portal.look("/payments?search=first+pay", "My first payment");
            portal.press("€45.00");
            portal.press("Refund");
            portal.submit("amount", "45.01");
            browser.awaitText(":popover-open [role=alert]", "must be at most €45.00");
            portal.inspect("refund-refused");

            portal.submit("amount", "10,50", "reason", MARKUP);
            portal.expect("A refund of €10.50");
            portal.await("/payments/" + id, "€10.50 went out", "payment.settled: succeeded");
            assertThat(portal.text(".timeline"))
                    .contains(
                            "SANDDEFF: executed",
                            "€45.00 came in",
                            "€45.00 to the available balance",
                            "payment.settled: succeeded");
            portal.await("/payments/" + id, "Refund of €10.50: completed", "Refund of €10.50: created");
            assertThat(portal.text(".timeline"))
                    .containsSubsequence("€10.50: completed", "€10.50 from the available balance", "€45.00 came in")
                    .contains("Refund of €10.50: created");
            assertThat(merchant.payment(id).get("amount_refunded").asLong()).isEqualTo(1_050);
            portal.inspect("payment");

            portal.press("payment.settled: succeeded");
            portal.press("Retry now");
            portal.expect("sent again");
            Platform.eventually()
                    .until(() -> site.webhooks().stream()
                                    .filter(webhook -> webhook.body().contains("\"payment.settled\""))
                                    .count()
                            == 2);
            portal.look("/webhooks/deliveries/" + portal.id(), "200");
            portal.look("/webhooks/" + endpoint, "payment.settled");
        }
        portal.look("/webhooks", "Every event");
        portal.look("/refunds", MARKUP);
        portal.look("/keys", "Getting started");
        portal.await("/requests", "POST /v1/refunds");
        portal.inspect("requests");
        portal.look("/audit", "api_key.created");
        portal.look("/reports", "€34.50");
        assertThat(portal.withCookies()
                        .get("/portal/reports/ledger-entries.csv?currency=EUR")
                        .body())
                .contains(",45.00,EUR,", ",-10.50,EUR,");
        portal.look("", "100.0%");
        assertThat(portal.text("#balances")).contains("€34.50");

        browser.click("#switch");
        browser.awaitText("#mode", "LIVE");
        portal.open("/payments");
        assertThat(portal.text("main")).contains("No payments yet");
        portal.inspect("live");
    }

    @Test
    void anOwnerBrandsALinkBillsAScheduleAndIsPaidOut(@TempDir Path folder) throws IOException {
        Merchant merchant = Merchant.open();
        portal.signIn(Person.in(merchant.id(), "owner"));

        Path logo = folder.resolve("logo.png");
        ImageIO.write(new BufferedImage(64, 32, BufferedImage.TYPE_INT_RGB), "png", logo.toFile());
        portal.open("/branding");
        browser.find("[name=logo]").sendKeys(logo.toString());
        browser.driver().executeScript("document.querySelector('[name=colour]').value = '#0a7d4f'");
        portal.press("Save");
        portal.expect("Saved");
        portal.inspect("branding");

        portal.open("/payments");
        portal.press("Create a payment link");
        portal.inspect("link-form");
        portal.submit("amount", "120", "description", MARKUP, "name", MARKUP);
        portal.expect("The link is ready");
        String payment = portal.id();
        assertThat(portal.text("#link"))
                .isEqualTo(merchant.payment(payment).get("checkout_url").asText());
        assertThat(portal.text("main")).contains(MARKUP);
        portal.inspect("link");
        browser.click("#checkout");
        assertThat(browser.find(".icon").getCssValue("background-color")).isEqualTo("rgba(10, 125, 79, 1)");
        assertThat(browser.find(".logo").getDomProperty("naturalWidth")).isEqualTo("64");
        portal.open("/payments/" + payment);
        portal.press("Pay as a test customer");
        browser.awaitText("#status", "Settled");

        portal.open("/business");
        portal.press("Set a bank account");
        portal.submit(
                "iban",
                merchant.api()
                        .post(
                                "/v1/sandbox/bank-accounts",
                                "{\"holder\":\"Harbour Coffee\",\"currency\":\"EUR\",\"balance\":0}")
                        .expect(201)
                        .get("iban")
                        .asText());
        portal.expect("The bank account is saved");
        portal.inspect("business");
        String accounts = "/v1/accounts/" + merchant.id() + "/payout-accounts";
        Platform.liveOperator()
                .send(
                        "POST",
                        accounts + "/"
                                + Platform.liveOperator()
                                        .get(accounts)
                                        .expect(200)
                                        .at("/data/0/id")
                                        .asText() + "/verify",
                        null)
                .expect(200);
        portal.open("/payouts");
        portal.press("Pay out");
        portal.submit();
        portal.expect("The payout is accepted");
        portal.look("/payouts/" + portal.id(), "€120.00 payout");
        portal.look("/payouts", "€120.00");

        portal.open("/schedules");
        portal.press("Create a schedule");
        portal.submit("amount", "9.90", "name", MARKUP, "email", "customer@shop.example");
        portal.expect("The schedule is made");
        portal.press("Pause");
        portal.expect("paused");
        portal.inspect("schedule");
        portal.look("/schedules", MARKUP);

        portal.open("/team");
        portal.press("Invite someone");
        portal.submit("email", Person.unknown().email(), "name", MARKUP);
        portal.expect("An invitation");
        portal.inspect("team");
        portal.open("/profile");
        portal.press("Set it up");
        portal.expect("otpauth:");
        portal.inspect("profile");
        portal.look("/payments/pay_0", "Not found");
    }

    @Test
    void aFormActsOnceAndOnlyFromItsOwnPageAndMode() {
        Merchant merchant = Merchant.open();
        portal.signIn(Person.in(merchant.id(), "owner"));
        String link = "&amount=5&currency=EUR&days=1&once=1";
        String token = portal.formToken();
        Client session = portal.withCookies();

        assertThat(session.postForm("/portal/payments", link).status()).isEqualTo(403);
        assertThat(session.postForm("/portal/payments", "csrf=wrong" + link).status())
                .isEqualTo(403);
        assertThat(Client.anonymous().postForm("/portal/payments", token + link).header("Location"))
                .startsWith("/portal/sign-in");
        assertThat(session.postForm("/portal/payments", token + link).header("Location"))
                .startsWith("/portal/payments/pay_")
                .isEqualTo(session.postForm("/portal/payments", token + link).header("Location"));
        assertThat(merchant.api().get("/v1/payments").expect(200).get("data")).hasSize(1);

        browser.click("#switch");
        browser.awaitText("#mode", "LIVE");
        assertThat(portal.withCookies()
                        .postForm("/portal/payments", token + link)
                        .body())
                .contains("Nothing was done");
        assertThat(browser.driver().manage().getCookies())
                .hasSize(2)
                .allMatch(cookie -> cookie.isHttpOnly() && cookie.getSameSite().equals("Lax"));
        assertThat(session.get("/portal").header("Content-Security-Policy"))
                .contains("default-src 'none'", "script-src 'self';")
                .doesNotContain("unsafe");

        browser.click("#sign-out");
        browser.awaitText("h1", "Sign in");
        Platform.eventually().until(() -> session.get("/portal").status() == 303);
        assertThat(Client.anonymous()
                        .get("/portal/callback?state=other&code=other")
                        .status())
                .isEqualTo(400);
    }

    @Test
    void withoutJavaScriptAMistakeIsShownInItsFormWithWhatWasTyped() {
        Merchant merchant = Merchant.open();
        portal.signIn(Person.in(merchant.id(), "owner"));
        browser.allowScripts(false);
        try {
            portal.open("/payments");
            portal.press("Create a payment link");
            portal.submit("amount", "12.345", "description", MARKUP);
            assertThat(portal.text(".unfolded [role=alert]")).contains("“Amount” must be a number");
        } finally {
            browser.allowScripts(true);
        }
        portal.inspect("mistake");
        assertThat(browser.find(".unfolded [name=description]").getDomProperty("value"))
                .isEqualTo(MARKUP);

        browser.sendWith(".unfolded [name=amount]", Keys.BACK_SPACE, Keys.ENTER);
        portal.expect("The link is ready");
        assertThat(merchant.payment(portal.id()).get("amount").asLong()).isEqualTo(1_234);
        portal.open("/payments");
        assertThat(browser.driver().getPageSource()).doesNotContain("unfolded");
    }

    @Test
    void aViewerIsOfferedNothingAndCanChangeNothing() {
        Merchant merchant = Merchant.open();
        String payment = merchant.createPayment();
        merchant.pay(payment, "approve");
        merchant.awaitStatus(payment, "settled");
        portal.signIn(Person.in(merchant.id(), "viewer"));

        for (String page : List.of(
                "",
                "/payments",
                "/payments/" + payment,
                "/payouts",
                "/schedules",
                "/keys",
                "/webhooks",
                "/team",
                "/business",
                "/branding")) {
            assertThat(portal.withCookies().get("/portal" + page).body().replaceFirst("(?s).*<main", ""))
                    .as(page)
                    .contains("<h1>")
                    .doesNotContain("class=\"primary\"", "class=\"act\"");
        }
        String fields = portal.formToken()
                + "&amount=5&currency=EUR&days=1&name=n&email=a@shop.example&role=owner&url=https://shop.example&colour=%23000000"
                + "&unit=month&start_date=2040-01-01&payout_schedule=daily&holder=h&iban=DE89370400440532013000&payment="
                + payment;
        for (String form : List.of(
                "payments",
                "payments/" + payment + "/cancel",
                "refunds",
                "payouts",
                "schedules",
                "keys",
                "webhooks",
                "team",
                "branding",
                "business/schedule",
                "business/payout-accounts")) {
            Reply reply = portal.withCookies().postForm("/portal/" + form, fields);
            assertThat(reply.status()).as(form).isEqualTo(403);
            assertThat(reply.body()).as(form).contains("Your role does not allow this.");
        }
    }

    @Test
    void theFeeOfARefundIsShownBeforeAndAfterIt() {
        Merchant priced = Merchant.open();
        String plan = Platform.liveOperator()
                .post("/v1/fee-plans", "{\"name\":\"Refunds\",\"rates\":[{\"refund_fixed\":100}]}")
                .expect(201)
                .get("id")
                .asText();
        Platform.liveOperator()
                .send("PATCH", "/v1/accounts/" + priced.id(), "{\"fee_plan_id\":\"" + plan + "\"}")
                .expect(200);
        String payment = priced.createPayment();
        priced.pay(payment, "approve");
        priced.awaitStatus(payment, "settled");

        portal.signIn(Person.in(priced.id(), "finance"));
        portal.open("/payments/" + payment);
        portal.press("Refund");
        assertThat(portal.text("#refund-fee")).contains("€1.00");
        portal.submit("amount", "10");
        portal.await("/payments/" + payment, "Refund fees");
        assertThat(portal.text("#refund-fees")).isEqualTo("€1.00");
    }
}

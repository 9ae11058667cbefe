package dev.girolane.acceptance.portal;

import static dev.girolane.acceptance.portal.Dashboard.MARKUP;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Browser;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.money.Country;
import dev.girolane.money.Iban;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.concurrent.ThreadLocalRandom;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class OperatorPortalIT {
    @AutoClose
    private final Dashboard portal = new Dashboard();

    private final Browser browser = portal.browser;
    private final Person operator = Person.ofTheOperator();

    @Test
    void aResellerBringsAMerchantWhomTheOperatorApprovesAndEarnsFromIt() {
        String reseller = Platform.liveOperator()
                .post("/v1/accounts", "{\"type\":\"reseller\",\"name\":\"North Partners\"}")
                .expect(201)
                .get("id")
                .asText();
        Platform.liveOperator()
                .send("POST", "/v1/accounts/" + reseller + "/kyb/approve", null)
                .expect(200);
        Person partner = Person.in(reseller, "owner");
        portal.signIn(partner);
        portal.open("/accounts");
        portal.press("Open an account");
        portal.submit("name", MARKUP);
        portal.expect("The account is open");
        String merchant = portal.id();
        portal.inspect("merchant");
        portal.press("Work in this account");
        browser.find("#leave");
        portal.open("/business");
        portal.press("Submit your details");
        portal.press("Beneficial owner 1");
        portal.submit(
                "legal_name",
                MARKUP,
                "registration_number",
                "HRB 1",
                "country",
                "de",
                "address",
                "Quay 1, Hamburg",
                "owner1",
                "Its Owner",
                "share1",
                "100");
        portal.expect("Your details are with the operator");

        portal.signIn(operator);
        portal.look("/kyb", "Its Owner, 100%");
        portal.press("#" + merchant, "Approve");
        portal.expect("approved");
        assertThat(Platform.liveOperator()
                        .get("/v1/accounts/" + merchant)
                        .expect(200)
                        .get("kyb_status")
                        .asText())
                .isEqualTo("approved");
        portal.open("/fee-plans");
        portal.press("Create a plan");
        portal.submit("name", reseller, "fixed1", "0.20", "percent1", "1", "commission1", "50");
        portal.expect("The plan is made");
        portal.look("/fee-plans", "0.20 + 1%");
        portal.look("/accounts", MARKUP);
        portal.open("/accounts/" + merchant);
        browser.driver().findElement(By.xpath("//option[.='" + reseller + "']")).click();
        portal.press("Save the terms");
        portal.expect("The terms are saved");
        portal.inspect("account");

        Merchant shop = new Merchant(merchant, "", Platform.operator().with("Girolane-Account", merchant));
        String payment = shop.createPayment();
        shop.pay(payment, "approve");
        assertThat(shop.awaitStatus(payment, "settled").get("fee").asLong()).isEqualTo(65);

        portal.signIn(partner);
        portal.look("", "€0.33");
        portal.look("/commission", "€0.33");
        portal.look("/accounts", "Its balance on the platform");
        portal.press("Payments");
        browser.awaitText("tbody", "€45.00");
        portal.inspect("acting");
    }

    @Test
    void theOperatorUploadsAStatementAssignsAnEntryAndGathersABatch(@TempDir Path folder) throws IOException {
        String iban = Iban.of(
                        new Country("DE"),
                        "%018d".formatted(ThreadLocalRandom.current().nextLong(1_000_000_000_000_000L)))
                .value();
        String account = Platform.operator()
                .post("/v1/collection-accounts", """
                {"iban":"%s","currency":"CZK","holder":"Files & Co","feed":"files","opening_balance":0,"opening_date":"2026-01-01"}""".formatted(iban))
                .expect(201)
                .get("id")
                .asText();
        Platform.operator()
                .send("PATCH", "/v1/collection-accounts/" + account, "{\"default\":true}")
                .expect(200);
        Merchant merchant = Merchant.open();
        JsonNode payment = merchant.api()
                .post("/v1/payments", "{\"amount\":123400,\"currency\":\"CZK\"}")
                .expect(201);
        String id = payment.get("id").asText();
        // Beyond the 1 MiB that other requests are held to.
        Path file = Files.writeString(
                folder.resolve("statement.csv"),
                "Date;Amount;Name;IBAN;Text\n%s;1234,00;%s;DE89370400440532013000;%s\n%s"
                        .formatted(
                                LocalDate.now(ZoneOffset.UTC),
                                MARKUP,
                                payment.at("/transfer/reference").asText().substring(0, 15),
                                (" ".repeat(999) + "\n").repeat(1_100)));
        portal.signIn(operator);

        portal.open("/statements");
        browser.find("[name=file]").sendKeys(file.toString());
        browser.click("option[value=" + iban + "]");
        portal.press("Preview");
        browser.awaitText(".outcome", "New entries: 1");
        portal.inspect("statement-preview");
        assertThat(Platform.operator()
                        .get("/v1/collection-accounts/" + account + "/feed")
                        .expect(200)
                        .get("entries_read")
                        .asLong())
                .isZero();
        portal.press("Import");
        portal.expect("The statement is imported. New entries: 1");

        portal.await("/unmatched", id.substring(27));
        assertThat(portal.text("main")).contains(MARKUP);
        portal.inspect("unmatched");
        portal.press("[data-payment=" + id + "]", "Assign");
        portal.expect("The entry is assigned");
        assertThat(merchant.payment(id).get("status").asText()).isEqualTo("settled");
        assertThat(portal.withCookies().get("/portal/statements/progress").body())
                .contains("id=\"posting\"");

        merchant.api()
                .post("/v1/refunds", "{\"payment_id\":\"" + id + "\",\"amount\":23400}")
                .expect(201);
        portal.await("/batches", "234.00");
        portal.inspect("batches");
        portal.press("Gather a batch");
        browser.click("option[value=" + account + "]");
        portal.submit();
        portal.expect("The batch is ready");
        portal.inspect("batch");
        assertThat(portal.withCookies()
                        .get(browser.find("#file").getDomAttribute("href"))
                        .body())
                .contains("pain.001.001.09", ">234.00<");
        portal.look("/books", "1,234.00");
    }

    @Test
    void theOperatorSeesWhatNeedsAttention() {
        Merchant merchant = Merchant.open();
        merchant.pay(merchant.createPayment(), "approve");
        portal.signIn(operator);

        assertThat(portal.text(".tiles")).contains("Unmatched entries").doesNotContain("Unknown");
        portal.inspect("overview");
        portal.look("/banks", "SANDDEFF");
        assertThat(browser.driver()
                        .findElement(By.xpath("//tr[.//small='SANDDEFF']/td[4]"))
                        .getText())
                .matches("[1-9][\\d,]*");
        portal.look("/collection-accounts", "From SANDDEFF");
        assertThat(browser.driver()
                        .findElement(By.xpath("//tr[.//small='From SANDDEFF']/td[4]"))
                        .getText())
                .matches("\\d+ \\w+ 20\\d\\d");
        portal.look("/dead-letters", "Dead letters");
        portal.look("/audit", operator.email());
        portal.look("/refunds", "Refunds");
    }
}

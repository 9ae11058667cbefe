package dev.girolane.acceptance.portal;

import static dev.girolane.acceptance.portal.Dashboard.MARKUP;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.banks.BankAccount;
import dev.girolane.acceptance.banks.ConnectedBank;
import dev.girolane.acceptance.banks.Fault;
import dev.girolane.acceptance.banks.Holder;
import dev.girolane.acceptance.banks.OperatorsAccount;
import dev.girolane.acceptance.banks.PaidAccount;
import dev.girolane.acceptance.harness.Browser;
import dev.girolane.acceptance.harness.DatabaseChange;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.acceptance.harness.Site;
import dev.girolane.money.Country;
import dev.girolane.money.Iban;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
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
        portal.confirm("#" + merchant, "Approve");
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
        portal.signIn(operator);
        assertThat(portal.text("main")).contains("New payments in CZK go to " + new Iban(iban).printed());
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

        portal.await("/unmatched", id.substring(0, 16));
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
        assertThat(browser.find(":popover-open [name=account]").getDomProperty("value"))
                .isEqualTo(Platform.operator()
                        .get("/v1/outbound-batches/waiting")
                        .expect(200)
                        .at("/data/0/collection_account_id")
                        .asText());
        browser.click("option[value=" + account + "]");
        portal.submit();
        portal.expect("The batch is ready");
        portal.inspect("batch");
        assertThat(portal.withCookies()
                        .get(browser.find("#file").getDomAttribute("href"))
                        .body())
                .contains("pain.001.001.09", ">234.00<");
        portal.look("/books", "1,234.00");
        portal.open("");
        assertThat(portal.text("main")).doesNotContain("New payments in CZK");
    }

    @Test
    void aBatchSaysWhyItCannotBeSignedOrCancelledAndOffersNeither() {
        try (ConnectedBank bank = ConnectedBank.sandboxWith("PORTDEAB", "operator_signs,no_baskets", "")) {
            Merchant merchant = Merchant.open();
            PaidAccount paid = PaidAccount.at(
                    bank,
                    merchant,
                    new Holder(
                            "approve",
                            BankAccount.open(merchant.api(), "EUR", 10_000).iban()));
            JsonNode batch = paid.batchOfRefunds(2);
            String page = "/batches/" + batch.get("id").asText();
            portal.signIn(operator);
            portal.await(page, "Cancel the batch", "Sign at the bank");

            Platform.operator()
                    .send("PATCH", bank.path(), "{\"enabled\":false}")
                    .expect(200);
            assertThat(PaidAccount.read(batch).get("blocked_by").asText()).isEqualTo("bank_not_connected");
            portal.open(page);
            assertThat(portal.text("main"))
                    .contains("connection to its bank is disabled", "until the bank says")
                    .doesNotContain("Cancel the batch", "Ask the bank again", "Sign at the bank");
            portal.inspect("batch-blocked");

            Platform.operator().send("PATCH", bank.path(), "{\"enabled\":true}").expect(200);
            Platform.eventually()
                    .until(() -> !PaidAccount.read(batch)
                            .get("blocked_by")
                            .asText()
                            .matches("bank_not_connected|sending_stopped"));
            String first = OperatorsAccount.signAgain(batch);
            Platform.operator()
                    .post("/v1/sandbox/approvals", "{\"token\":\"" + first + "\",\"outcome\":\"approve\"}")
                    .expect(200);
            portal.await(page, "can no longer be cancelled", "sign the rest");
            assertThat(portal.text("main")).doesNotContain("Cancel the batch");
            Platform.operator()
                    .send("POST", "/v1/outbound-batches/" + batch.get("id").asText() + "/cancel", null)
                    .expect(409);

            new Holder("approve", "").visit(OperatorsAccount.signAgain(batch));
            OperatorsAccount.awaitItems(batch, "completed");
        }
    }

    @Test
    void theOperatorSignsARefundAndAPayoutAtTheBank() {
        Merchant merchant = Merchant.open();
        String payment = merchant.createPayment();
        merchant.pay(payment, "approve");
        String collecting =
                merchant.awaitStatus(payment, "settled").at("/transfer/iban").asText();
        BankAccount own = BankAccount.open(merchant.api(), "EUR", 0);
        String accounts = "/v1/accounts/" + merchant.id() + "/payout-accounts";
        String account = Platform.liveOperator()
                .post(
                        accounts,
                        "{\"currency\":\"EUR\",\"iban\":\"%s\",\"holder\":\"Harbour Coffee\"}".formatted(own.iban()))
                .expect(201)
                .get("id")
                .asText();
        Platform.liveOperator()
                .send("POST", accounts + "/" + account + "/verify", null)
                .expect(200);
        List<String> transfers = new ArrayList<>();
        Fault.of("{\"kind\":\"signature\",\"iban\":\"" + collecting + "\"}").during(() -> {
            transfers.add("/v1/refunds/"
                    + merchant.api()
                            .post("/v1/refunds", "{\"payment_id\":\"" + payment + "\",\"amount\":1100}")
                            .expect(201)
                            .get("id")
                            .asText());
            transfers.add("/v1/payouts/"
                    + merchant.api()
                            .post("/v1/payouts", "{\"currency\":\"EUR\",\"amount\":2300}")
                            .expect(201)
                            .get("id")
                            .asText());
            transfers.forEach(path -> await(merchant, path, "waiting_for", "signature"));
        });
        portal.signIn(operator);

        portal.open("/batches");
        portal.press("Gather a batch");
        browser.driver()
                .findElement(By.xpath("//option[starts-with(., '" + new Iban(collecting).printed() + "')]"))
                .click();
        portal.submit();
        portal.expect("The batch is ready");
        String batch = "/batches/" + portal.id();
        portal.await(batch, "Sign at the bank");
        portal.inspect("batch-to-sign");
        portal.press("Sign at the bank");
        browser.click("#cancel");
        browser.find("#mode");
        portal.await(batch, "Ask the bank again");
        portal.press("Ask the bank again");
        portal.expect("asked again");
        portal.await(batch, "Sign at the bank");
        portal.press("Sign at the bank");
        browser.logInAtBank("sandbox");
        browser.awaitText("dl", "€11.00");
        assertThat(portal.text("dl")).contains("€23.00");
        Inspection.of(browser, "bank-approve-batch");
        browser.click("#approve");
        browser.find("#mode");

        transfers.forEach(path -> await(merchant, path, "status", "completed"));
        assertThat(own.balance()).isEqualTo(2_300);
        portal.await(batch, "Completed");
        assertThat(portal.text("main")).doesNotContain("Sign at the bank");
    }

    @Test
    void theOperatorConnectsABankMendsItFromItsTestAndRemovesIt() {
        portal.signIn(operator);
        portal.open("/banks");
        portal.press("Connect a bank");
        portal.press("Credentials");
        portal.inspect("bank-form");
        try {
            portal.submit(
                    "name",
                    MARKUP,
                    "bic",
                    "PORTGB2L",
                    "profile",
                    "Tink",
                    "url",
                    "http://127.0.0.1:" + Platform.setting("port.sandbox-bank") + "/tink",
                    "client_id",
                    "girolane",
                    "client_secret",
                    "mistyped");
            portal.expect("The bank is connected");
            portal.press("Test");
            portal.press("Run the test");
            portal.expect("The test failed");
            assertThat(portal.text("#not-offered")).contains("credentials");
            String connection = "/banks/" + portal.id();
            portal.open("");
            assertThat(portal.text(".tiles")).containsPattern("(?i)Connections whose test failed\\s+[1-9]");
            portal.open(connection);
            portal.press("Load credentials");
            portal.submit("client_secret", Platform.setting("secret.bank-token"));
            portal.expect("The credentials are loaded");
            portal.press("Test");
            portal.press("Run the test");
            portal.expect("The test passed");
            assertThat(portal.text("#exchanges")).contains("POST /tink/api/v1/payments/requests");
            portal.inspect("bank-connected");
            assertThat(browser.driver().getPageSource()).doesNotContain(Platform.setting("secret.bank-token"));
            portal.confirm("main", "Disable");
            portal.expect("The connection is disabled");
            assertThat(connections("PORTGB2L"))
                    .singleElement()
                    .matches(bank -> !bank.get("enabled").asBoolean());
            portal.confirm("main", "Remove");
            portal.expect("credentials are removed");
            assertThat(connections("PORTGB2L")).isEmpty();
        } finally {
            connections("PORTGB2L")
                    .forEach(bank -> Platform.operator()
                            .send(
                                    "DELETE",
                                    "/v1/bank-connections/" + bank.get("id").asText(),
                                    null));
        }
    }

    @Test
    void theOperatorSendsADeadLetterAgainOnceItsCauseIsMended() {
        Merchant merchant = Merchant.open();
        portal.signIn(operator);
        try (Site site = new Site()) {
            site.subscribe(merchant, "standard");
            String payment = merchant.createPayment();
            DatabaseChange.checking("girolane_webhooks_out.event", merchant.id(), "type <> 'payment.cancelled'")
                    .during(() -> {
                        merchant.api()
                                .post("/v1/payments/" + payment + "/cancel", "{}")
                                .expect(200);
                        Platform.eventually()
                                .until(() -> Platform.liveOperator()
                                        .get("/v1/dead-letters")
                                        .body()
                                        .contains(payment));
                    });
            assertThat(site.webhooks()).noneMatch(webhook -> webhook.body().contains("payment.cancelled"));

            portal.open("/dead-letters");
            portal.press("The record");
            assertThat(portal.text("pre")).contains(payment);
            portal.inspect("dead-letter");
            portal.press("Send again");
            portal.expect("back on its topic");
            assertThat(portal.text("tbody tr")).contains("Sent again");
            site.awaitWebhook("payment.cancelled", payment);
        }
    }

    @Test
    void theOperatorSeesWhatNeedsAttention() {
        Merchant merchant = Merchant.open();
        String payment = merchant.createPayment();
        merchant.pay(payment, "approve");
        merchant.awaitStatus(payment, "settled");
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

    private static void await(Merchant merchant, String path, String field, String value) {
        Platform.eventually()
                .until(
                        () -> merchant.api().get(path).expect(200),
                        now -> now.get(field).asText().equals(value));
    }

    private static List<JsonNode> connections(String bic) {
        return Platform.operator()
                .get("/v1/bank-connections")
                .expect(200)
                .get("data")
                .valueStream()
                .filter(bank -> bank.get("bic").asText().equals(bic))
                .toList();
    }
}

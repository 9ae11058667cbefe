package dev.girolane.acceptance.portal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Browser;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.DatabaseChange;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.acceptance.harness.Site;
import dev.girolane.money.Country;
import dev.girolane.money.Iban;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.openqa.selenium.Keys;

/** Everyday jobs that need no program, and the figures and warnings that come with them. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class EverydayPortalIT {
    @AutoClose
    private final Dashboard portal = new Dashboard();

    private final Browser browser = portal.browser;

    @Test
    void anOwnerChangesAScheduleAndAnEndpointAndIsToldWhatDeletingThatDrops() {
        Merchant merchant = Merchant.open();
        String schedule =
                merchant.api().post("/v1/schedules", """
                {"amount":990,"currency":"EUR","recurrence":{"unit":"month","calendar":"TARGET"},"customer":{"email":"old@shop.example"}}""").expect(201).get("id").asText();
        portal.signIn(Person.in(merchant.id(), "owner"));
        portal.open("/schedules/" + schedule);
        portal.press("Edit");
        browser.driver().executeScript("document.querySelector('[name=next_date]').value = '2040-03-01'");
        portal.submit("amount", "12.50", "email", "new@shop.example");
        portal.expect("The schedule is saved");
        JsonNode changed = merchant.api().get("/v1/schedules/" + schedule).expect(200);
        assertThat(Stream.of("/amount", "/next_date", "/customer/email", "/recurrence/calendar")
                        .map(field -> changed.at(field).asText()))
                .containsExactly("1250", "2040-03-01", "new@shop.example", "TARGET");

        try (Site site = new Site()) {
            String payment = merchant.createPayment();
            Platform.eventually()
                    .until(() -> merchant.api().get("/v1/events").body().contains(payment));
            site.subscribe(merchant, "standard");
            portal.open("/webhooks");
            portal.press(site.url("/webhooks"));
            portal.press("Edit");
            portal.submit("url", site.url("/moved"), "events", "payment.created");
            portal.expect("The endpoint is saved");
            assertThat(portal.text("dl")).contains("/moved", "payment.created");
            portal.press("Replay events");
            browser.driver().executeScript("document.querySelector('[name=since]').value = '2026-01-01T00:00'");
            portal.submit();
            portal.expect("Events that are being sent again: 1.");
            site.awaitWebhook("payment.created", payment);

            portal.press("Pause");
            portal.expect("paused");
            merchant.createPayment();
            portal.await("/webhooks/" + portal.id(), "Waiting deliveries\n1");
            assertThat(portal.confirm("main", "Delete")).contains("for good", "dropped with it: 1.");
            portal.expect("The endpoint is deleted");
        }
    }

    @Test
    void aRefundThatWaitsForFundsIsNotCalledRefundedAndLeavesAfterATopUp() {
        Merchant merchant = Merchant.open();
        String shop = merchant.api()
                .post("/v1/shops", "{\"name\":\"Web shop\"}")
                .expect(201)
                .get("id")
                .asText();
        String product = merchant.api()
                .post("/v1/products", "{\"name\":\"Tea\",\"unit_amount\":4500,\"currency\":\"EUR\"}")
                .expect(201)
                .get("id")
                .asText();
        JsonNode order = merchant.api()
                .post(
                        "/v1/shop-orders",
                        "{\"shop_id\":\"%s\",\"reference\":\"=A-17\",\"items\":[{\"product_id\":\"%s\"}]}"
                                .formatted(shop, product))
                .expect(201);
        String payment = order.get("payment_id").asText();
        merchant.awaitStatus(payment, "pending");
        merchant.pay(payment, "approve");
        portal.signIn(Person.in(merchant.id(), "owner"));
        merchant.awaitStatus(payment, "settled");
        Platform.operator()
                .post("/v1/journal-entries", """
                {"currency":"EUR","reason":"A charge","lines":[{"ledger_account":"available","account_id":"%s","amount":1000},{"ledger_account":"fees","amount":-1000}]}""".formatted(merchant.id()))
                .expect(201);
        merchant.api()
                .post("/v1/refunds", "{\"payment_id\":\"" + payment + "\"}")
                .expect(201);

        portal.open("/payments");
        assertThat(portal.text("tbody")).contains("Refund waiting").doesNotContain("Refunded");
        portal.open("/reports");
        assertThat(portal.text(".figures")).contains("Adjustments\n-€10.00", "Closing balance\n€35.00");
        portal.open("/payments/" + payment);
        assertThat(List.of(portal.text("#refunded"), portal.text("#refund-waiting")))
                .containsExactly("€0.00", "€45.00");
        portal.press("Top up");
        portal.inspect("top-up");
        browser.sendWith("[name=amount]", "10", Keys.ENTER);
        portal.expect("The test transfer is sent");

        portal.await("/orders", "Refunded");
        assertThat(portal.withCookies().get("/portal/orders/export.csv").body().lines())
                .hasSize(2)
                .last()
                .asString()
                .contains(",Refunded,'=A-17,1 × Tea,45.00,0.00,45.00,EUR,");
        assertThat(portal.withCookies()
                        .get("/portal/orders/export.csv?to=2026-01-01")
                        .body()
                        .lines())
                .hasSize(1);
        search("=A-17");
        browser.awaitText("h1", "Search");
        portal.press("=A-17");
        browser.awaitText("dl", "€45.00 is refunded");
        search(payment.substring(0, 16) + "…");
        browser.awaitText("h1", "€45.00 payment");
    }

    @Test
    void mistakesAreWordedForPeopleAndLoseNothing() {
        String merchant = Platform.liveOperator()
                .post("/v1/accounts", "{\"type\":\"merchant\",\"name\":\"New Shop\"}")
                .expect(201)
                .get("id")
                .asText();
        Platform.liveOperator()
                .post("/v1/accounts/" + merchant + "/kyb/submit", """
                {"legal_name":"New Shop GmbH","registration_number":"HRB 1","country":"DE","address":"Quay 1","beneficial_owners":[{"name":"One","share_percent":75},{"name":"Two"}]}""")
                .expect(200);
        Platform.liveOperator()
                .post("/v1/accounts/" + merchant + "/kyb/reject", "{\"reason\":\"Give the shares.\"}")
                .expect(200);
        Person owner = Person.in(merchant, "owner");
        portal.signIn(owner);

        portal.open("/payments?amount=4,5,0&search=tea");
        assertThat(portal.text(".filters [role=alert]")).contains("“Amount” must be a number", "without your filters");
        assertThat(browser.find(".filters [name=search]").getDomProperty("value"))
                .isEqualTo("tea");
        portal.press("Create a payment link");
        portal.submit("amount", "5", "days", "500");
        assertThat(portal.refusal()).isEqualTo("“Days to pay” must be at most 400.");

        portal.open("/business");
        portal.press("Submit your details");
        assertThat(browser.find("[name=legal_name]").getDomProperty("value")).isEqualTo("New Shop GmbH");
        portal.submit("share2", "75");
        assertThat(portal.refusal()).isEqualTo("The owners' shares must not come to more than 100%.");

        portal.open("/audit");
        assertThat(portal.text("tbody"))
                .contains(owner.email(), "New Shop", "The operator or a reseller")
                .doesNotContain("user_", "acct_");
        portal.open("/payments");
        browser.click("#switch");
        browser.awaitText("#mode", "LIVE");
        assertThat(portal.text("main")).contains("once the operator has approved");
        assertThat(portal.text("main > .heading")).doesNotContain("Create a payment link");
    }

    @Test
    void theOperatorMovesAMerchantFindsItsPaymentAndIsToldThatSuspendingIsLive() {
        Client operator = Platform.liveOperator();
        Merchant merchant = Merchant.open();
        String account = "/v1/accounts/" + merchant.id();
        String reseller = operator.post("/v1/accounts", "{\"type\":\"reseller\",\"name\":\"South Partners\"}")
                .expect(201)
                .get("id")
                .asText();
        operator.send(
                        "PATCH",
                        account,
                        "{\"fee_plan_id\":"
                                + operator.post("/v1/fee-plans", "{\"name\":\"Flat\",\"rates\":[]}")
                                        .expect(201)
                                        .get("id")
                                + "}")
                .expect(200);
        String payment = merchant.createPayment();
        portal.signIn(Person.ofTheOperator());

        portal.open("/accounts/" + merchant.id());
        browser.click("[name=fee_plan_id] option[value='']");
        portal.press("Save the terms");
        portal.expect("The terms are saved");
        portal.press("Change the reseller");
        browser.click("option[value=" + reseller + "]");
        portal.submit();
        portal.expect("The reseller is saved");
        JsonNode moved = operator.get(account).expect(200);
        assertThat(List.of(
                        moved.get("reseller_id").asText(),
                        moved.get("fee_plan_id").asText()))
                .containsExactly(reseller, "null");

        assertThat(portal.text("#mode")).contains("BOTH MODES").doesNotContain("No real money");
        assertThat(portal.confirm("main", "Suspend")).contains("refused at once", "applies to live business");
        portal.expect("suspended");

        search(payment);
        portal.press("Open it in that account");
        browser.awaitText("h1", "€45.00 payment");
        assertThat(portal.text("main")).doesNotContain("Pay as a test customer");
    }

    @Test
    void anEntryNamesItsAccountAndWithNoIbanIsNotSaidToBeOnItsWayBack() {
        Iban iban = Iban.of(
                new Country("DE"), "%018d".formatted(ThreadLocalRandom.current().nextLong(1_000_000_000_000_000L)));
        Client operator = Platform.operator();
        String account = operator.post("/v1/collection-accounts", """
                {"iban":"%s","currency":"BAM","holder":"Files & Co","feed":"files","opening_balance":0,"opening_date":"2026-01-01"}""".formatted(iban))
                .expect(201)
                .get("id")
                .asText();
        operator.send("PATCH", "/v1/collection-accounts/" + account, "{\"default\":true}")
                .expect(200);
        String payment = Merchant.open()
                .api()
                .post(
                        "/v1/payments",
                        "{\"amount\":7700,\"currency\":\"BAM\",\"reference\":\"order-77\",\"customer\":{\"name\":\"A Customer\"}}")
                .expect(201)
                .get("id")
                .asText();
        operator.with("Content-Type", "text/csv")
                .post(
                        "/v1/statements?iban=" + iban,
                        "Date;Amount;Text\n" + LocalDate.now(ZoneOffset.UTC) + ";+77.00;Thanks\n")
                .expect(201);
        portal.signIn(Person.ofTheOperator());

        portal.await("/unmatched", iban.printed());
        assertThat(portal.text("[data-payment=" + payment + "]"))
                .contains("Harbour Coffee awaits", "order-77, A Customer");
        assertThat(portal.confirm("section:has([data-payment=" + payment + "])", "Send back"))
                .contains("does not say which account");

        portal.expect("The refund has not left yet. Waits for someone to say where it goes.");
        assertThat(portal.text("tbody tr")).contains("Say where it goes");
        portal.open("/unmatched?status=returned");
        assertThat(portal.text("section"))
                .contains(iban.printed(), "Refund waiting")
                .doesNotContain("Returned");
    }

    @Test
    void aStaleTermsFormLeavesTheFeePlanAndTheDestinationOfFundsAlone() {
        Client operator = Platform.liveOperator();
        String merchant = Merchant.open("\"type\":\"merchant\",\"reseller_id\":\"" + openReseller() + "\"")
                .id();
        String plan = operator.post("/v1/fee-plans", "{\"name\":\"Flat\",\"rates\":[]}")
                .expect(201)
                .get("id")
                .asText();
        portal.signIn(Person.ofTheOperator());
        portal.open("/accounts/" + merchant);
        operator.send(
                        "PATCH",
                        "/v1/accounts/" + merchant,
                        "{\"fee_plan_id\":\"" + plan + "\",\"funds_destination\":\"reseller\"}")
                .expect(200);

        browser.find("[name=rate_limit]").clear();
        browser.find("[name=rate_limit]").sendKeys("2000");
        portal.press("Save the terms");
        portal.expect("The terms are saved");

        JsonNode saved = operator.get("/v1/accounts/" + merchant).expect(200);
        assertThat(Stream.of("rate_limit", "fee_plan_id", "funds_destination")
                        .map(field -> saved.get(field).asText()))
                .containsExactly("2000", plan, "reseller");
    }

    @Test
    void aMoveWaitsUntilTheOperatorVouchesForWhomTheResellerInvited() {
        String reseller = openReseller();
        Client partner = new Client(Platform.liveOperator()
                .post("/v1/accounts/" + reseller + "/api-keys", "{\"mode\":\"live\"}")
                .expect(201)
                .get("secret")
                .asText());
        String merchant = partner.post("/v1/accounts", "{\"type\":\"merchant\",\"name\":\"New Shop\"}")
                .expect(201)
                .get("id")
                .asText();
        String email = Person.unknown().email();
        partner.with("Girolane-Account", merchant)
                .post("/v1/users", "{\"email\":\"" + email + "\",\"role\":\"owner\"}")
                .expect(201);
        portal.signIn(Person.ofTheOperator());
        portal.open("/accounts/" + merchant);

        portal.press("Change the reseller");
        browser.click(":popover-open option[value='']");
        portal.submit();
        assertThat(portal.refusal()).contains("invited users");
        assertThat(portal.text(":popover-open .tick")).contains(email);
        portal.inspect("move");
        browser.click(":popover-open [type=checkbox]");
        portal.submit();
        browser.awaitText("#notice", "The reseller is saved");

        assertThat(Platform.liveOperator()
                        .get("/v1/accounts/" + merchant)
                        .expect(200)
                        .get("reseller_id")
                        .isNull())
                .isTrue();
    }

    @Test
    void theReleasedCommissionFileCountsItsDaysInTheZoneThatItIsAskedFor() {
        String reseller = openReseller();
        Merchant merchant = Merchant.open("\"type\":\"merchant\",\"reseller_id\":\"" + reseller + "\"");
        String payment = merchant.api()
                .post("/v1/payments", "{\"amount\":4500,\"currency\":\"EUR\",\"application_fee\":123}")
                .expect(201)
                .get("id")
                .asText();
        merchant.pay(payment, "approve");
        portal.signIn(Person.in(reseller, "owner"));
        Instant settled = Instant.parse(
                merchant.awaitStatus(payment, "settled").get("settled_at").asText());
        // These two zones are 25 hours apart, so they never share a date.
        LocalDate day = LocalDate.ofInstant(settled, ZoneId.of("Pacific/Kiritimati"));
        String file = "/portal/reports/commission.csv?from=" + day + "&to=" + day + "&time_zone=";

        assertThat(redirected(file + "Pacific/Kiritimati")).contains("1.23");
        assertThat(redirected(file + "Pacific/Pago_Pago"))
                .contains("Application fees")
                .doesNotContain("1.23");
    }

    @Test
    void theSearchLeadsFromAnAttemptALedgerEntryASeriesAndACycleToTheirPages() {
        Merchant merchant = Merchant.open();
        Client api = merchant.api();
        String payment = merchant.createPayment();
        merchant.pay(payment, "approve");
        merchant.createPayment();
        JsonNode schedule = api.post("/v1/schedules", """
            {"amount":990,"currency":"EUR","recurrence":{"unit":"month"},"start_date":"2040-03-01","standing_order":true,"customer":{"email":"a@shop.example"}}""").expect(201);
        String ofSchedule = "/portal/schedules/" + schedule.get("id").asText();
        String series = schedule.at("/standing_order/series_id").asText();
        portal.signIn(Person.in(merchant.id(), "viewer"));
        String attempt =
                merchant.awaitStatus(payment, "settled").at("/attempts/0/id").asText();
        JsonNode entry = api.get("/v1/ledger-entries").expect(200).at("/data/0");

        assertThat(List.of(
                        attempt,
                        attempt.substring(0, 16),
                        entry.get("id").asText(),
                        entry.get("transaction_id").asText()))
                .allSatisfy(id -> assertThat(found(id)).as(id).endsWith("/portal/payments/" + payment));
        assertThat(found(series)).as("before its first payment").endsWith(ofSchedule);
        JsonNode cycle = api.post("/v1/sandbox/schedules/" + schedule.get("id").asText() + "/advance", "{}")
                .expect(200);
        merchant.awaitStatus(cycle.get("payment_id").asText(), "pending");
        assertThat(api.get("/v1/payments?search=" + series)
                        .expect(200)
                        .get("data")
                        .valueStream()
                        .map(one -> one.get("id")))
                .containsExactly(cycle.get("payment_id"));
        assertThat(found(series)).endsWith(ofSchedule);
        Platform.eventually().until(() -> found(cycle.get("id").asText()).endsWith(ofSchedule));
        assertThat(found("le_" + "0".repeat(31))).contains("/portal/search");
        assertThat(portal.text("main")).contains("Nothing was found");
    }

    @Test
    void theOperatorEndsTheHoldAfterARestore() {
        FilesAccount account = FilesAccount.open("AZN");
        // An overdue statement would be named as the reason instead.
        account.receive("Thanks");
        String holds = "girolane_collections.restore_hold";
        String own = holds + " WHERE collection_account_id = '" + account.id() + "'";
        portal.signIn(Person.ofTheOperator());

        new DatabaseChange(
                        "INSERT INTO " + holds + " (collection_account_id, noticed_at) VALUES ('" + account.id()
                                + "', now())",
                        "DELETE FROM " + own)
                .during(() -> {
                    portal.await("/books", "The database was restored");
                    assertThat(portal.confirm(".note:has([action*=" + account.id() + "])", "End the hold"))
                            .contains("may be sent twice");
                    portal.expect("The hold after the restore has ended");
                    assertThat(portal.text("main")).doesNotContain("The database was restored");
                    assertThat(Platform.count("SELECT count(*) FROM " + own)).isZero();
                });
    }

    private static String openReseller() {
        return Platform.liveOperator()
                .post("/v1/accounts", "{\"type\":\"reseller\",\"name\":\"West Partners\"}")
                .expect(201)
                .get("id")
                .asText();
    }

    /** The text that a path leads to, after its redirects. */
    private String redirected(String path) {
        return String.valueOf(browser.driver()
                .executeAsyncScript("fetch(arguments[0]).then(answer => answer.text()).then(arguments[1])", path));
    }

    /** The address that a search leads to. */
    private String found(String text) {
        portal.open("/search?q=" + text);
        return String.valueOf(browser.driver().getCurrentUrl());
    }

    private void search(String text) {
        browser.sendWith("#find", text, Keys.ENTER);
    }
}

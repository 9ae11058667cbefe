package dev.girolane.acceptance.payments;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.banks.Fault;
import dev.girolane.acceptance.harness.Browser;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.acceptance.harness.Site;
import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.FormatStyle;
import java.util.Locale;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.Keys;

/** A payer on a phone, for whom something goes wrong, is always told so and offered the next step. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class PayerJourneysIT {
    @AutoClose
    private final Browser browser = new Browser();

    @AutoClose
    private final Site site = new Site();

    private final Merchant merchant = Merchant.open();

    @BeforeAll
    void usePhone() {
        browser.resize(390, 844);
    }

    @Test
    void aRefusedPayerGoesToTheFailureUrlWithTheReasonAndTheLinkStillPays() throws IOException {
        String id = open("'failure_url':'%s','success_url':'%s'".formatted(site.url("/sorry"), site.url("/thanks")));
        assertThat(browser.find("#return").getDomAttribute("href")).startsWith(site.url("/sorry"));
        decideAtBank("#decline");
        assertThat(browser.awaitUrl(site.url("/sorry")))
                .hasQuery("payment_id=" + id + "&status=failed&failure_reason=declined");

        browser.open(page(id));
        see("#result", "Payment declined", "refused");
        decideAtBank("#approve");
        browser.awaitUrl(site.url("/thanks"));
        assertThat(merchant.awaitStatus(id, "settled").get("late").asBoolean()).isTrue();
    }

    @Test
    void aPartPayerCopiesTheRestIsToldOfARefusalAndThenOfAnExcess() throws IOException {
        String id = open("'locale':'de','customer':{'email':'ada@shop.example'},'success_url':'%s'"
                .formatted(site.url("/thanks")));
        transfer(merchant.payment(id).get("transfer"), 2_000);
        Dimension copy = browser.find("button[data-copy='25,00']").getSize();
        assertThat(Math.min(copy.getWidth(), copy.getHeight())).isGreaterThanOrEqualTo(44);
        decideAtBank("#decline");
        see("#result", "Zahlung abgelehnt", "refused-rest");

        transfer(merchant.payment(id).get("transfer"), 2_800);
        see("#money", "3,00 € mehr eingegangen", "overpaid");
        assertThat(browser.find("#return").getDomAttribute("href")).startsWith(site.url("/thanks"));
        Platform.eventually()
                .untilAsserted(() -> assertThat(
                                merchant.api().get("/v1/sandbox/messages").body())
                        .contains("Zu Ihrer Zahlung an Harbour Coffee", id));
    }

    @Test
    void aSecondBankComesWithAWarningWhileTheFirstAttemptCannotBeWithdrawn() throws IOException {
        String id = open("'locale':'en'");
        assertThat(Client.anonymous()
                        .postForm(page(id) + "/attempts", "bank=SANDGB2L")
                        .status())
                .isEqualTo(303);
        assertThat(merchant.payment(id).get("attempts")).hasSize(1);

        choose("SANDDEFF");
        see("#still-open", "we cannot withdraw that attempt", "still-open");
        assertThat(merchant.payment(id).get("attempts")).hasSize(1);
        browser.open(page(id) + "/attempts");
        assertThat(browser.driver().getCurrentUrl()).isEqualTo(page(id));
        choose("SANDDEFF");
        browser.awaitText("h1", "Log in");
    }

    @Test
    void aRefusedPayerIsWarnedOfALinkThatStillWorksAndCannotBeErasedUntilThePaymentIsCancelled() throws IOException {
        String email = "{\"email\":\"refused@shop.example\"}";
        String id = open("'locale':'en','customer':" + email);
        choose("SANDGB2L");
        browser.logInAtBank("sandbox");
        browser.click("#decline");
        see("#still-open", "we cannot withdraw that attempt", "still-open-after-refusal");
        decideAtBank("#decline");
        merchant.awaitStatus(id, "failed");

        merchant.api().post("/v1/erasures", email).expect(409);
        merchant.api().post("/v1/payments/" + id + "/cancel", "{}").expect(200);
        merchant.api().post("/v1/erasures", email).expect(200);
    }

    @Test
    void aBankThatIsDownLeadsBackToTheChoiceOfBank() throws IOException {
        String id = open("'locale':'en'");
        outage("SANDSESS", "authorise").during(() -> {
            choose("SANDSESS");
            browser.awaitText(".alert:not([hidden])", "nothing was paid");
        });

        choose("SANDFIHH");
        browser.sendWith("[name=iban]", "FI00 1234", Keys.ENTER);
        see(".alert:not([hidden])", "Your account", "mistyped-iban");
        assertThat(browser.find("#summary").getText()).contains("€45.00 to Harbour Coffee");
        assertThat(browser.find("[name=iban]").getDomProperty("value")).isEqualTo("FI00 1234");
        browser.find("[name=iban]").clear();
        outage("SANDFIHH", "create").during(() -> {
            browser.sendWith("[name=iban]", "FI21 1234 5600 0007 85", Keys.ENTER);
            browser.awaitText(".alert:not([hidden])", "nothing was paid");
        });
        see("h2", "Choose your bank", "bank-down");
        assertThat(merchant.payment(id).get("attempts").findValuesAsText("failure_reason"))
                .containsExactly("bank_error", "bank_error");
    }

    @Test
    void aSubscriberSeesWhatIsOwedIsToldOfARefusedOrderPaysAndIsAskedBeforeEnding() throws IOException {
        LocalDate today = LocalDate.now(ZoneOffset.UTC);
        JsonNode schedule = create(
                "/v1/schedules",
                "'amount':9900,'discount_percent':5,'locale':'de','customer':{'name':'Ada'},'recurrence':{'unit':'month'},'standing_order':true,'start_date':'%s'"
                        .formatted(today));
        String path = "/v1/schedules/" + schedule.get("id").asText();
        String page = schedule.get("customer_url").asText();
        Platform.eventually()
                .until(() -> merchant.api().get(path + "/cycles").body().contains("\"open\""));
        browser.open(page);
        see(
                "#standing-order",
                "erstmals am "
                        + DateTimeFormatter.ofLocalizedDate(FormatStyle.LONG)
                                .withLocale(Locale.GERMAN)
                                .format(today),
                "schedule");

        see("#may-be-covered", "selbst bei Ihrer Bank eingerichtet", "schedule");
        browser.click("button[value=SANDFIHH]");
        see("#repeats", "Monatlich", "standing-order-account");
        browser.click("#cancel");
        browser.click("button[value=SANDDEFF]");
        see("dl", "Monatlich", "standing-order-login");
        assertThat(browser.find("dl").getText()).contains("Harbour Coffee");
        browser.logInAtBank("sandbox");
        browser.click("#decline");
        see(".alert:not([hidden])", "Ihre Bank hat den Dauerauftrag abgelehnt", "schedule-refused");

        browser.click("#owed .button");
        see(".lines", "Rabatt", "cycle");
        decideAtBank("#decline");
        browser.awaitText("#result", "Zahlung abgelehnt");
        transfer(schedule.at("/standing_order/transfer"), 9_405);
        browser.awaitText("#result", "Zahlung erhalten");
        Platform.eventually()
                .until(() -> merchant.api().get(path + "/cycles").body().contains("\"paid\""));
        browser.open(page);
        see("#earlier", "Bezahlt", "schedule-paid");

        Platform.operator()
                .post(
                        "/v1/sandbox/reversals",
                        "{\"reference\":%s}".formatted(schedule.at("/standing_order/transfer/reference")))
                .expect(201);
        Platform.eventually()
                .until(() -> merchant.api().get(path + "/cycles").body().contains("\"reversed\""));
        browser.open(page);
        see("#owed", "zurückgebucht", "schedule-reversed");
        browser.click("#owed .button");
        decideAtBank("#approve");
        Platform.eventually()
                .until(() -> merchant.api().get(path + "/cycles").body().contains("\"paid\""));
        browser.open(page);

        browser.click("#end");
        see("h1", "beenden?", "schedule-ending");
        assertThat(merchant.api().get(path).json().get("status").asText()).isEqualTo("active");
        browser.click("#confirm");
        see("#outlook", "sind beendet", "schedule-ended");
    }

    private String open(String fields) {
        String id = create("/v1/payments", "'amount':4500," + fields).get("id").asText();
        browser.open(page(id));
        return id;
    }

    private JsonNode create(String path, String fields) {
        return merchant.api()
                .post(path, ("{'currency':'EUR'," + fields + "}").replace('\'', '"'))
                .expect(201);
    }

    private void transfer(JsonNode to, long amount) {
        create(
                "/v1/sandbox/transfers",
                "'amount':%d,'creditor_iban':%s,'remittance':%s"
                        .formatted(amount, to.get("iban"), to.get("reference")));
    }

    private Fault outage(String bank, String step) {
        return Fault.of("{\"kind\":\"error\",\"bank\":\"%s\",\"operation\":\"%s\",\"account_id\":\"%s\",\"times\":1}"
                .formatted(bank, step, merchant.id()));
    }

    private void choose(String bank) {
        browser.find("#bank-search").sendKeys(bank);
        browser.click("button[value=" + bank + "]");
    }

    private void decideAtBank(String button) {
        choose("SANDDEFF");
        browser.logInAtBank("sandbox");
        browser.click(button);
    }

    private void see(String selector, String text, String screenshot) throws IOException {
        browser.awaitText(selector, text);
        assertThat(browser.scrollsSideways()).as(screenshot).isFalse();
        browser.screenshot("payer-" + screenshot);
    }

    private static String page(String payment) {
        return Platform.baseUrl() + "/checkout/" + payment;
    }
}

package dev.girolane.acceptance.portal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Browser;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.money.Country;
import dev.girolane.money.Iban;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An operator in live mode makes the usual mistakes, and puts them right from what the pages say. */
class CorrectionsPortalIT {
    private static final String STRANGER = "NL91ABNA0417164300";

    @AutoClose
    private final Dashboard portal = new Dashboard();

    private final Browser browser = portal.browser;
    private final Client operator = Platform.liveOperator();
    private final Client merchant =
            operator.with("Girolane-Account", Merchant.open().id());
    private final LocalDate today = LocalDate.now(ZoneOffset.UTC);
    private final Iban iban = Iban.of(
            new Country("DE"), "%018d".formatted(ThreadLocalRandom.current().nextLong(1_000_000_000_000_000L)));

    @TempDir
    Path folder;

    @Test
    void aWrongOpeningBalanceAndAnotherAccountsFileArePutRightWithNothingSent() throws IOException {
        String account = addAccountWithOpeningBalance("0");
        JsonNode paid = ask();
        JsonNode unpaid = ask();

        choose(
                "giro.csv",
                "Date;Amount;Balance;Text\n%s;+49.00;1049.00;%s\n%s;-20.00;1029.00;Rent\n"
                        .formatted(today.minusDays(1), reference(paid), today));
        portal.press("Preview");
        browser.awaitText("#preview", "does not fit");
        assertThat(portal.text("#preview")).contains("Payments that settle: 1");
        portal.press("Import");
        portal.expect("The books now differ from the bank");

        choose("savings.csv", "%s;%s;+80.00;%s\n".formatted(STRANGER, today, reference(unpaid)));
        portal.press("Preview");
        browser.awaitText("#preview [role=alert]", "no header row");
        Map.of(1, "iban", 2, "date", 3, "amount", 4, "text")
                .forEach((column, meaning) -> browser.click("[name=column" + column + "] [value=" + meaning + "]"));
        portal.press("Preview");
        browser.awaitText("#understood", STRANGER);
        assertThat(portal.text("#preview")).contains("Refunds that send back", "31.00");
        portal.inspect("statement-columns");
        portal.press("Import");
        portal.expect("New entries: 1");
        awaitStatus(unpaid, "settled");

        String diagnosis = "#differs-" + account;
        portal.await("/books", "savings.csv");
        portal.inspect("books-differ");
        assertThat(portal.text(diagnosis + " .remedy")).contains("opening balance may be wrong", "1,000.00");
        portal.press(diagnosis, "Correct the opening balance");
        portal.submit();
        portal.expect("The opening balance is corrected");

        assertThat(portal.text("#unproved-" + account)).contains("savings.csv", "Type the bank's balance");
        portal.press("#books-" + account, "Type a balance");
        portal.submit("amount", "1029.00");
        portal.expect("The balance is noted");
        assertThat(portal.text(diagnosis + " .remedy")).contains("savings.csv", "may be a wrong file");
        portal.press(diagnosis, "Withdraw it…");
        browser.awaitText("#effects", "Payments that are no longer settled: 1");
        assertThat(portal.text("#effects")).contains("Refunds that are cancelled before they leave: 1");
        portal.inspect("withdraw");
        portal.press("Withdraw the import");
        portal.expect("The import is withdrawn");

        assertThat(portal.text("#books-" + account)).contains("Agrees", "1,029.00");
        assertThat(portal.text("main")).doesNotContain("Nothing is sent from " + iban.printed());
        awaitStatus(paid, "settled");
        awaitStatus(unpaid, "pending");
        assertThat(merchant.get("/v1/refunds").expect(200).get("data").findValuesAsText("status"))
                .containsExactly("cancelled");
        portal.look("/statements", "Withdrawn");
        portal.look("/collection-accounts/" + account, "1,000.00");
    }

    private String addAccountWithOpeningBalance(String balance) {
        portal.signIn(Person.ofTheOperator());
        portal.press("body", "Switch to live");
        browser.awaitText("#mode", "Real money");
        portal.open("/collection-accounts");
        portal.press("Add an account");
        browser.driver()
                .executeScript(
                        "document.querySelector(':popover-open [name=opening_date]').value = arguments[0]",
                        today.minusDays(1).toString());
        portal.submit("iban", iban.value(), "holder", "Files Ltd", "currency", "GEL", "opening_balance", balance);
        portal.expect("The account is added");
        String id = operator.get("/v1/collection-accounts")
                .expect(200)
                .at("/data/0/id")
                .asText();
        operator.send("PATCH", "/v1/collection-accounts/" + id, "{\"default\":true}")
                .expect(200);
        return id;
    }

    private void choose(String name, String content) throws IOException {
        portal.open("/statements");
        browser.find("[name=file]")
                .sendKeys(Files.writeString(folder.resolve(name), content).toString());
        browser.click("option[value=" + iban + "]");
    }

    private JsonNode ask() {
        return merchant.post("/v1/payments", "{\"amount\":4900,\"currency\":\"GEL\"}")
                .expect(201);
    }

    private static String reference(JsonNode payment) {
        return payment.at("/transfer/reference").asText();
    }

    private void awaitStatus(JsonNode payment, String status) {
        Platform.eventually()
                .until(() -> merchant.get("/v1/payments/" + payment.get("id").asText())
                        .expect(200)
                        .get("status")
                        .asText()
                        .equals(status));
    }
}

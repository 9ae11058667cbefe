package dev.girolane.acceptance.portal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.acceptance.harness.Platform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** A club that is paid into its own bank account does its month in the sandbox, with no operator and no API key. */
class OwnAccountPortalIT {
    @AutoClose
    private final Dashboard portal = new Dashboard();

    @Test
    void aNewMerchantImportsItsCustomersClearsAStatementAndRefundsAPayer(@TempDir Path folder) throws IOException {
        String club = Platform.liveOperator()
                .post("/v1/accounts", "{\"type\":\"merchant\",\"name\":\"Harbour Rowing Club\"}")
                .expect(201)
                .get("id")
                .asText();
        String iban = FilesAccount.newIban().value();
        portal.signIn(Person.in(club, "owner"));

        portal.press("#menu", "Receiving accounts");
        portal.press("Add your bank account");
        portal.submit("iban", iban, "opening_balance", "0");
        portal.expect("The account is added");
        portal.inspect("own-accounts");

        portal.open("/customers/import");
        choose(folder.resolve("members.csv"), """
                Customer number;Name;Invoice number;Amount;Due date
                M-101;Anna Müller;INV-2041;45,00;2026-01-15
                M-102;Ben Okafor;INV-2042;60,00;2026-01-15
                M-103;Clara Rossi;INV-2043;30,00;2026-01-15
                M-103;Clara Rossi;INV-2044;20,00;2026-02-15
                """);
        portal.press("Preview");
        portal.browser.awaitText(".outcome", "New customers: 3");
        portal.inspect("customer-preview");
        portal.press("Import");
        portal.expect("New open items: 4");

        portal.open("/statements");
        choose(folder.resolve("statement.csv"), """
                Date;Amount;Name;IBAN;Text
                %1$s;+70,00;Rossi Holding;DE02120300000000202051;For my daughter
                %1$s;+60,00;Ben Okafor;DE02500105170137075030;Thanks
                %1$s;+45,00;A. Mueller;DE89370400440532013000;inv 2041
                %1$s;+5,00;The Bank;;Interest
                """.formatted(LocalDate.now(ZoneOffset.UTC)));
        portal.browser.click("option[value=" + iban + "]");
        portal.press("Import");
        portal.expect("New entries: 4");

        portal.await("/unmatched", "Interest", "Thanks", "For my daughter");
        portal.inspect("matching");
        focus("Interest");
        type("n");
        portal.expect("The entry is assigned");
        portal.open("/unmatched");
        focus("Thanks");
        type("a");
        portal.expect("The entry is assigned");

        type("s");
        portal.browser.sendWith("main [name=search]", "clara", Keys.ENTER);
        portal.browser.find(".part").sendKeys(Keys.chord(Keys.CONTROL, "a"), "25");
        assertThat(portal.text("#remainder")).isEqualTo("€25.00");
        portal.inspect("share");
        portal.browser.sendWith(".part", Keys.chord(Keys.CONTROL, "a"), "30", Keys.ENTER);
        portal.expect("€20.00 is kept as the customer's credit");
        assertThat(portal.text("main")).contains("Everything is matched");
        portal.look("/unmatched?status=assigned", "It quotes your own reference");

        portal.open("/customers?search=Rossi");
        portal.press("Clara Rossi");
        portal.browser.awaitText("#open-items", "owes nothing");
        portal.inspect("customer");
        portal.confirm(".credit", "Send back");
        portal.expect("A refund of €20.00 is accepted");
        portal.await("/refunds", "Waits for your signature");
        portal.press("Sign it");
        portal.press("Gather a batch");
        portal.submit();
        portal.expect("The batch is ready");
        assertThat(portal.withCookies()
                        .get(portal.browser.find("#file").getDomAttribute("href"))
                        .body())
                .contains("DE02120300000000202051", ">20.00<", iban);
        assertThat(portal.consoleErrors()).isEmpty();
    }

    private void choose(Path file, String content) throws IOException {
        portal.browser
                .find("[name=file]")
                .sendKeys(Files.writeString(file, content).toString());
    }

    /** Moves down the list by its key until the entry with that text has the focus. */
    private void focus(String text) {
        for (int step = 0; step < 3 && !portal.text(".entry:focus").contains(text); step++) {
            portal.browser.find(".entry:focus").sendKeys("j");
        }
        assertThat(portal.text(".entry:focus")).contains(text);
    }

    private void type(String key) {
        portal.browser.sendWith(".entry:focus", key);
    }
}

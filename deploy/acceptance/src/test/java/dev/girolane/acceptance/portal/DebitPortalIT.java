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

/** A club collects by direct debit in the sandbox, with no operator and no API key. */
class DebitPortalIT {
    @AutoClose
    private final Dashboard portal = new Dashboard();

    @Test
    void aClubImportsAMandateCollectsUnderItAndUndoesAMistakenReject(@TempDir Path folder) throws IOException {
        String club = Platform.liveOperator()
                .post("/v1/accounts", "{\"type\":\"merchant\",\"name\":\"Harbour Rowing Club\"}")
                .expect(201)
                .get("id")
                .asText();
        portal.signIn(Person.in(club, "owner"));
        portal.press("#menu", "Receiving accounts");
        portal.press("Open one at the sandbox bank");
        portal.browser.find("#notice");

        portal.open("/schedules/import");
        String members = """
                Mitgliedsnummer;Name;IBAN;Mandatsreferenz;Mandatsdatum;Beitrag;Zahlweise;Beginn
                M-101;Anna Müller;DE02120300000000202051;MANDAT-101;%s;45,00;jährlich;2079-01-01
                """.formatted(LocalDate.now(ZoneOffset.UTC).minusYears(1));
        portal.browser
                .find("[name=file]")
                .sendKeys(Files.writeString(folder.resolve("members.csv"), members)
                        .toString());
        portal.press("Import");
        portal.expect("New mandates: 1");

        portal.look("/mandates", "Anna Müller");
        portal.press("MANDAT-101");
        portal.browser.awaitText("h1", "MANDAT-101");
        portal.inspect("mandate");
        portal.press("Edit");
        portal.submit("holder", "Anna B. Müller");
        portal.expect("The mandate is changed");
        portal.press("Collect a payment");
        portal.submit("amount", "12.50");
        portal.expect("The debit is scheduled");
        String payment = "/payments/" + portal.id();

        portal.look("/debits", "€12.50");
        portal.confirm("#waiting", "Gather up to this day");
        portal.expect("The batch is ready");
        String batch = "/debits/batches/" + portal.id();
        assertThat(portal.withCookies()
                        .get(portal.browser.find("#file").getDomAttribute("href"))
                        .body())
                .contains("DE02120300000000202051", ">12.50<", "MANDAT-101");

        portal.look(batch, "Müller");
        portal.press("The bank rejected it");
        portal.submit("reason_code", "am04");
        portal.expect("The debit is rejected");
        portal.confirm("main", "Undo the reject");
        portal.expect("The debit awaits its money again");
        portal.press("Have the sandbox bank collect it");
        portal.expect("The sandbox bank has the file");
        portal.await(payment, "Settled", "Collected");
        portal.inspect("debited-payment");

        portal.look("/customers", "Anna Müller");
        portal.press("Anna Müller");
        portal.browser.awaitText("h1", "Anna Müller");
        portal.press("Ask for a payment");
        portal.browser.find("#bill option[value^=mdt_]").click();
        portal.submit("amount", "5.00");
        portal.expect("The debit is scheduled");
        assertThat(portal.consoleErrors()).isEmpty();
    }
}

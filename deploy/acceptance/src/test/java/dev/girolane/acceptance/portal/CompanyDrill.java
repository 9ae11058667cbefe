package dev.girolane.acceptance.portal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Launcher;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.servers.Folders;
import dev.girolane.servers.Ports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;

/** One company, from an empty installation to a settled live payment, in a browser. */
class CompanyDrill {
    private static final Launcher LAUNCHER = Platform.LAUNCHER;
    private static final String IBAN = "DE89370400440532013000";
    private static final Pattern JARGON = Pattern.compile("(?i)operator|reseller|KYB");

    private static String link;
    private static String base;

    private final Person owner = Person.unknown();

    @BeforeAll
    static void launch() throws IOException {
        LAUNCHER.run("down");
        Folders.delete(LAUNCHER.data());
        String output = LAUNCHER.run("up", "--company", "--detach", "--light", "--port=" + Ports.unused());
        Matcher printed =
                Pattern.compile("(http://localhost:\\d+)/connect/first-run\\S+").matcher(output);
        assertThat(printed.find()).as(output).isTrue();
        link = printed.group();
        base = printed.group(1);
    }

    @AfterAll
    static void stop() throws IOException {
        LAUNCHER.run("down");
        Folders.delete(LAUNCHER.data());
    }

    @Test
    void aCompanyIsPaidWithoutMeetingThePlatformsWords(@TempDir Path folder) throws IOException {
        assertThat(LAUNCHER.data().resolve("credentials.json")).doesNotExist();
        try (Dashboard portal = new Dashboard()) {
            setUp(portal);
            getPaid(portal, folder.resolve("statement.csv"));

            List<String> pages = portal.browser.driver().findElements(By.cssSelector("#menu li a")).stream()
                    .map(item -> item.getDomAttribute("href"))
                    .toList();
            assertThat(pages).contains("/portal/banks", "/portal/dead-letters");
            for (String page : pages) {
                portal.browser.open(base + page);
                portal.browser.find("#mode");
                assertThat(portal.text("body")).as(page).doesNotContainPattern(JARGON);
            }
            nobodyElseGetsIn(portal);
        }
    }

    private void setUp(Dashboard portal) {
        portal.browser.open(link + "0");
        assertThat(portal.text("main")).contains("has been used, or is not complete");
        portal.browser.open(link);
        portal.browser.find("#company").sendKeys("Müller & Söhne GmbH");
        portal.browser.find("#email").sendKeys(owner.email());
        portal.browser.find("#password").sendKeys("short");
        portal.browser.click("button");
        portal.browser.awaitText("[role=alert]", "12 to 200 characters");
        portal.browser.find("#password").sendKeys(owner.password());
        portal.browser.click("button");
        portal.browser.awaitText("h1", "Your company is set up");
        portal.browser.click("#portal");
        portal.givePassword(owner);
    }

    private static void getPaid(Dashboard portal, Path statement) throws IOException {
        portal.browser.find("#step-account [name=iban]").sendKeys(IBAN);
        portal.browser.find("#step-account [name=opening_balance]").sendKeys("100.00");
        portal.inspect("start");
        portal.browser.click("#step-account button.primary");
        portal.expect("The account is added");
        portal.browser.find("#step-payment [name=amount]").sendKeys("12.50");
        portal.browser.click("#step-payment button.primary");
        portal.expect("ready to be paid");
        portal.inspect("start-payment");
        Files.writeString(
                statement,
                "Date;Amount;Text;Balance\n%s;+12.50;%s;112.50\n"
                        .formatted(LocalDate.now(ZoneOffset.UTC), portal.text("#reference")));

        portal.press("#step-statement", "Import a statement");
        portal.browser.find("#upload [name=file]").sendKeys(statement.toString());
        portal.browser.find("#upload [name=iban]").sendKeys("DE89");
        portal.press("#upload", "Import");
        portal.browser.find("#notice");
        Platform.eventually().untilAsserted(() -> {
            portal.browser.open(base + "/portal/start");
            assertThat(portal.text("#step-payment")).contains("Settled");
        });
    }

    private static void nobodyElseGetsIn(Dashboard portal) {
        portal.browser.open(base + "/portal/keys");
        portal.browser.click("main .heading button.primary");
        portal.submit("name", "Shop");
        Client live = new Client(portal.text("#secret"));

        assertThat(live.get(base + "/v1/me").expect(200).get("installation_id").isNull())
                .isTrue();
        live.get(base + "/v1/bank-connections").expect(403);
        assertThat(live.post(base + "/v1/accounts", "{\"type\":\"merchant\",\"name\":\"Other\"}")
                        .expect(403)
                        .get("code")
                        .asText())
                .isEqualTo("single_company");
        assertThat(Client.anonymous().get(link).status()).isEqualTo(410);
        assertThat(LAUNCHER.run("up", "--detach")).contains("Sign in at " + base + "/portal");
    }
}

package dev.girolane.acceptance.portal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.acceptance.harness.Browser;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Platform;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.logging.Level;
import java.util.stream.Collectors;
import org.openqa.selenium.By;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** The portal in a browser, worked by what its links and buttons say. */
final class Dashboard implements AutoCloseable {
    static final String MARKUP = "<img src=x onerror=alert(1)><b>{cdi:frame}</b>";

    final Browser browser = new Browser();

    void signIn(Person person) {
        browser.driver().executeCdpCommand("Network.clearBrowserCookies", Map.of());
        browser.open(Platform.baseUrl() + "/");
        givePassword(person);
    }

    void givePassword(Person person) {
        browser.find("#email").sendKeys(person.email());
        browser.find("#password").sendKeys(person.password());
        browser.click("button");
        browser.find("#mode");
    }

    void open(String path) {
        browser.open(Platform.baseUrl() + "/portal" + path);
    }

    /** Opens a page that must show that text, and inspects it. */
    void look(String path, String text) {
        open(path);
        assertThat(text("main")).contains(text);
        inspect(
                path.isEmpty()
                        ? "overview"
                        : path.substring(1).replaceAll("_\\w{31}|\\?.*", "").replace('/', '-'));
    }

    void inspect(String name) {
        assertThat(browser.driver().executeScript("return document.querySelectorAll('img[src=x], b').length"))
                .as("markup that became elements")
                .isEqualTo(0L);
        Inspection.of(browser, "portal-" + text(".account small").toLowerCase(Locale.ROOT) + "-" + name);
    }

    /** Reloads until the page shows all those texts. */
    void await(String path, String... texts) {
        Platform.eventually().pollInterval(Duration.ofMillis(500)).untilAsserted(() -> {
            open(path);
            assertThat(text("main")).contains(texts);
        });
    }

    String text(String selector) {
        return browser.find(selector).getText();
    }

    void press(String label) {
        press("main", label);
    }

    void press(String within, String label) {
        browser.click(browser
                .find(within)
                .findElements(
                        By.xpath(".//*[self::button or self::a or self::summary][normalize-space()=\"" + label + "\"]"))
                .stream()
                .filter(WebElement::isDisplayed)
                .findFirst()
                .orElseThrow());
    }

    /** Fills the open dialog, field by field, and sends it. */
    void submit(String... namesAndValues) {
        for (int i = 0; i < namesAndValues.length; i += 2) {
            WebElement field = browser.find(":popover-open [name=" + namesAndValues[i] + "]");
            if (!field.getTagName().equals("select")) {
                field.clear();
            }
            field.sendKeys(namesAndValues[i + 1]);
        }
        browser.click(":popover-open button.primary");
    }

    /** Presses a button that first says what it will do, agrees, and answers what it said. */
    String confirm(String within, String label) {
        press(within, label);
        String warning = text(":popover-open form");
        submit();
        return warning;
    }

    /** Waits for the open dialog to be refused, and answers why. */
    String refusal() {
        return text(":popover-open [role=alert]");
    }

    /** Waits for the page that a form leads to, and fails at once if the form is refused. */
    void expect(String notice) {
        Platform.eventually()
                .ignoreExceptionsInstanceOf(WebDriverException.class)
                .until(() -> {
                    String refusal = (String)
                            browser.driver()
                                    .executeScript(
                                            "return document.querySelector('.htmx-request') ? '' : document.querySelector('[role=alert]')?.textContent ?? ''");
                    assertThat(refusal).isEmpty();
                    return String.valueOf(
                                    browser.driver()
                                            .executeScript(
                                                    "return document.readyState == 'complete' && document.querySelector('#notice')?.textContent"))
                            .contains(notice);
                });
    }

    /** What the browser's console has logged as an error since this was last asked. */
    List<String> consoleErrors() {
        return browser.driver().manage().logs().get(LogType.BROWSER).getAll().stream()
                .filter(entry -> entry.getLevel().equals(Level.SEVERE))
                .map(LogEntry::getMessage)
                .toList();
    }

    /** The last part of the page's path. */
    String id() {
        return browser.driver().getCurrentUrl().replaceAll(".*/", "");
    }

    /** Sends what this browser would, without it. */
    Client withCookies() {
        return Client.anonymous()
                .with(
                        "Cookie",
                        browser.driver().manage().getCookies().stream()
                                .map(cookie -> cookie.getName() + "=" + cookie.getValue())
                                .collect(Collectors.joining("; ")));
    }

    String formToken() {
        return "csrf=" + browser.find("[name=csrf]").getDomAttribute("value");
    }

    @Override
    public void close() {
        browser.close();
    }
}

package dev.girolane.acceptance.harness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.servers.Programs;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** A real Chromium. Where there is none the test is skipped, except under CI, where it fails. */
public final class Browser implements AutoCloseable {
    private static final String LEADS_ON = """
            const element = arguments[0];
            return element.matches('a[href]:not([href^="#"], [target=_blank], [download])')
                || element.type == 'submit' && !!element.form && (element.formNoValidate || element.form.checkValidity())""";

    /** The mark goes with the page, or with the part of a form that htmx swaps. It needs no listener, so it works with scripts off. */
    private static final String MARK = """
            window.mark = document.createComment('');
            (arguments[0].form?.querySelector('.outcome') ?? document.documentElement).append(window.mark)""";

    private static final String ANSWERED =
            "return !window.mark?.isConnected && document.readyState == 'complete' && !document.querySelector('.htmx-settling')";

    private final ChromeDriver driver;

    public Browser() {
        Optional<Path> chromedriver = Programs.onPath("chromedriver");
        // The shell is the same engine without the browser's own windows and services, which take most of the processor
        // time.
        Optional<Path> chromium = Stream.of("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
                .flatMap(name -> Programs.onPath(name).stream())
                .findFirst();
        if (chromedriver.isEmpty() || chromium.isEmpty()) {
            String notice = "This test needs chromium and chromedriver on the PATH.";
            assertThat(System.getenv("CI")).as(notice).isNull();
            System.out.println("Skipped: " + notice);
            Assumptions.abort(notice);
        }
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(chromedriver.orElseThrow().toFile())
                        // The portal follows the browser's zone.
                        .withEnvironment(Map.of("TZ", "UTC"))
                        .build(),
                new ChromeOptions()
                        .setBinary(chromium.orElseThrow().toFile())
                        .addArguments(
                                "--headless=new",
                                "--no-sandbox",
                                "--disable-dev-shm-usage",
                                "--disable-gpu",
                                "--disable-background-networking",
                                "--no-proxy-server",
                                // A page may be sent to any URL, and no test reaches beyond this machine.
                                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1",
                                "--hide-scrollbars"));
        driver.manage().timeouts().implicitlyWait(Duration.ofSeconds(60));
        resize(1200, 720);
    }

    public ChromeDriver driver() {
        return driver;
    }

    public void resize(int width, int height) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", width < 600));
    }

    public void allowScripts(boolean allowed) {
        driver.executeCdpCommand("Emulation.setScriptExecutionDisabled", Map.of("value", !allowed));
    }

    /** While it is not connected, each request fails as it does when nothing listens. */
    public void connect(boolean connected) {
        driver.executeCdpCommand("Network.enable", Map.of());
        driver.executeCdpCommand("Network.setBlockedURLs", Map.of("urls", connected ? List.of() : List.of("*")));
    }

    public void open(String url) {
        driver.get(url);
    }

    public WebElement find(String selector) {
        return driver.findElement(By.cssSelector(selector));
    }

    public void click(String selector) {
        click(find(selector));
    }

    /** Returns from a link or a form's button only once the next page, or the form's answer, is there. */
    public void click(WebElement element) {
        if (Boolean.TRUE.equals(driver.executeScript(LEADS_ON, element))) {
            awaitAnswer(element, element::click);
        } else {
            element.click();
        }
    }

    public void sendWith(String selector, CharSequence... keys) {
        sendWith(find(selector), keys);
    }

    /** Types keys of which the last sends a form or follows a link, and waits as {@link #click(WebElement)} does. */
    public void sendWith(WebElement element, CharSequence... keys) {
        awaitAnswer(element, () -> element.sendKeys(keys));
    }

    /** The driver may return before the browser has begun to leave, and a test would then read the page that is about to go. */
    private void awaitAnswer(WebElement element, Runnable action) {
        driver.executeScript(MARK, element);
        action.run();
        Platform.eventually()
                .pollInterval(Duration.ofMillis(25))
                .ignoreExceptionsInstanceOf(WebDriverException.class)
                .until(() -> Boolean.TRUE.equals(driver.executeScript(ANSWERED)));
    }

    public void awaitText(String selector, String text) {
        Platform.eventually()
                .ignoreExceptionsInstanceOf(WebDriverException.class)
                .untilAsserted(() -> assertThat(find(selector).getText()).contains(text));
    }

    public URI awaitUrl(String prefix) {
        return URI.create(Platform.eventually().until(driver::getCurrentUrl, url -> url.startsWith(prefix)));
    }

    public void logInAtBank(String login) {
        find("[name=username]").sendKeys(login);
        find("[name=password]").sendKeys(login);
        click("#login");
    }

    public boolean scrollsSideways() {
        return Boolean.TRUE.equals(driver.executeScript(
                "return document.documentElement.scrollWidth > document.documentElement.clientWidth"));
    }

    /** Saves what is shown in {@code target/screenshots}. */
    public void screenshot(String name) throws IOException {
        Files.write(
                Files.createDirectories(Path.of("target", "screenshots")).resolve(name + ".png"),
                driver.getScreenshotAs(OutputType.BYTES));
    }

    @Override
    public void close() {
        driver.quit();
    }
}

package dev.girolane.acceptance.portal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.acceptance.harness.Browser;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Properties;
import org.openqa.selenium.chrome.ChromeDriver;

/**
 * Checks the page that a browser shows: axe finds nothing serious, a phone need not scroll sideways, and nothing runs inline. With
 * {@code -Dscreenshots}, axe runs at a phone's width too, and both widths are saved in {@code target/screenshots}.
 */
final class Inspection {
    private static final boolean THOROUGH = System.getProperty("screenshots") != null;
    private static final String AXE = axe();
    private static final String VIOLATIONS = """
            const done = arguments[0];
            axe.run({resultTypes: ['violations']}).then(result => done(result.violations
                .filter(rule => ['serious', 'critical'].includes(rule.impact))
                .map(rule => rule.id + ': ' + rule.nodes[0].html).join('\\n')));""";
    private static final String INLINE = """
            return [...document.querySelectorAll('*')].filter(element => element.matches('script:not([src])')
                || element.getAttributeNames().some(name => name.startsWith('on'))).length""";

    private Inspection() {}

    static void of(Browser browser, String name) {
        ChromeDriver driver = browser.driver();
        assertThat(driver.executeScript(INLINE)).as("inline scripts on " + name).isEqualTo(0L);
        driver.executeScript(AXE);
        for (int width : List.of(390, 1280)) {
            browser.resize(width, 800);
            if (THOROUGH) {
                save(browser, name, width);
            }
            assertThat(browser.scrollsSideways())
                    .as("%s scrolls sideways at %d", name, width)
                    .isFalse();
            if (THOROUGH || width == 1280) {
                assertThat(driver.executeAsyncScript(VIOLATIONS))
                        .as("%s at %d", name, width)
                        .isEqualTo("");
            }
        }
    }

    private static void save(Browser browser, String name, int width) {
        long height = (Long) browser.driver().executeScript("return document.documentElement.scrollHeight");
        browser.resize(width, (int) Math.min(height, 1_600));
        try {
            browser.screenshot(name + "-" + width);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static String axe() {
        ClassLoader jars = Inspection.class.getClassLoader();
        Properties jar = new Properties();
        try (InputStream description =
                jars.getResourceAsStream("META-INF/maven/org.webjars.npm/axe-core/pom.properties")) {
            jar.load(description);
            try (InputStream script = jars.getResourceAsStream(
                    "META-INF/resources/webjars/axe-core/" + jar.get("version") + "/axe.min.js")) {
                return new String(script.readAllBytes(), UTF_8);
            }
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}

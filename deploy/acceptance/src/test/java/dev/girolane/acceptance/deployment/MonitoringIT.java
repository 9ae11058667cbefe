package dev.girolane.acceptance.deployment;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Launcher;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.model.json.Json;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Properties;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MonitoringIT {
    private static final Path MONITORING = Launcher.HOME.resolve("deploy/monitoring");
    /** A name with an underscore that is not called as a function, and what it is selected by. */
    private static final Pattern METRIC = Pattern.compile("(?<![\\w$])([a-z]+(?:_[a-z]+)++)(?!\\()(?:\\{([^}]*)})?");

    private static final Pattern LABEL = Pattern.compile("(\\w+)=~?\"");

    @Test
    void everyAlertFiresWhenItShouldAndHasARunbookEntry() throws IOException {
        String runbook = Files.readString(Launcher.HOME.resolve("docs/runbook.md"));

        assertThat(Tools.run("promtool", "test", "rules", MONITORING.resolve("alerts-test.yml")))
                .contains("SUCCESS");
        assertThat(Tools.run("promtool", "check", "config", MONITORING.resolve("prometheus.yml")))
                .contains("SUCCESS");
        assertThat(read("alerts.yml").findValuesAsText("alert"))
                .hasSameElementsAs(read("alerts-test.yml").findValuesAsText("alertname"))
                .allSatisfy(alert -> assertThat(runbook).contains("\n## " + alert + "\n"));
    }

    @Test
    void theDashboardsQueriesParse(@TempDir Path scratch) throws IOException {
        String rules = read("dashboard.json").findValuesAsText("expr").stream()
                .map(query -> "{record: panel, expr: " + Json.write(query.replace("$__rate_interval", "5m")) + "}")
                .collect(Collectors.joining(", ", "groups: [{name: panels, rules: [", "]}]"));

        assertThat(Tools.run(
                        "promtool",
                        "check",
                        "rules",
                        "--lint=none",
                        Files.writeString(scratch.resolve("rules.yml"), rules)))
                .contains("SUCCESS");
    }

    @Test
    void everyMetricThatTheyNameIsExportedWithTheLabelsThatTheySelect() throws IOException {
        Merchant merchant = Merchant.open();
        merchant.api()
                .post(
                        "/v1/webhook-endpoints",
                        "{\"url\":\"" + Platform.baseUrl() + "/nowhere\",\"events\":[\"payment.settled\"]}")
                .expect(201);
        String payment = merchant.createPayment();
        merchant.pay(payment, "approve");
        merchant.awaitStatus(payment, "settled");
        List<MatchResult> named = Stream.of(read("alerts.yml"), read("dashboard.json"))
                .flatMap(file -> file.findValuesAsText("expr").stream())
                .flatMap(query -> METRIC.matcher(query).results())
                .toList();
        assertThat(named).hasSizeGreaterThan(20);

        Platform.eventually().pollInterval(Duration.ofSeconds(2)).untilAsserted(() -> {
            List<String> exported = exported();
            assertThat(named.stream()
                            .filter(metric ->
                                    exported.stream().noneMatch(line -> isOf(line, metric.group(1), metric.group(2))))
                            .map(metric -> metric.group()))
                    .isEmpty();
            assertThat(exported)
                    .anyMatch(line -> line.startsWith(
                            "girolane_payments_total{bank=\"SANDDEFF\",mode=\"sandbox\",status=\"settled\""));
        });
    }

    /** Prometheus adds {@code job} itself. */
    private static boolean isOf(String line, String name, @Nullable String selector) {
        return (line.startsWith(name + "{") || line.startsWith(name + " "))
                && LABEL.matcher(requireNonNullElse(selector, ""))
                        .results()
                        .map(label -> label.group(1))
                        .allMatch(label -> label.equals("job") || line.contains(label + "=\""));
    }

    private static List<String> exported() throws IOException {
        Properties settings = new Properties();
        settings.load(new StringReader(Files.readString(Platform.LAUNCHER.data().resolve("settings.properties"))));
        return Manifests.services().stream()
                .map(service -> settings.getProperty(
                        "port." + service + "-management", settings.getProperty("port." + service)))
                .flatMap(port -> Client.anonymous()
                        .get("http://127.0.0.1:" + port + "/q/metrics")
                        .body()
                        .lines())
                .toList();
    }

    private static JsonNode read(String file) throws IOException {
        return Tools.yaml(Files.readString(MONITORING.resolve(file))).get(0);
    }
}

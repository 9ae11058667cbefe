package dev.girolane.acceptance.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Launcher;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.servers.Ports;
import dev.girolane.servers.Programs;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Does what the manual tells a newcomer to. */
class ManualIT {
    private static final Pattern BLOCK = Pattern.compile("```sh\n(.*?)```", Pattern.DOTALL);
    private static final Pattern LINK = Pattern.compile("]\\((?!http)([^)#]+)");

    @TempDir
    Path scratch;

    @Test
    void theReadmesCommandsWork() throws IOException {
        assertThat(runCommandsOf("README.md")).contains("signature is verified", "\"checkout_url\"");
    }

    @Test
    void theQuickStartsCommandsWork() throws IOException {
        assertThat(runCommandsOf("docs/quick-start.md").lines())
                .containsSubsequence("pending", "payment.settled", "completed");
    }

    @Test
    void everyLinkLeadsToAFileAndEveryPageIsInTheIndex() throws IOException {
        Path docs = Launcher.HOME.resolve("docs");
        try (Stream<Path> tree = Files.walk(docs)) {
            List<Path> pages =
                    tree.filter(file -> file.toString().endsWith(".md")).toList();
            for (Path page : Stream.concat(pages.stream(), Stream.of(Launcher.HOME.resolve("README.md")))
                    .toList()) {
                assertThat(linksIn(page)).as(page.toString()).allMatch(Files::exists);
            }
            assertThat(linksIn(docs.resolve("README.md")))
                    .containsAll(pages.stream()
                            .filter(page -> !page.endsWith("README.md"))
                            .toList());
        }
    }

    @Test
    void theExampleShopShipsOnASignedWebhookAndOnNoOther() throws IOException {
        Merchant merchant = Merchant.open();
        int port = Ports.unused();
        String url = "http://localhost:" + port;
        ProcessBuilder program = new ProcessBuilder(
                        Programs.java(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        "deploy/local/target/lib/*",
                        "deploy/example-shop/Shop.java")
                .directory(Launcher.HOME.toFile());
        program.environment()
                .putAll(Map.of(
                        "KEY",
                        merchant.key(),
                        "GIROLANE_URL",
                        Platform.baseUrl().toString(),
                        "PORT",
                        "" + port));
        Process shop = Tools.start(program, scratch.resolve("shop.log"));
        try {
            Client browser = Client.anonymous();
            Platform.eventually()
                    .ignoreExceptions()
                    .failFast("the shop ended", () -> !shop.isAlive())
                    .until(() -> browser.get(url).body().contains("<form"));
            String checkout = browser.postForm(url + "/buy", "").header("Location");
            JsonNode payment = merchant.payment(checkout.substring(checkout.lastIndexOf('/') + 1));
            String order = payment.get("success_url").asText();

            assertThat(browser.with("webhook-id", "evt_1")
                            .with("webhook-timestamp", "" + Instant.now().getEpochSecond())
                            .with("webhook-signature", "v1,AAAA")
                            .post(url + "/webhooks", "{\"type\":\"payment.settled\",\"data\":" + payment + "}")
                            .status())
                    .isEqualTo(400);
            assertThat(browser.get(order).body()).contains("waiting");

            merchant.pay(payment.get("id").asText(), "approve");
            Platform.eventually().until(() -> browser.get(order).body().contains("shipped"));
        } finally {
            shop.destroy();
            shop.onExit().join();
        }
    }

    @Test
    void aGeneratedClientTakesAPayment() throws IOException {
        Programs.run(List.of(
                Programs.java(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-jar",
                Path.of("target/openapi-generator-cli.jar").toAbsolutePath().toString(),
                "generate",
                "-i",
                Launcher.HOME.resolve("docs/openapi.json").toString(),
                "-g",
                "java",
                "--library",
                "native",
                "-o",
                scratch.toString(),
                "--global-property",
                "apis,models,supportingFiles,apiDocs=false,modelDocs=false,apiTests=false,modelTests=false",
                "--additional-properties",
                "useJakartaEe=true,openApiNullable=false,containerDefaultToNull=true"));
        String libraries = System.getProperty("java.class.path");
        Path classes = Files.createDirectory(scratch.resolve("classes"));
        List<String> compile = new ArrayList<>(List.of(
                "-nowarn",
                "-proc:none",
                "-encoding",
                "UTF-8",
                "-cp",
                libraries,
                "-d",
                classes.toString(),
                Launcher.HOME.resolve("docs/examples/GeneratedClient.java").toString()));
        try (Stream<Path> sources = Files.walk(scratch.resolve("src/main/java"))) {
            sources.filter(Files::isRegularFile).forEach(source -> compile.add(source.toString()));
        }
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, compile.toArray(String[]::new)))
                .isZero();

        assertThat(Programs.run(List.of(
                        Programs.java(),
                        "-cp",
                        classes + File.pathSeparator + libraries,
                        "GeneratedClient",
                        Platform.baseUrl().toString(),
                        Merchant.open().key())))
                .endsWith("is settled, with 4500 received");
    }

    /** In a folder where {@code ./girolane} and {@code .girolane} are the test's platform. {@code ./mvnw verify} is what runs this. */
    private String runCommandsOf(String page) throws IOException {
        Stream.of("curl", "jq").forEach(Tools::find);
        Files.createSymbolicLink(scratch.resolve(".girolane"), Platform.LAUNCHER.data());
        String commands = BLOCK.matcher(Files.readString(Launcher.HOME.resolve(page)))
                .results()
                .map(block -> block.group(1))
                .collect(Collectors.joining())
                .replace("localhost:8080", Platform.baseUrl().getAuthority())
                .replace("./girolane ", "girolane ")
                .replaceAll("(?m)^\\./mvnw verify.*", "");
        String prelude = """
                girolane() { "$CHECKOUT/girolane" "$@" --data="$DATA"; }
                curl() { command curl --fail-with-body "$@"; }
                """;
        ProcessBuilder shell = Tools.command(
                        "timeout", "5m", Tools.find("bash"), "-euo", "pipefail", "-c", prelude + commands)
                .directory(scratch.toFile());
        shell.environment()
                .putAll(Map.of(
                        "CHECKOUT",
                        Launcher.HOME.toString(),
                        "DATA",
                        Platform.LAUNCHER.data().toString()));
        return Programs.run(shell);
    }

    private static List<Path> linksIn(Path page) throws IOException {
        return LINK.matcher(Files.readString(page))
                .results()
                .map(link -> page.resolveSibling(link.group(1)).normalize())
                .toList();
    }
}

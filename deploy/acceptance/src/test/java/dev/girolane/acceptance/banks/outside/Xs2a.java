package dev.girolane.acceptance.banks.outside;

import static dev.girolane.acceptance.banks.ConnectedBank.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.banks.Holder;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Launcher;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.acceptance.harness.Reply;
import dev.girolane.model.json.Json;
import dev.girolane.servers.DatabaseUrl;
import dev.girolane.servers.Ports;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Runs adorsys XS2A on loopback, changes its profile, and plays its customers through the API that a bank's own pages would use. */
final class Xs2a implements AutoCloseable {
    /** The one account of its stub bank. It holds 1,000.00 after three credits of 200.00 in January 2019. */
    static final String IBAN = "DE52500105173911841934";

    private static final String CODE = "12345";

    final Qwac qwac;
    final TlsFront front;

    private final String url = "http://127.0.0.1:" + Ports.unused();
    private final Client bank =
            Client.anonymous().with("Instance-ID", "UNDEFINED").with("psu-id", Holder.USER_ID);
    private final Process process;
    private final JsonNode usualSettings;
    private boolean confirms;

    Xs2a(Path java11) throws IOException, GeneralSecurityException, SQLException {
        Path work = Launcher.HOME.resolve("deploy/acceptance/target/xs2a");
        String classPath = MavenLibraries.build("xs2a", "Xs2aBank", java11, work);
        DatabaseUrl database = newDatabase();
        String[] login = database.uri().getUserInfo().split(":", 2);
        process = new ProcessBuilder(
                        java11.resolve("bin/java").toString(),
                        "-Xmx768m",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        classPath,
                        "bank.Xs2aBank",
                        "--server.port=" + URI.create(url).getPort(),
                        "--spring.datasource.url=jdbc:" + database.address() + "?currentSchema=consent",
                        "--spring.datasource.username=" + login[0],
                        "--spring.datasource.password=" + login[1])
                .directory(work.toFile())
                .redirectErrorStream(true)
                .redirectOutput(work.resolve("xs2a.log").toFile())
                .start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
        usualSettings = Platform.eventually()
                .atMost(Duration.ofMinutes(5))
                .failFast(() -> !process.isAlive())
                .ignoreExceptions()
                .until(() -> bank.get(url + "/api/v1/aspsp-profile").expect(200), JsonNode::isObject);
        qwac = Qwac.make(work);
        front = new TlsFront(qwac.context(), url);
    }

    /** @param changes to its usual settings, which are given periodic payments besides */
    void takeProfile(String approach, String changes) throws IOException {
        JsonNode settings =
                Json.MAPPER.readerForUpdating(usualSettings.deepCopy()).readValue(json("{" + changes + "}"));
        settings.withObject("/pis/supportedPaymentTypeAndProductMatrix")
                .putArray("periodic-payments")
                .add("sepa-credit-transfers");
        if (changes.contains("application/xml")) {
            settings.withObject("/ais/transactionParameters")
                    .putArray("supportedTransactionApplicationTypes")
                    .add("application/xml");
        }
        confirms =
                settings.at("/common/authorisationConfirmationRequestMandated").asBoolean();
        put("/api/v1/aspsp-profile/for-debug/aspsp-settings", settings.toString());
        put("/api/v1/aspsp-profile/for-debug/sca-approaches", json("['" + approach + "']"));
        front.forget();
    }

    /** Signs on the bank's page, and answers where the bank sends its holder. */
    String signOn(URI page) {
        return signPayment(page.getPath().split("/")[2]).orElseThrow();
    }

    /** Signs each payment that the bank has asked for in its app since the front last forgot. */
    void signInApp() {
        authorisations("payments").forEach(this::signPayment);
    }

    private Optional<String> signPayment(String authorisation) {
        JsonNode found =
                bank.get(url + "/psu-api/v1/payment/redirect/" + authorisation).expect(200);
        String payment = "/psu-api/v1/payment/" + found.at("/payment/paymentId").asText();
        return sign(
                found,
                "/psu-api/v1/payment/authorisation/" + authorisation,
                payment + "/authorisation/" + authorisation,
                payment + "/status/ACSP");
    }

    Optional<String> approveConsent() {
        String authorisation = authorisations("consents").get(0);
        JsonNode found = bank.get(url + "/psu-api/v1/ais/consent/redirect/" + authorisation)
                .expect(200);
        String consent =
                "/psu-api/v1/ais/consent/" + found.at("/accountConsent/id").asText();
        String own = consent + "/authorisation/" + authorisation;
        return sign(found, own, own, consent + "/confirm-consent");
    }

    /** @param outcome is left to the bank where a confirmation follows */
    private Optional<String> sign(JsonNode found, String login, String authorisation, String outcome) {
        synchronized (front) {
            put(login + "/psu-data", json("{'psuId':'" + Holder.USER_ID + "'}"));
            put(
                    authorisation + "/status/" + (confirms ? "UNCONFIRMED" : "FINALISED"),
                    json("{'authenticationMethodId':'sms','authenticationData':'" + CODE + "'}"));
            if (!confirms) {
                put(outcome, null);
            }
        }
        return Optional.ofNullable(found.path("tppOkRedirectUri").textValue())
                .filter(page -> !page.isEmpty())
                .map(page -> confirms ? page + "&code=" + CODE : page);
    }

    private List<String> authorisations(String service) {
        return front.exchanges("POST /v1/[a-z-]*" + service + ".*").stream()
                .flatMap(exchange -> Pattern.compile("/authorisations/([0-9a-f-]{36})")
                        .matcher(exchange.answer())
                        .results())
                .map(found -> found.group(1))
                .distinct()
                .toList();
    }

    private void put(String path, @Nullable String body) {
        Reply reply = bank.send("PUT", url + path, body);
        assertThat(reply.status()).as(path + " " + reply.body()).isEqualTo(200);
    }

    private static DatabaseUrl newDatabase() throws SQLException {
        DatabaseUrl platforms = new DatabaseUrl(
                URI.create(Platform.credentials().get("database_url").asText()));
        DatabaseUrl own = new DatabaseUrl(platforms.uri().resolve("/xs2a"));
        try (Connection connection = platforms.connect();
                java.sql.Statement sql = connection.createStatement()) {
            sql.execute("DROP DATABASE IF EXISTS xs2a WITH (FORCE)");
            sql.execute("CREATE DATABASE xs2a");
        }
        try (Connection connection = own.connect();
                java.sql.Statement sql = connection.createStatement()) {
            sql.execute("CREATE SCHEMA consent");
        }
        return own;
    }

    @Override
    public void close() {
        front.close();
        process.destroyForcibly().onExit().join();
    }
}

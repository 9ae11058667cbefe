package dev.girolane.ais.consent;

import static dev.girolane.testkit.Eventually.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.girolane.bank.BankCredentials;
import dev.girolane.bank.BankProfile;
import dev.girolane.bank.Banks;
import dev.girolane.bank.Dialects;
import dev.girolane.model.Mode;
import dev.girolane.model.Topic;
import dev.girolane.money.Bic;
import dev.girolane.testkit.RealServers;
import dev.girolane.testkit.Tenant;
import dev.girolane.testkit.TestClock;
import dev.girolane.testkit.TestKafka;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import jakarta.inject.Inject;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The bank here calls every consent valid for ever, so it is the date alone that ends one. */
@QuarkusTest
@QuarkusTestResource(RealServers.class)
class ConsentExpiryIT {
    private final Tenant merchant = Tenant.merchant();

    @Inject
    Banks banks;

    @Inject
    TestClock clock;

    private HttpServer bank;

    @BeforeEach
    void connectABank() throws IOException {
        bank = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        bank.createContext("/", ConsentExpiryIT::answer);
        bank.start();
        banks.connect(List.of(new BankProfile(
                new Bic("TESTDEFF"),
                "Test Bank",
                Mode.SANDBOX,
                "http://127.0.0.1:" + bank.getAddress().getPort(),
                Dialects.named("plain"),
                BankCredentials.NONE,
                Duration.ofHours(6),
                false)));
    }

    @AfterEach
    void removeIt() {
        banks.connect(List.of());
        bank.stop(0);
    }

    @Test
    void aConsentServesThroughItsLastDayAndThenExpiresWhetherOrNotItIsUsed() {
        LocalDate last = LocalDate.now(clock).plusDays(8);
        Instant end = last.plusDays(1).atStartOfDay().toInstant(ZoneOffset.UTC);
        String used = granted(last, "1");
        String idle = granted(last, "2");
        awaitEvents(idle, "consent.created", "consent.valid");

        clock.advance(Duration.between(clock.instant(), end.minus(Duration.ofMinutes(10))));
        assertThat(read(used).statusCode()).isEqualTo(200);
        awaitEvents(idle, "consent.created", "consent.valid", "consent.expiring");

        clock.advance(Duration.between(clock.instant(), end));
        assertThat(read(used).then().statusCode(401).extract().<String>path("tppMessages[0].code"))
                .isEqualTo("CONSENT_EXPIRED");
        assertThat(status(used)).isEqualTo("expired");
        clock.advance(Duration.ofMinutes(10));
        awaitEvents(idle, "consent.created", "consent.valid", "consent.expiring", "consent.expired");
    }

    private String granted(LocalDate last, String holder) {
        String id = call().header("PSU-ID", holder)
                .header("TPP-Explicit-Authorisation-Preferred", "true")
                .body("{\"access\":{\"allPsd2\":\"allAccounts\"},\"recurringIndicator\":true,\"validUntil\":\"" + last
                        + "\",\"frequencyPerDay\":4}")
                .post(Consent.BASE)
                .then()
                .statusCode(201)
                .extract()
                .path("consentId");
        assertThat(status(id)).isEqualTo("valid");
        return id;
    }

    private String status(String id) {
        return call().get(Consent.BASE + "/" + id + "/status").path("consentStatus");
    }

    private Response read(String id) {
        return call().header("Consent-ID", id).get("/psd2/accountinformation/v1/accounts");
    }

    private RequestSpecification call() {
        return merchant.request()
                .header("X-BicFi", "TESTDEFF")
                .header("X-Request-ID", UUID.randomUUID().toString());
    }

    private static void awaitEvents(String id, String... types) {
        eventually()
                .untilAsserted(() -> assertThat(TestKafka.about(Topic.CONSENTS, Mode.SANDBOX, id))
                        .extracting(event -> event.get("type").asText())
                        .containsExactly(types));
    }

    private static void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            byte[] body = (exchange.getRequestURI().getPath().endsWith("/accounts")
                            ? "{\"accounts\":[{\"resourceId\":\"1\",\"currency\":\"EUR\"}]}"
                            : "{\"consentId\":\"1\",\"consentStatus\":\"valid\"}")
                    .getBytes(UTF_8);
            exchange.sendResponseHeaders(200, body.length);
            exchange.getResponseBody().write(body);
        }
    }
}

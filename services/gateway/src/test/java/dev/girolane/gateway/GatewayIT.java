package dev.girolane.gateway;

import static dev.girolane.testkit.Eventually.eventually;
import static io.restassured.RestAssured.given;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.Ids;
import dev.girolane.model.json.Json;
import dev.girolane.runtime.FailedRequest;
import dev.girolane.runtime.KeyExchange;
import dev.girolane.testkit.TestClock;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.RestAssured;
import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import jakarta.inject.Inject;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@QuarkusTest
@QuarkusTestResource(Behind.class)
class GatewayIT {
    private static final int MEBIBYTE = 1024 * 1024;

    @Inject
    Services services;

    @Inject
    TestClock clock;

    @Inject
    MeterRegistry metrics;

    @Test
    void aFullServiceIsRefusedAtTheDoorAndCallersWhoLeaveGiveTheirPlacesBack() throws IOException {
        String key = services.newKey();
        // No one account can fill a service.
        List<String> crowd = Stream.generate(services::newKey).limit(8).toList();
        crowd.forEach(other -> with(other).get("/v1/payments"));
        List<Socket> callers = new CopyOnWriteArrayList<>();
        with(key).get("/v1/payments");
        Gauge underWay = metrics.get("girolane.gateway.under.way")
                .tag("service", "collections")
                .gauge();
        try {
            eventually().untilAsserted(() -> {
                for (double open = underWay.value(); open < 768; open++) {
                    callers.add(
                            start("GET " + Services.HELD, "X-Api-Key: " + crowd.get(callers.size() % crowd.size())));
                }
                // Too large, which is found only after the request was admitted.
                try (Socket late = start("POST /v1/payments", "Content-Length: " + 2 * MEBIBYTE)) {
                    assertThat(statusLine(late)).contains(" 503 ");
                }
            });
            assertThat(with(key).get("/v1/banks").statusCode()).isEqualTo(200);
        } finally {
            for (Socket caller : callers) {
                caller.close();
            }
            services.release();
        }

        eventually().untilAsserted(() -> assertThat(underWay.value()).isZero());
        assertThat(with(key).get("/v1/payments").statusCode()).isEqualTo(200);
    }

    @Test
    void aKeyBecomesATokenWhereverAnApiPutsItAndIsAskedAboutOnce() {
        String key = services.newKey();
        assertThat(List.of(
                        with(key).get("/v1/payments"),
                        given().header("X-Api-Key", key).get("/v1/payments"),
                        given().header("X-Gateway-Key", " " + key).get("/v1/payments")))
                .allSatisfy(answer -> assertThat(arrival(answer).headers())
                        .containsEntry("authorization", services.bearerFor(key))
                        .doesNotContainKeys("x-api-key", "x-gateway-key"));
        assertThat(services.asked())
                .filteredOn(question -> question.key().equals(key))
                .hasSize(1);
        assertThat(arrival(given().get("/v1/payments?api_key=" + key)).headers())
                .doesNotContainKey("authorization");
    }

    @Test
    void whatAClientSaysOfWhoOrWhereItIsGoesNoFurther() {
        Response answer = given().header("Authorization", "Bearer eyJhbGciOiJub25lIn0.e30.")
                .header("X-Forwarded-For", "203.0.113.9")
                .header("x-forwarded-host", "evil.example")
                .header("X-Forwarded-User", "root")
                .header("Forwarded", "for=203.0.113.9")
                .header("X-Real-IP", "203.0.113.9")
                .header("Request-Id", "evil")
                .get("/v1/payments");

        Map<String, String> headers = arrival(answer).headers();
        assertThat(headers)
                .containsEntry("x-forwarded-for", "127.0.0.1")
                .containsEntry("request-id", answer.header("Request-Id"))
                .doesNotContainKey("authorization");
        assertThat(headers.toString()).doesNotContain("203.0.113.9", "evil", "root");
    }

    @Test
    void basicAuthenticationReachesOnlyTheOAuthEndpoints() {
        assertThat(arrival(given().header("Authorization", "Basic YTpi").post("/connect/token"))
                        .headers())
                .containsEntry("authorization", "Basic YTpi");
        assertThat(arrival(given().header("Authorization", "Basic YTpi").get("/v1/accounts"))
                        .headers())
                .doesNotContainKey("authorization");
    }

    @Test
    void aPaymentsRedirectApprovalGoesToTheServiceThatOwnsIt() {
        assertThat(arrival(given().header("X-PaymentId", "1").post("/connect/token"))
                        .service())
                .isEqualTo("pis-gateway");
        assertThat(arrival(given().queryParam("acr_values", "idp:SANDDEFF paymentId:1")
                                .get("/connect/authorize"))
                        .service())
                .isEqualTo("pis-gateway");
        assertThat(arrival(given().queryParam("state", "paymentId:1").get("/connect/authorize"))
                        .service())
                .isEqualTo("identity");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/internal/operator",
                "/q/health",
                "/q/metrics",
                "/q/openapi",
                "//internal/operator",
                "/v1/accounts/../../internal/operator",
                "/v1/accounts/%2e%2e/%2E%2E/q/metrics",
                "/v1/accounts/.%2e/.%2e/q/health",
                "/v1/accounts/..;/..;/q/health",
                "/v1/accounts;/x",
                "/v1/accounts/..%2f..%2fq/metrics",
                "/v1/accounts/%252e%252e/x",
                "/v1/accounts//x",
                "/v1/accounts/..\\..\\q",
                "/v1/accounts/%00",
                "/docs/../q/metrics",
                "/.well-known/../q/health"
            })
    void noSpellingOfAPathReachesWhatIsInternal(String path) throws IOException {
        try (Socket socket = start("GET " + path, "Connection: close")) {
            assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                    .matches("(?s)HTTP/1.1 (400 |404 .*There is no such route).*");
        }
    }

    @Test
    void aRevokedKeyStopsLongBeforeItIsDueToBeCheckedAgain() {
        String key = services.newKey();
        assertThat(isAccepted(key)).isTrue();
        services.revoke(key);
        // Short of the 35 seconds after which it would be checked anyway.
        eventually().atMost(Duration.ofSeconds(30)).until(() -> !isAccepted(key));
    }

    @Test
    void aKeyStopsAtItsExpiryEvenWhileItIsRemembered() {
        String key = services.newKey(100, Duration.ofSeconds(30));
        assertThat(isAccepted(key)).isTrue();
        clock.advance(Duration.ofSeconds(31));
        assertThat(isAccepted(key)).isFalse();
    }

    @Test
    void whileIdentityIsAwayAKnownKeyWorksUntilItsTokenEnds() {
        String known = services.newKey();
        assertThat(isAccepted(known)).isTrue();
        services.setIdentityAway(true);
        try {
            clock.advance(Duration.ofMinutes(5));
            assertThat(isAccepted(known)).isTrue();
            with(services.newKey()).get("/v1/payments").then().statusCode(503);
            clock.advance(Duration.ofMinutes(11));
            with(known).get("/v1/payments").then().statusCode(503);
        } finally {
            services.setIdentityAway(false);
        }
    }

    @Test
    void aFloodOfWrongKeysDoesNotReachIdentityOrKeepANewKeyOut() {
        String good = services.newKey();
        HttpClient http =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
        int before = services.asked().size();
        for (int i = 0; i < 1_000; i++) {
            http.sendAsync(
                            HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + RestAssured.port + "/v1/payments"))
                                    .header("X-API-Key", "gl_live_" + Ids.secret())
                                    .build(),
                            HttpResponse.BodyHandlers.discarding())
                    .join();
        }
        assertThat(services.asked().size() - before).isLessThan(900);
        assertThat(isAccepted(good)).isTrue();
    }

    @Test
    void oneAccountOverItsRateIsRefusedAndAnotherIsNot() {
        String greedy = services.newKey(1, Duration.ofMinutes(15));
        Response refusal =
                eventually().until(() -> with(greedy).get("/v1/payments"), answer -> answer.statusCode() == 429);
        assertThat(refusal.header("Retry-After")).isEqualTo("1");
        assertThat(isAccepted(services.newKey(1, Duration.ofMinutes(15)))).isTrue();
    }

    @Test
    void actingForAStrangerOrInAnotherModeIsRefused() {
        String key = services.newKey();
        with(key)
                .header("Girolane-Account", AccountId.next(clock.instant()).value())
                .get("/v1/payments")
                .then()
                .statusCode(403);
        with(key)
                .header("Girolane-Account", "anyone")
                .get("/v1/payments")
                .then()
                .statusCode(403);
        with(key).header("Girolane-Mode", "live").get("/v1/payments").then().statusCode(400);
        with(key).header("Girolane-Mode", "sandbox").get("/v1/payments").then().statusCode(200);
        assertThat(services.asked()).contains(new KeyExchange.Request(key, null, true));
    }

    @Test
    void aFailureIsReportedWithItsCodeAndWithoutSecrets() {
        String key = services.newKey();
        Response answer =
                with(key).header("Refuse-With", "validation_failed").get("/v1/payments/" + key + "?reference=private");
        assertThat(answer.asString()).contains("validation_failed");

        FailedRequest log = eventually()
                .until(
                        () -> services.reported().stream()
                                .filter(failed -> failed.id().equals(answer.header("Request-Id")))
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow();
        assertThat(log)
                .extracting(FailedRequest::method, FailedRequest::path, FailedRequest::status, FailedRequest::error)
                .containsExactly("GET", "/v1/payments/[hidden]", 422, "validation_failed");
    }

    @Test
    void aBodyMayBeAMebibyteAndAStatementFarMore() throws IOException {
        String key = services.newKey();
        assertThat(arrival(with(key).body(new byte[MEBIBYTE]).post("/v1/payments"))
                        .bodyBytes())
                .isEqualTo(MEBIBYTE);
        with(key).body(new byte[MEBIBYTE + 1]).post("/v1/payments").then().statusCode(413);
        assertThat(arrival(with(key).body(new byte[3 * MEBIBYTE]).post("/v1/statements"))
                        .bodyBytes())
                .isEqualTo(3 * MEBIBYTE);
        assertThat(arrival(given().body(new byte[3 * MEBIBYTE]).post("/v1/statements"))
                        .bodyBytes())
                .isZero();
        with(key)
                .header("Refuse-With", "too_early")
                .body(new byte[8 * MEBIBYTE])
                .post("/v1/statements")
                .then()
                .statusCode(422);
        try (Socket socket =
                start("POST /v1/statements", "X-API-Key: " + key + "\r\nContent-Length: " + (256 * MEBIBYTE + 1))) {
            assertThat(statusLine(socket)).contains("413");
        }
    }

    @Test
    void aStatementIsPassedOnAsItArrivesAndCutOffAtItsLimit() throws IOException {
        byte[] chunk = (Integer.toHexString(MEBIBYTE) + "\r\n" + "x".repeat(MEBIBYTE) + "\r\n").getBytes(UTF_8);
        long before = services.bytesReceived();
        try (Socket socket =
                start("POST /v1/statements", "X-API-Key: " + services.newKey() + "\r\nTransfer-Encoding: chunked")) {
            socket.getOutputStream().write(chunk);
            eventually().until(() -> services.bytesReceived() - before == MEBIBYTE);
            for (int i = 0; i < 256; i++) {
                socket.getOutputStream().write(chunk);
            }
            assertThat(statusLine(socket)).contains("413");
            assertThat(services.bytesReceived() - before).isLessThanOrEqualTo(256L * MEBIBYTE);
        }
    }

    @Test
    void unfinishedUploadsBeyondAShareAreRefusedAndOthersAreServed() throws IOException {
        String key = services.newKey();
        List<Socket> uploads = new ArrayList<>();
        try {
            for (int i = 0; i < 41; i++) {
                uploads.add(start("POST /v1/payments", "X-Api-Key: " + key + "\r\nContent-Length: " + MEBIBYTE));
                uploads.get(i).getOutputStream().write(new byte[20_000]);
            }
            Socket refused = eventually()
                    .until(() -> firstAnswered(uploads), Optional::isPresent)
                    .orElseThrow();
            assertThat(statusLine(refused)).contains(" 429 ");
            assertThat(arrival(with(key).body("{}").post("/v1/payments")).bodyBytes())
                    .isEqualTo(2);
            assertThat(arrival(with(services.newKey()).body(new byte[MEBIBYTE]).post("/v1/payments"))
                            .bodyBytes())
                    .isEqualTo(MEBIBYTE);
        } finally {
            for (Socket upload : uploads) {
                upload.close();
            }
        }
        eventually()
                .until(() ->
                        with(key).body(new byte[MEBIBYTE]).post("/v1/payments").statusCode() == 200);
    }

    private static Optional<Socket> firstAnswered(List<Socket> sockets) throws IOException {
        for (Socket socket : sockets) {
            if (socket.getInputStream().available() > 0) {
                return Optional.of(socket);
            }
        }
        return Optional.empty();
    }

    @Test
    void oneAddressCannotTakeAllTheConnections() throws IOException {
        List<Socket> held = new ArrayList<>();
        try {
            do {
                held.add(start("GET /nowhere", "Accept: */*"));
            } while (held.size() < 1_100 && statusLine(held.get(held.size() - 1)) != null);
            assertThat(held.size()).isBetween(900, 1_025);
        } finally {
            for (Socket socket : held) {
                socket.close();
            }
        }
    }

    private static Socket start(String requestLine, String headers) throws IOException {
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), RestAssured.port);
        socket.setSoTimeout(90_000);
        socket.getOutputStream()
                .write((requestLine + " HTTP/1.1\r\nHost: localhost\r\n" + headers + "\r\n\r\n").getBytes(UTF_8));
        return socket;
    }

    private static String statusLine(Socket socket) throws IOException {
        return new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)).readLine();
    }

    private static boolean isAccepted(String key) {
        return arrival(with(key).get("/v1/payments")).headers().containsKey("authorization");
    }

    @Test
    void aBrowserGetsAPageInItsLanguageWhereAProgramGetsJson() {
        Response page = browser()
                .header("Refuse-With", "bad")
                .header("Accept-Language", "ja, sv-FI;q=0.8")
                .get("/checkout/pay_1");
        assertThat(page.statusCode()).isEqualTo(422);
        assertThat(page.contentType()).startsWith("text/html");
        assertThat(page.asString()).contains("lang=\"sv\"", "Sidan kan inte visas", page.header("Request-Id"));

        assertThat(browser().header("Accept-Language", "-, ;;").get("/nowhere").asString())
                .contains("This page cannot be shown");
        Map.of("/checkout/pay_1", "de", "/nowhere", "sv", "/portal/payments", "sv", "/connect/authorize", "sv")
                .forEach((path, language) -> assertThat(browser()
                                .header("Refuse-With", "bad")
                                .header("Accept-Language", "sv")
                                .cookie("payer_lang", "de-CH")
                                .get(path)
                                .asString())
                        .as(path)
                        .contains("lang=\"" + language + "\""));
        assertThat(List.of(
                        given().get("/nowhere"),
                        browser().header("Refuse-With", "bad").get("/v1/payments"),
                        browser().get("/v1/nowhere")))
                .extracting(Response::asString)
                .allSatisfy(body -> assertThat(body).startsWith("{"));
    }

    @Test
    void aBrowserIsAskedToTryAgainOnAStyledPageWhileAServiceIsDown() {
        Response page = browser().get("/schedules/token");

        assertThat(page.statusCode()).isEqualTo(503);
        assertThat(page.asString()).contains("Try again", "do not pay again", "/checkout/assets/checkout.css");
        assertThat(given().get("/checkout/assets/checkout.css").asString()).contains(".result", "@media");
    }

    private static RequestSpecification browser() {
        return given().header("Accept", "text/html,application/xhtml+xml,*/*;q=0.8");
    }

    private static RequestSpecification with(String key) {
        return given().header("Authorization", "Bearer " + key);
    }

    private static Services.Arrival arrival(Response answer) {
        assertThat(answer.statusCode()).as(answer.asString()).isEqualTo(200);
        return Json.read(answer.asString(), Services.Arrival.class);
    }
}

package dev.girolane.pis.connection;

import static dev.girolane.testkit.Eventually.eventually;
import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.bank.berlin.BerlinJson;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.model.Mode;
import dev.girolane.model.Topic;
import dev.girolane.model.TraceParent;
import dev.girolane.model.account.KybStatus;
import dev.girolane.model.id.InstructionId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.instruction.NewInstruction;
import dev.girolane.model.instruction.NewInstructionBuilder;
import dev.girolane.model.json.Json;
import dev.girolane.money.Bic;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import dev.girolane.pis.Fixtures;
import dev.girolane.servers.Ports;
import dev.girolane.testkit.RealServers;
import dev.girolane.testkit.Tenant;
import dev.girolane.testkit.TestCertificate;
import dev.girolane.testkit.TestKafka;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.ValidatableResponse;
import io.restassured.specification.RequestSpecification;
import jakarta.inject.Inject;
import java.net.URI;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The one bank here is a loopback port on which nothing listens. */
@QuarkusTest
@QuarkusTestResource(RealServers.class)
class ConnectionIT {
    private static final String PAYMENTS = "/psd2/paymentinitiation/v1/payments/domestic";
    private static final TestCertificate PAIR = TestCertificate.make();

    @Inject
    Database database;

    private final Tenant operator = Tenant.operator().live();
    private final Tenant merchant = Tenant.merchant().live();
    private String path;

    @BeforeEach
    void connect() {
        path = "/v1/bank-connections/"
                + operator.request()
                        .body(
                                "{\"bic\":\"AWAYDEFF\",\"name\":\"Away Bank\",\"profile\":\"plain\",\"url\":\"http://127.0.0.1:%d\",\"overrides\":{\"mutual_tls\":false},\"credentials\":{\"token\":\"t0k3n\"}}"
                                        .formatted(Ports.unused()))
                        .post("/v1/bank-connections")
                        .then()
                        .statusCode(201)
                        .extract()
                        .path("id");
    }

    @AfterEach
    void disconnect() {
        operator.request().delete(path).then().statusCode(204);
    }

    @Test
    void credentialsAreSealedAndNeverShown() {
        assertThat(operator.request().get("/v1/bank-connections").asString())
                .contains("AWAYDEFF")
                .doesNotContain("t0k3n");
        assertThat(database.one(
                                Statement.of("SELECT bank_connection::text AS whole FROM bank_connection"),
                                row -> row.text("whole"))
                        .await()
                        .indefinitely())
                .doesNotContain("t0k3n");
        merchant.request().get(path).then().statusCode(403);
        Tenant.operator().request().get(path).then().statusCode(404);
    }

    @Test
    void refusesAKeyThatIsNotTheCertificates() {
        assertThat(load(PAIR.key()).statusCode(200).extract().<String>path("tls_certificate_expires_at"))
                .isNotNull();
        assertThat(load(TestCertificate.make().key()).statusCode(422).extract().<String>path("errors[0].field"))
                .isEqualTo("tls_key");
        load("not a key").statusCode(422);
    }

    @Test
    void anAggregatorStandsForTheBanksThatItReaches() {
        operator.request()
                .body("{\"reaches\":[{\"bic\":\"ONEBSESS\",\"name\":\"One\"},{\"bic\":\"TWOBFIHH\",\"name\":\"Two\"}]}")
                .patch(path)
                .then()
                .statusCode(200);
        assertThat(psd2(merchant)
                        .get("/psd2/aspspinformation/v1/aspsps?isoCountryCodes=se")
                        .jsonPath()
                        .getList("aspsps.bicFi"))
                .containsExactly("ONEBSESS");
        assertThat(Tenant.service("instructions")
                        .get("/internal/banks/LIVE")
                        .jsonPath()
                        .getList("name"))
                .containsExactly("One", "Two");
        operator.request().body("{\"enabled\":false}").patch(path).then().statusCode(200);
        assertThat(Tenant.service("instructions")
                        .get("/internal/banks/LIVE")
                        .jsonPath()
                        .getList("name"))
                .isEmpty();
    }

    @Test
    void aBankThatDoesNotAnswerIsLeftAloneAfterAWhile() {
        assertThat(operator.request().post(path + "/test").jsonPath().getString("detail"))
                .contains("did not answer");
        eventually()
                .untilAsserted(() -> assertThat(operator.request()
                                .post(path + "/test")
                                .jsonPath()
                                .getString("detail"))
                        .contains("left alone"));
    }

    @Test
    void anInstructionThatTheBankNeverOpenedIsAbandoned() {
        NewInstruction instruction = NewInstructionBuilder.newInstruction()
                .id(InstructionId.next(Instant.now()))
                .paymentId(PaymentId.next(Instant.now()))
                .accountId(merchant.id())
                .mode(Mode.LIVE)
                .bank(new Bic("AWAYDEFF"))
                .amount(new Money(100, Currency.getInstance("EUR")))
                .creditorName("Shop")
                .creditorIban(new Iban("DE89370400440532013000"))
                .reference(CreditorReference.random(new Random(1)))
                .message("Order")
                .returnUrl(URI.create("https://shop.example/"))
                .payerIp("203.0.113.7")
                .traceparent(TraceParent.start())
                .build();
        assertThat(Tenant.service("instructions")
                        .body(Json.write(instruction))
                        .post("/internal/instructions")
                        .jsonPath()
                        .getString("status"))
                .isEqualTo("abandoned");
        eventually()
                .untilAsserted(() -> assertThat(TestKafka.about(
                                Topic.INSTRUCTIONS, Mode.LIVE, instruction.id().value()))
                        .extracting(event -> event.get("type").asText())
                        .containsExactly("instruction.abandoned"));
    }

    @Test
    void thePaymentApiRefusesInTheStandardsWords() {
        String body = BerlinJson.write(Fixtures.body("SEK", ""));
        assertThat(code(psd2(merchant).body(body).post(PAYMENTS).then(), 503)).isEqualTo("SERVICE_UNAVAILABLE");
        assertThat(code(given().body(body).post(PAYMENTS).then(), 401)).isEqualTo("TOKEN_INVALID");
        assertThat(code(
                        psd2(merchant.withScopes("payments.write"))
                                .body(body)
                                .post(PAYMENTS)
                                .then(),
                        403))
                .isEqualTo("TOKEN_INVALID");
        assertThat(code(
                        psd2(merchant.with(KybStatus.PENDING))
                                .body(body)
                                .post(PAYMENTS)
                                .then(),
                        403))
                .isEqualTo("SERVICE_BLOCKED");
        assertThat(code(
                        merchant.request()
                                .header("X-BicFi", "AWAYDEFF")
                                .body(body)
                                .post(PAYMENTS)
                                .then(),
                        400))
                .isEqualTo("FORMAT_ERROR");
        assertThat(code(psd2(merchant).body(body).post(PAYMENTS + "s").then(), 404))
                .isEqualTo("PRODUCT_UNKNOWN");
        assertThat(code(psd2(merchant).get(PAYMENTS + "/7/status").then(), 404)).isEqualTo("RESOURCE_UNKNOWN");
        assertThat(code(psd2(merchant).get("/psd2/paymentinitiation/v2").then(), 404))
                .isEqualTo("RESOURCE_UNKNOWN");
        for (String bad : List.of(
                "",
                "null",
                "[]",
                "{",
                body + "{}",
                body.replaceFirst("\\{", "{\"creditorName\":\"Twice\","),
                body.replace("Bo Lind", "Bo\\u0000"),
                "{\"payments\":[null]}")) {
            assertThat(code(psd2(merchant).body(bad).post(PAYMENTS).then(), 400))
                    .as(bad)
                    .isEqualTo("FORMAT_ERROR");
        }
    }

    @Test
    void withNoProviderTheAnswerSaysSo() {
        assertThat(psd2(merchant)
                        .body("{\"sourceCurrency\":\"SEK\",\"targetCurrency\":\"EUR\",\"amount\":\"1\"}")
                        .post("/psd2/paymentinitiation/v1/fx")
                        .jsonPath()
                        .getString("tppMessages[0].text"))
                .startsWith("No FX provider is connected in live mode");
        assertThat(merchant.request()
                        .body("{\"iban\":\"DE89370400440532013000\",\"name\":\"Bo\"}")
                        .post("/v1/payee-verifications")
                        .jsonPath()
                        .getString("result"))
                .isEqualTo("not_possible");
    }

    private ValidatableResponse load(String key) {
        return operator.request()
                .body(Json.write(Map.of("tls_certificate", PAIR.certificate(), "tls_key", key)))
                .put(path + "/credentials")
                .then();
    }

    private static RequestSpecification psd2(Tenant caller) {
        return caller.request().header("X-Request-ID", UUID.randomUUID()).header("X-BicFi", "AWAYDEFF");
    }

    private static String code(ValidatableResponse answer, int status) {
        return answer.statusCode(status).extract().path("tppMessages[0].code");
    }
}

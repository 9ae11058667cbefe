package dev.girolane.pis.ebics;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.model.id.BankOrderId;
import dev.girolane.testkit.RealServers;
import dev.girolane.testkit.Tenant;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@QuarkusTest
@QuarkusTestResource(RealServers.class)
class EbicsConnectionIT {
    private final Tenant merchant = Tenant.merchant();

    @ParameterizedTest
    @CsvSource({
        "https://127.0.0.1/ebics, DE, private",
        "https://10.0.0.8/ebics, DE, private",
        "https://203.0.113.9/ebics, IT, 'AT, CH, DE, FR'"
    })
    void aBadConnectionIsRefusedWithItsCause(String url, String country, String cause) {
        assertThat(connect(merchant, url, country)
                        .then()
                        .statusCode(422)
                        .extract()
                        .<String>path("detail"))
                .contains(cause);
        assertThat(merchant.request().get("/v1/bank-connections").jsonPath().getList("data"))
                .isEmpty();
    }

    @Test
    void anApiKeyCannotAddALiveOne() {
        assertThat(connect(merchant.live(), "https://203.0.113.9/ebics", "DE")
                        .then()
                        .statusCode(403)
                        .extract()
                        .<String>path("code"))
                .isEqualTo("fresh_sign_in_required");
    }

    /** Nothing here reaches the address, which is one for documentation. */
    @Test
    void stepsComeInTheirOrderAndAUserHasOneConnection() {
        String path = "/v1/bank-connections/"
                + connect(merchant, "https://203.0.113.9/ebics", "CH")
                        .then()
                        .statusCode(201)
                        .extract()
                        .path("id");

        connect(merchant, "https://203.0.113.9/ebics", "CH").then().statusCode(409);
        assertThat(Stream.of("/fetch-bank-keys", "/change-keys", "/fetch", "/test", "/suspend")
                        .map(step -> merchant.request().post(path + step).<String>path("code")))
                .containsOnly("wrong_step");
        merchant.request()
                .body("{\"ebics\":{\"orders\":{\"sepa_transfers\":{\"order_type\":\"HCS\"}}}}")
                .patch(path)
                .then()
                .statusCode(422);
        assertThat(merchant.request()
                        .body(
                                "{\"ebics\":{\"orders\":{\"camt_053\":{\"service\":\"EOP\",\"scope\":\"BIL\",\"message\":\"camt.053\"}}}}")
                        .patch(path)
                        .jsonPath()
                        .getList("ebics.orders.name"))
                .contains("EOP/BIL/camt.053", "MCT/CH/pain.001/09");
        Tenant.merchant().request().get(path).then().statusCode(404);
        merchant.request().delete(path).then().statusCode(204);
    }

    @Test
    void anOrderThatWasWithdrawnBeforeItsFileCameStaysWithdrawn() {
        String path = "/internal/bank-orders/" + BankOrderId.next(Instant.now());

        assertThat(List.<String>of(
                        Tenant.service("instructions").post(path + "/withdraw").path("status"),
                        handOver(path, 4).path("status"),
                        Tenant.service("instructions")
                                .post(path + "/release?mode=sandbox")
                                .path("status")))
                .containsOnly("withdrawn");
    }

    @Test
    void aFileThatWasCutShortIsNotKept() {
        String path = "/internal/bank-orders/" + BankOrderId.next(Instant.now());

        handOver(path, 5).then().statusCode(503);

        Tenant.service("instructions").get(path).then().statusCode(404);
    }

    private static io.restassured.response.Response handOver(String path, int size) {
        return Tenant.service("instructions")
                .contentType("application/octet-stream")
                .body("<a/>".getBytes(UTF_8))
                .put(path + "?connection=ebc_1&kind=sepa_transfers&size=" + size);
    }

    private static io.restassured.response.Response connect(Tenant owner, String url, String country) {
        return owner.request().body("""
                {"profile":"ebics","bic":"COLSDE33","name":"Sparkasse","url":"%s","ebics":{"host_id":"HOST","partner_id":"P1","user_id":"U1","country":"%s"}}""".formatted(url, country)).post("/v1/bank-connections");
    }
}

package dev.girolane.acceptance.access;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AccessIT {
    /** Short of the 40 seconds after which a gateway checks a key anyway. The benchmark measures how soon it really is. */
    private static final Duration BEFORE_IT_IS_DUE = Duration.ofSeconds(30);

    private final Merchant merchant = Merchant.open();

    @Test
    void everyReplicaRefusesARevokedKeyAndASuspendedAccountEvenWithKafkaStopped() throws IOException {
        Keys.Key key = Keys.issue(merchant, "{\"mode\":\"sandbox\"}");
        try (SecondGateway second = new SecondGateway()) {
            List<String> replicas = List.of(Platform.baseUrl().toString(), second.url());
            Platform.eventually()
                    .ignoreExceptions()
                    .until(() -> Client.anonymous().get(second.url() + "/v1/me").status() == 401);
            Platform.LAUNCHER.run("stop", "kafka");
            try {
                awaitOnAll(replicas, key.client(), 200);
                merchant.api().send("DELETE", "/v1/api-keys/" + key.id(), null).expect(200);
                awaitOnAll(replicas, key.client(), 401);

                awaitOnAll(replicas, merchant.api(), 200);
                Platform.liveOperator()
                        .post("/v1/accounts/" + merchant.id() + "/suspend", "")
                        .expect(200);
                awaitOnAll(replicas, merchant.api(), 403);
            } finally {
                Platform.LAUNCHER.run("start", "kafka");
            }
        }
    }

    @Test
    void theSeededClientsTokenPaysLikeAKeyAndAForgedOneDoesNot() {
        String token = Client.anonymous()
                .post(
                        "/v1/auth/token",
                        "{\"grant_type\":\"client_credentials\",\"client_secret\":"
                                + Platform.credentials().at("/merchant/client_secret") + "}")
                .expect(200)
                .get("access_token")
                .asText();
        assertThat(new Client(token)
                        .post("/v1/payments", "{\"amount\":100,\"currency\":\"EUR\"}")
                        .expect(201)
                        .get("sandbox")
                        .asBoolean())
                .isTrue();

        String signed = token.substring(0, token.lastIndexOf('.') + 1);
        new Client(signed).get("/v1/payments").expect(401);
        new Client(signed + "A".repeat(342)).get("/v1/payments").expect(401);
    }

    @Test
    void aFailedRequestCanBeFoundByItsId() {
        String id = merchant.api()
                .post("/v1/payments", "{\"amount\":-1,\"currency\":\"EUR\"}")
                .expect(422)
                .get("request_id")
                .asText();

        JsonNode log = Platform.eventually()
                .until(
                        () -> merchant.api()
                                .get("/v1/request-logs?request_id=" + id)
                                .expect(200)
                                .at("/data/0"),
                        JsonNode::isObject);

        assertThat(Stream.of("method", "path", "status", "error")
                        .map(field -> log.get(field).asText()))
                .containsExactly("POST", "/v1/payments", "422", "validation_failed");
    }

    @Test
    void liveMoneyWaitsForKybAndTheSandboxDoesNot() {
        Platform.liveOperator()
                .post("/v1/accounts/" + merchant.id() + "/kyb/reject", "{\"reason\":\"No papers.\"}")
                .expect(200);
        String payment = "{\"amount\":100,\"currency\":\"EUR\"}";

        merchant.api().post("/v1/payments", payment).expect(201);
        assertThat(Keys.issue(merchant, "{\"mode\":\"live\"}")
                        .client()
                        .post("/v1/payments", payment)
                        .expect(403)
                        .get("code")
                        .asText())
                .isEqualTo("kyb_not_approved");
    }

    private static void awaitOnAll(List<String> replicas, Client caller, int status) {
        long started = System.nanoTime();
        Platform.eventually()
                .atMost(BEFORE_IT_IS_DUE)
                .until(() -> replicas.stream()
                        .allMatch(url -> caller.get(url + "/v1/me").status() == status));
        System.out.println("Both gateways answered " + status + " after "
                + Duration.ofNanos(System.nanoTime() - started).toMillis() + " ms");
    }
}

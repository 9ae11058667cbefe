package dev.girolane.webhooks.delivery;

import static dev.girolane.testkit.Eventually.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.standardwebhooks.Webhook;
import com.sun.net.httpserver.HttpServer;
import dev.girolane.events.CloudEvent;
import dev.girolane.events.Mode;
import dev.girolane.events.Topic;
import dev.girolane.testkit.RealServers;
import dev.girolane.testkit.Tenant;
import dev.girolane.testkit.TestClock;
import dev.girolane.testkit.TestKafka;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(RealServers.class)
class DeliveryTest {
    @Inject
    TestClock clock;

    private final Tenant merchant = Tenant.merchant();
    private final List<Received> received = new CopyOnWriteArrayList<>();
    private final AtomicInteger status = new AtomicInteger(200);
    private HttpServer receiver;
    private String secret;

    record Received(String id, long timestamp, String signature, String body) {}

    record Thing(String id, long version) {}

    @BeforeEach
    void listen() throws IOException {
        receiver = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        receiver.createContext("/", exchange -> {
            int answer = status.get();
            var headers = exchange.getRequestHeaders();
            received.add(new Received(
                    headers.getFirst("webhook-id"),
                    Long.parseLong(headers.getFirst("webhook-timestamp")),
                    headers.getFirst("webhook-signature"),
                    new String(exchange.getRequestBody().readAllBytes(), UTF_8)));
            exchange.sendResponseHeaders(answer, -1);
            exchange.close();
        });
        receiver.start();
        secret = merchant.request()
                .body("{\"url\":\"http://127.0.0.1:%d/\"}"
                        .formatted(receiver.getAddress().getPort()))
                .post("/v1/webhook-endpoints")
                .then()
                .statusCode(201)
                .extract()
                .path("secret");
    }

    @AfterEach
    void stopListening() {
        receiver.stop(0);
    }

    @Test
    void signsAsTheOfficialLibraryDoes() throws Exception {
        TestKafka.send(Topic.PAYMENTS, event("pay_signed"));

        eventually().until(() -> !received.isEmpty());
        Received webhook = received.get(0);
        assertThat(webhook.signature())
                .isEqualTo(new Webhook(secret).sign(webhook.id(), webhook.timestamp(), webhook.body()));
    }

    @Test
    void triesAgainWithTheSameIdAndBody() {
        status.set(500);
        TestKafka.send(Topic.PAYMENTS, event("pay_retried"));
        eventually().until(() -> !received.isEmpty());

        status.set(200);
        clock.advance(Duration.ofMinutes(1));

        eventually().until(() -> received.size() == 2);
        assertThat(received.get(1).id()).isEqualTo(received.get(0).id());
        assertThat(received.get(1).body()).isEqualTo(received.get(0).body());
    }

    @Test
    void deliversARepeatedEventOnceAndGetsPastAnUnreadableOne() {
        CloudEvent<Record> first = event("pay_repeated");
        CloudEvent<Record> last = event("pay_repeated");
        TestKafka.send(Topic.PAYMENTS, first);
        TestKafka.send(Topic.PAYMENTS.nameIn(Mode.SANDBOX), "pay_repeated", "not an event");
        TestKafka.send(Topic.PAYMENTS, first);
        TestKafka.send(Topic.PAYMENTS, last);

        eventually()
                .untilAsserted(() -> assertThat(received)
                        .extracting(Received::id)
                        .containsExactlyInAnyOrder(first.id().value(), last.id().value()));
        eventually()
                .untilAsserted(() -> assertThat(TestKafka.all(Topic.DEAD_LETTERS, Mode.LIVE))
                        .extracting(letter -> letter.at("/data/value").asText())
                        .containsOnlyOnce("not an event"));
    }

    private CloudEvent<Record> event(String payment) {
        return TestKafka.event("payment.settled", merchant.id(), payment, new Thing(payment, 2));
    }
}

package dev.girolane.acceptance.webhooks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.model.CloudEvent;
import dev.girolane.model.CloudEventBuilder;
import dev.girolane.model.Mode;
import dev.girolane.model.Topic;
import dev.girolane.model.TraceParent;
import dev.girolane.model.delivery.WebhookRequest;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.EventId;
import dev.girolane.model.json.Json;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class WebhookIT {
    private static final int EVENTS = 10_000;
    private static final int MOST_AT_ONCE_FROM_ONE_REPLICA = 32;

    private final Merchant merchant = Merchant.open();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private HttpServer site;
    private String endpoint;

    @BeforeEach
    void subscribe() throws IOException {
        site = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 256);
        site.setExecutor(threads);
        site.start();
        endpoint = merchant.api()
                .post(
                        "/v1/webhook-endpoints",
                        "{\"url\":\"http://127.0.0.1:%d/\"}"
                                .formatted(site.getAddress().getPort()))
                .expect(201)
                .get("id")
                .asText();
    }

    @AfterEach
    void unsubscribe() {
        merchant.api().send("DELETE", "/v1/webhook-endpoints/" + endpoint, null).expect(200);
        site.stop(0);
        threads.shutdownNow();
    }

    @Test
    void everyEventArrivesWhenOneOfTwoReplicasIsKilledInMidFlight() throws Exception {
        Map<String, List<String>> idsByBody = new ConcurrentHashMap<>();
        AtomicInteger held = new AtomicInteger();
        CompletableFuture<Void> killed = new CompletableFuture<>();
        site.createContext("/", exchange -> {
            try (exchange) {
                idsByBody
                        .computeIfAbsent(
                                new String(exchange.getRequestBody().readAllBytes(), UTF_8),
                                body -> new CopyOnWriteArrayList<>())
                        .add(exchange.getRequestHeaders().getFirst("webhook-id"));
                if (idsByBody.size() > EVENTS / 4) {
                    held.incrementAndGet();
                    killed.join();
                }
                exchange.sendResponseHeaders(204, -1);
            }
        });

        List<String> ids;
        try (Replica second = new Replica()) {
            second.awaitReady();
            ids = publish();
            // More requests are open than one replica makes, so some of them are the second one's.
            Platform.eventually().until(() -> held.get() > MOST_AT_ONCE_FROM_ONE_REPLICA);
            second.kill();
        } finally {
            killed.complete(null);
        }

        Platform.eventually()
                .pollInterval(Duration.ofSeconds(1))
                .until(() -> Platform.count(
                                "SELECT count(*) FROM girolane_webhooks_out.delivery WHERE endpoint_id = ? AND status = 'succeeded'",
                                endpoint)
                        == EVENTS);
        assertThat(idsByBody).hasSize(EVENTS);
        for (int number = 0; number < EVENTS; number++) {
            assertThat(idsByBody.get(body(number))).containsOnly(ids.get(number));
        }
        assertThat(idsByBody.values().stream()
                        .filter(arrivals -> arrivals.size() > 1)
                        .count())
                .as("repeats")
                .isPositive();
    }

    @Test
    void disablingAnEndpointAsksIdentityWhomToTell() {
        Platform.count(
                "WITH aged AS (UPDATE girolane_webhooks_out.endpoint SET failing_since = now() - interval '121 hours' WHERE id = ? RETURNING 1) SELECT count(*) FROM aged",
                endpoint);

        // The site serves no path, and so answers 404.
        merchant.api().post("/v1/webhook-endpoints/" + endpoint + "/test", "").expect(201);

        Platform.eventually()
                .until(() -> merchant.api()
                        .get("/v1/webhook-endpoints/" + endpoint)
                        .expect(200)
                        .get("status")
                        .asText()
                        .equals("disabled"));
        // The notice is a job, which ends only once identity has answered.
        Platform.eventually()
                .until(() ->
                        Platform.count("SELECT count(*) FROM girolane_webhooks_out.job WHERE subject = ?", endpoint)
                                == 0);
    }

    private List<String> publish() throws InterruptedException, ExecutionException {
        List<String> ids = new ArrayList<>();
        List<Future<?>> receipts = new ArrayList<>();
        try (KafkaProducer<String, String> kafka = new KafkaProducer<>(
                Map.of("bootstrap.servers", Platform.credentials().get("kafka").asText()),
                new StringSerializer(),
                new StringSerializer())) {
            for (int number = 0; number < EVENTS; number++) {
                Instant now = Instant.now();
                EventId id = EventId.next(now);
                CloudEvent<WebhookRequest> event = CloudEventBuilder.<WebhookRequest>cloudEvent()
                        .specversion("1.0")
                        .id(id)
                        .source("/girolane/test")
                        .type("webhook.requested")
                        .subject(id.value())
                        .time(now)
                        .datacontenttype("application/json")
                        .mode(Mode.SANDBOX)
                        .traceparent(TraceParent.start())
                        .data(new WebhookRequest(id, "standard", "test.counted", Set.of(Mode.SANDBOX), body(number)))
                        .accountid(new AccountId(merchant.id()))
                        .build();
                receipts.add(kafka.send(
                        new ProducerRecord<>(Topic.DELIVERIES.nameIn(Mode.SANDBOX), id.value(), Json.write(event))));
                ids.add(id.value());
            }
        }
        for (Future<?> receipt : receipts) {
            receipt.get();
        }
        return ids;
    }

    private static String body(int number) {
        return "{\"number\":" + number + "}";
    }
}

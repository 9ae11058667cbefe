package dev.girolane.acceptance.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.acceptance.harness.Reply;
import dev.girolane.model.TraceParent;
import dev.girolane.model.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** Two replicas of every service, as the manifests set them up. The tests share the cluster, and the last one wrecks it. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ProductionDrill {
    private static final String PAYMENT =
            "{\"amount\":4500,\"currency\":\"EUR\",\"customer\":{\"name\":\"Paula Payer\"}}";
    private static final String APPROVE = "{\"outcome\":\"approve\"}";
    /** What the next version might do while this one still runs. */
    private static final String MIGRATION = """
            SET search_path = girolane_collections;
            ALTER TABLE payment ADD COLUMN added text;
            ALTER TABLE collection_account ADD COLUMN added text;
            INSERT INTO flyway_schema_history (installed_rank, version, description, type, script, checksum, installed_by, execution_time, success)
            VALUES (1000, '20990101.10', 'added', 'SQL', 'V20990101_10__added.sql', 1, 'test', 1, true)""";

    private static Collector collector;
    private static Cluster cluster;

    @BeforeAll
    static void install() throws Exception {
        collector = new Collector();
        cluster = new Cluster("production", collector.url());
        cluster.servers.startEmpty();
        cluster.start(Stream.concat(cluster.services().stream(), cluster.services().stream())
                .toList());
        cluster.install();
    }

    @AfterAll
    static void remove() throws IOException {
        collector.close();
        if (cluster != null) {
            cluster.close();
        }
    }

    @Test
    @Order(1)
    void aPaymentSettlesAndOneTraceFollowsItOverRestOutboxAndKafka() {
        Merchant merchant = Merchant.open();
        String traceparent = TraceParent.start();
        String payment = Cluster.persist(merchant.api().with("traceparent", traceparent), "/v1/payments", PAYMENT)
                .expect(201)
                .get("id")
                .asText();

        Cluster.persist(merchant.api(), "/v1/sandbox/payments/" + payment + "/pay", APPROVE)
                .expect(200);

        merchant.awaitStatus(payment, "settled");
        String trace = traceparent.split("-")[1];
        Platform.eventually().untilAsserted(() -> {
            List<Collector.Span> spans = collector.of(trace);
            assertThat(pathTo("webhooks-out process payment.settled", spans))
                    .containsExactly(
                            "gateway POST",
                            "collections POST /v1/payments",
                            "collections publish payment.settled",
                            "webhooks-out process payment.settled");
            assertThat(spans)
                    .anyMatch(span ->
                            span.service().equals("pis-gateway") && span.name().contains("/internal/instructions"))
                    .anyMatch(span ->
                            span.service().equals("collections") && span.name().startsWith("process instruction."))
                    .noneMatch(span ->
                            span.whole().contains("Paula") || span.whole().contains(merchant.key()));
        });
    }

    @Test
    @Order(2)
    void aMigrationAndARollingRestartUnderLoadFailNoRequestThatIsRetried() throws Exception {
        Merchant merchant = Merchant.open();
        List<Pod> before = List.copyOf(cluster.pods());
        AtomicBoolean restarted = new AtomicBoolean();
        Set<String> created = ConcurrentHashMap.newKeySet();
        Set<String> paid = ConcurrentHashMap.newKeySet();
        Runnable shopper = () -> {
            for (int count = 0; !restarted.get(); count++) {
                JsonNode payment =
                        Cluster.persist(merchant.api(), "/v1/payments", PAYMENT).expect(201);
                assertThat(created.add(payment.get("id").asText())).isTrue();
                if (count % 25 == 0) {
                    Cluster.persist(
                                    merchant.api(),
                                    "/v1/sandbox/transfers",
                                    "{\"amount\":4500,\"currency\":\"EUR\",\"creditor_iban\":%s,\"remittance\":%s}"
                                            .formatted(payment.at("/transfer/iban"), payment.at("/transfer/reference")))
                            .expect(201);
                    paid.add(payment.get("id").asText());
                }
            }
        };
        ExecutorService threads = Executors.newFixedThreadPool(2);
        List<Future<?>> load = List.of(threads.submit(shopper), threads.submit(shopper));

        try {
            Platform.eventually().until(() -> created.size() > 20);
            cluster.servers.postgres("psql", "--command=" + MIGRATION);
            cluster.restartRolling();
        } finally {
            restarted.set(true);
            threads.shutdown();
        }

        for (Future<?> one : load) {
            one.get();
        }
        System.out.printf("%d payments were created and %d paid during the restart.%n", created.size(), paid.size());
        assertThat(cluster.pods()).hasSameSizeAs(before).doesNotContainAnyElementsOf(before);
        for (Pod pod : before) {
            assertThat(Files.readString(pod.log())).contains(pod.service() + " stopped in");
        }
        assertThat(Platform.count(
                        "SELECT count(*) FROM girolane_collections.payment WHERE account_id = ?", merchant.id()))
                .isEqualTo(created.size());
        Platform.eventually()
                .untilAsserted(() -> assertThat(Platform.count(
                                "SELECT count(*) FROM girolane_webhooks_out.event WHERE account_id = ? AND type = 'payment.settled'",
                                merchant.id()))
                        .isEqualTo(paid.size()));
        assertThat(merchant.balance("EUR").get("available").asLong()).isEqualTo(4_500L * paid.size());
    }

    @Test
    @Order(3)
    void withKafkaAndTheBankDownEveryPodStaysReadyAndAFailureIsLoggedWithItsIds() throws IOException {
        Merchant merchant = Merchant.open();
        cluster.stop(List.of("sandbox-bank"));
        cluster.servers.stopKafka();
        String traceparent = TraceParent.start();
        String payment = merchant.api()
                .with("traceparent", traceparent)
                .post("/v1/payments", PAYMENT)
                .expect(201)
                .get("id")
                .asText();
        merchant.api().post("/v1/sandbox/payments/" + payment + "/pay", APPROVE).expect(503);
        assertThat(cluster.pods()).allMatch(Pod::isReady);

        cluster.stop(List.of("pis-gateway"));
        Reply failed = merchant.api()
                .with("traceparent", traceparent)
                .post("/v1/sandbox/payments/" + payment + "/pay", APPROVE);

        assertThat(cluster.pods()).allMatch(Pod::isReady);
        List<String> lines = new ArrayList<>();
        for (Pod pod : cluster.pods()) {
            lines.addAll(Files.readAllLines(pod.log()));
        }
        assertThat(lines).noneMatch(line -> line.contains("Paula"));
        assertThat(lines.stream().map(line -> Json.read(line, JsonNode.class).path("mdc")))
                .anyMatch(ids -> ids.path("request_id").asText().equals(failed.header("Request-Id"))
                        && ids.path("trace_id").asText().equals(traceparent.split("-")[1]));
    }

    /** The span with that service and name, after its ancestors. */
    private static List<String> pathTo(String last, List<Collector.Span> spans) {
        Map<String, Collector.Span> byId = spans.stream()
                .collect(Collectors.toMap(Collector.Span::id, Function.identity(), (first, repeat) -> first));
        Function<Collector.Span, String> title = span -> span.service() + " " + span.name();
        Deque<String> path = new ArrayDeque<>();
        spans.stream()
                .filter(span -> title.apply(span).equals(last))
                .findFirst()
                .ifPresent(end -> Stream.iterate(end, Objects::nonNull, span -> byId.get(span.parent()))
                        .map(title)
                        .forEach(path::addFirst));
        return List.copyOf(path);
    }
}

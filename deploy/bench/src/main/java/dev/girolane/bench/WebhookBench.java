package dev.girolane.bench;

import dev.girolane.model.CloudEvent;
import dev.girolane.model.CloudEventBuilder;
import dev.girolane.model.Mode;
import dev.girolane.model.Topic;
import dev.girolane.model.TraceParent;
import dev.girolane.model.delivery.WebhookRequest;
import dev.girolane.model.id.EventId;
import dev.girolane.model.json.Json;
import dev.girolane.servers.ServerException;
import dev.girolane.servers.Waiting;
import java.io.IOException;
import java.io.PrintStream;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.HdrHistogram.Histogram;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;

/**
 * Webhooks from Kafka to a receiver on loopback, each logged, signed and recorded. They go in on the internal topic, so that no
 * subscriber sees events of payments that do not exist.
 */
public final class WebhookBench {
    /** About the length of a payment's event. */
    private static final String BODY = "{\"padding\":\"" + "x".repeat(1_100) + "\"}";

    private static final int MOST_UNDER_WAY = 2_000;
    private static final int BACKLOG = 10_000;
    private static final Duration BETWEEN_EVENTS = Duration.ofMillis(10);
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final Target target;
    private final String kafkaServers;
    private final PrintStream out;

    public WebhookBench(Target target, String kafkaServers, PrintStream out) {
        this.target = target;
        this.kafkaServers = kafkaServers;
        this.out = out;
    }

    /** Deliveries a second to one endpoint. Answers whether all arrived. */
    public boolean throughput(Duration warmUp, Duration length) throws IOException, InterruptedException {
        try (KafkaProducer<String, String> kafka = producer();
                Site site = new Site("bench.healthy", true)) {
            out.printf(
                    "Warming up for %d s, then measuring for %d s, on %d processors.%n",
                    warmUp.toSeconds(), length.toSeconds(), Runtime.getRuntime().availableProcessors());
            Map<String, Long> arrivals = site.receiver.arrivalNanos();
            long from = System.nanoTime() + warmUp.toNanos();
            long to = from + length.toNanos();
            int sent = 0;
            while (System.nanoTime() - to < 0) {
                for (int room = MOST_UNDER_WAY - (sent - arrivals.size()); room > 0; room--) {
                    send(kafka, site);
                    sent++;
                }
                LockSupport.parkNanos(50_000_000);
            }
            int all = sent;
            boolean complete = Waiting.until(() -> arrivals.size() == all, PATIENCE);
            long measured = arrivals.values().stream()
                    .filter(nanos -> nanos - from >= 0 && nanos - to < 0)
                    .count();
            out.printf(
                    Locale.ROOT,
                    "Girolane  %,7.0f deliveries a second  (%,d of %,d arrived)%n",
                    measured * 1000.0 / length.toMillis(),
                    arrivals.size(),
                    all);
            return complete;
        }
    }

    /** The delay to a healthy endpoint while another of the same account hangs with a long queue. Answers whether all arrived. */
    public boolean fairness(Duration warmUp, Duration length) throws IOException, InterruptedException {
        try (KafkaProducer<String, String> kafka = producer();
                Site hanging = new Site("bench.hanging", false);
                Site healthy = new Site("bench.healthy", true)) {
            IntStream.range(0, BACKLOG).forEach(number -> send(kafka, hanging));
            if (!Waiting.until(() -> pending(hanging) == BACKLOG, PATIENCE)) {
                throw new ServerException(
                        "The deliveries for the hanging endpoint were not queued. See ./girolane logs webhooks-out");
            }
            out.printf(
                    "Warming up for %d s, then measuring for %d s, at 100 events a second.%n",
                    warmUp.toSeconds(), length.toSeconds());
            trickle(kafka, healthy, warmUp);
            Map<String, Long> sentNanos = trickle(kafka, healthy, length);
            Map<String, Long> arrivals = healthy.receiver.arrivalNanos();
            boolean complete = Waiting.until(() -> arrivals.keySet().containsAll(sentNanos.keySet()), PATIENCE);
            Histogram micros = new Histogram(3);
            sentNanos.forEach(
                    (id, sent) -> micros.recordValue((arrivals.getOrDefault(id, System.nanoTime()) - sent) / 1_000));
            out.printf(
                    Locale.ROOT,
                    "From Kafka to the healthy endpoint: p50 %.0f ms, p99 %.0f ms, slowest %.0f ms, of %,d%nStill queued for the hanging endpoint: %,d%n",
                    micros.getValueAtPercentile(50) / 1000.0,
                    micros.getValueAtPercentile(99) / 1000.0,
                    micros.getMaxValue() / 1000.0,
                    sentNanos.size(),
                    pending(hanging));
            return complete;
        }
    }

    /** Each is timed from when it was due, so that a stall in this process cannot hide one in the platform. */
    private Map<String, Long> trickle(KafkaProducer<String, String> kafka, Site site, Duration length) {
        Map<String, Long> dueNanos = new HashMap<>();
        long start = System.nanoTime();
        for (long due = start; due - start < length.toNanos(); due += BETWEEN_EVENTS.toNanos()) {
            while (System.nanoTime() - due < 0) {
                LockSupport.parkNanos(due - System.nanoTime());
            }
            dueNanos.put(send(kafka, site), due);
        }
        return dueNanos;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A record that is lost shows as one that never arrives.
    private String send(KafkaProducer<String, String> kafka, Site site) {
        Instant now = Instant.now();
        EventId id = EventId.next(now);
        CloudEvent<WebhookRequest> event = CloudEventBuilder.<WebhookRequest>cloudEvent()
                .specversion("1.0")
                .id(id)
                .source("/girolane/bench")
                .type("webhook.requested")
                .subject(id.value())
                .time(now)
                .datacontenttype("application/json")
                .mode(Mode.SANDBOX)
                .traceparent(TraceParent.start())
                .data(new WebhookRequest(id, "standard", site.eventType, Set.of(Mode.SANDBOX), BODY))
                .accountid(target.account())
                .build();
        kafka.send(new ProducerRecord<>(Topic.DELIVERIES.nameIn(Mode.SANDBOX), id.value(), Json.write(event)));
        return id.value();
    }

    private KafkaProducer<String, String> producer() {
        return new KafkaProducer<>(
                Map.of("bootstrap.servers", kafkaServers, "batch.size", 131_072),
                new StringSerializer(),
                new StringSerializer());
    }

    private long pending(Site site) {
        return Sql.countIn(
                target.database(),
                "SELECT count(*) FROM girolane_webhooks_out.delivery WHERE endpoint_id = ? AND status = 'pending'",
                site.endpoint);
    }

    /** A receiver with its endpoint, which is deleted afterwards with all that waits for it. */
    private final class Site implements AutoCloseable {
        private final String eventType;
        private final WebhookReceiver receiver;
        private final String endpoint;

        Site(String eventType, boolean answers) throws IOException {
            this.eventType = eventType;
            this.receiver = new WebhookReceiver(answers);
            this.endpoint = target.addEndpoint(receiver.url(), eventType);
        }

        @Override
        public void close() throws IOException {
            try (receiver) {
                target.deleteEndpoint(endpoint);
            }
        }
    }
}

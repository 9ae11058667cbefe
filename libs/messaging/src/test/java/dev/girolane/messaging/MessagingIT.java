package dev.girolane.messaging;

import static dev.girolane.testkit.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.model.Mode;
import dev.girolane.model.Topic;
import dev.girolane.model.TraceParent;
import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.json.Json;
import dev.girolane.testkit.RealServers;
import dev.girolane.testkit.TestKafka;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(RealServers.class)
class MessagingIT {
    private final AccountId account = AccountId.next(Instant.now());
    private final String subject = PaymentId.next(Instant.now()).value();
    private final List<Integer> applied = new CopyOnWriteArrayList<>();

    @Inject
    Database database;

    @Inject
    Outbox outbox;

    @Inject
    Inbox inbox;

    @Inject
    Jobs jobs;

    public record Step(int number) {}

    @Test
    void eventsReachKafkaInOrderAndOnlyIfTheirTransactionCommits() {
        publish(1, Steps.done());
        assertThatThrownBy(() -> publish(2, Uni.createFrom().failure(new IllegalStateException("undone"))))
                .hasMessage("undone");
        publish(3, Steps.done());

        eventually()
                .untilAsserted(() -> assertThat(TestKafka.about(Topic.PAYMENTS, Mode.SANDBOX, subject))
                        .extracting(event -> event.at("/data/number").asInt())
                        .containsExactly(1, 3));
    }

    @Test
    void anEventIsAppliedOnceHoweverOftenItComes() {
        String first = event(1);

        consume(first, first);
        consume(first, event(2));

        assertThat(applied).containsExactly(1, 2);
    }

    @Test
    void aRecordThatCannotBeReadBecomesADeadLetterAndHoldsUpNoOther() {
        consume(event(1), "not JSON " + subject, event(2));

        assertThat(applied).containsExactly(1, 2);
        eventually()
                .untilAsserted(() -> assertThat(TestKafka.all(Topic.DEAD_LETTERS, Mode.LIVE))
                        .extracting(letter -> letter.at("/data/value").asText())
                        .containsOnlyOnce("not JSON " + subject));
    }

    @Test
    void aJobRunsUntilItSaysThatItIsDoneAndThenLeavesNoRow() {
        JobQueue queue = jobs.queue("count", Duration.ofMinutes(1), job -> {
            applied.add(job.runs());
            return Steps.just(job.runs() < 3 ? Job.Next.after(Duration.ZERO) : Job.Next.NEVER);
        });

        database.transaction(transaction -> queue.schedule(transaction, account, Duration.ZERO))
                .await()
                .indefinitely();

        eventually()
                .until(() -> database.list(Statement.of("SELECT subject FROM job"), row -> row.text("subject"))
                        .await()
                        .indefinitely()
                        .isEmpty());
        assertThat(applied).containsExactly(1, 2, 3);
    }

    private void publish(int number, Uni<Void> then) {
        OutboxEvent event = new OutboxEvent(
                EventType.PAYMENT_UPDATED, Mode.SANDBOX, account, subject, TraceParent.start(), new Step(number));
        database.transaction(transaction -> outbox.publish(transaction, event).chain(() -> then))
                .await()
                .indefinitely();
    }

    private String event(int number) {
        return Json.write(TestKafka.event("payment.updated", account, subject, new Step(number)));
    }

    private void consume(String... values) {
        List<ConsumerRecord<String, String>> records = Stream.of(values)
                .map(value -> new ConsumerRecord<>("steps", 0, 0, subject, value))
                .toList();
        inbox.consume(
                        "test",
                        new ConsumerRecords<>(Map.of(new TopicPartition("steps", 0), records), Map.of()),
                        Step.class,
                        (transaction, events) -> {
                            events.forEach(event -> applied.add(event.data().number()));
                            return Steps.done();
                        })
                .await()
                .indefinitely();
    }
}

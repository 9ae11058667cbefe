package dev.girolane.acceptance.access;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.acceptance.harness.Platform;
import dev.girolane.servers.DatabaseUrl;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** Searches all that the other tests left behind. Secrets are found by their form, and passwords by their text. */
@Order(Integer.MAX_VALUE - 1)
class SecretsIT {
    /** Java and Postgres read it alike. */
    private static final String FORMS =
            "(gl_(test|live|code|refresh|ticket)|cs_(test|live))_[0-9a-z]{40}|whsec_[0-9A-Za-z+/]{24}|eyJ[0-9A-Za-z_-]{10,}[.]eyJ|PRIVATE KEY";

    private static String secrets;

    @BeforeAll
    static void collectTheSecrets() throws IOException {
        Stream<String> ofServices = Files.readAllLines(Platform.LAUNCHER.data().resolve("settings.properties")).stream()
                .filter(line -> line.startsWith("secret."))
                .map(line -> line.substring(line.indexOf('=') + 1));
        secrets = Stream.of(
                        Stream.of(FORMS, OpenIdIT.PASSWORD),
                        Platform.credentials().findValuesAsText("password").stream(),
                        ofServices)
                .flatMap(Function.identity())
                .collect(Collectors.joining("|"));
        assertThat(Platform.credentials().at("/merchant/api_key").asText()).containsPattern(secrets);
    }

    @Test
    void noLogHoldsASecret() throws IOException {
        Pattern pattern = Pattern.compile(secrets);
        try (Stream<Path> files = Files.list(Platform.LAUNCHER.data().resolve("logs"))) {
            List<Path> logs = files.toList();
            assertThat(logs).hasSizeGreaterThan(7);
            for (Path log : logs) {
                assertThat(Files.readAllLines(log, StandardCharsets.ISO_8859_1).stream()
                                .filter(pattern.asPredicate()))
                        .as(log.toString())
                        .isEmpty();
            }
        }
    }

    @Test
    void noTableHoldsASecret() throws SQLException {
        List<String> tables = new ArrayList<>();
        try (Connection connection = new DatabaseUrl(URI.create(
                                Platform.credentials().get("database_url").asText()))
                        .connect();
                PreparedStatement select = connection.prepareStatement(
                        "SELECT format('%I.%I', schemaname, tablename) FROM pg_tables WHERE schemaname LIKE 'girolane%'");
                ResultSet rows = select.executeQuery()) {
            while (rows.next()) {
                tables.add(rows.getString(1));
            }
        }
        assertThat(tables).contains("girolane_identity.api_key");
        // An e-mail's link is in an outbox for the moment that it takes to reach Kafka.
        Platform.eventually().until(() -> Platform.count("SELECT count(*) FROM girolane_identity.outbox") == 0);
        assertThat(tables)
                .filteredOn(table ->
                        Platform.count("SELECT count(*) FROM " + table + " whole WHERE whole::text ~ ?", secrets) > 0)
                .isEmpty();
    }

    @Test
    void noPublicTopicHoldsASecret() {
        Pattern pattern = Pattern.compile(secrets);
        try (KafkaConsumer<String, String> consumer = new KafkaConsumer<>(
                Map.of("bootstrap.servers", Platform.credentials().get("kafka").asText()),
                new StringDeserializer(),
                new StringDeserializer())) {
            List<TopicPartition> partitions = consumer.listTopics().values().stream()
                    .flatMap(List::stream)
                    .filter(partition -> partition.topic().matches("girolane\\.(?!internal\\.).*"))
                    .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
                    .toList();
            consumer.assign(partitions);
            consumer.seekToBeginning(partitions);
            Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
            assertThat(ends.values()).anyMatch(end -> end > 0);
            while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
                consumer.poll(Duration.ofMillis(100))
                        .forEach(record -> assertThat(record.value()).doesNotContainPattern(pattern));
            }
        }
    }
}

package dev.girolane.servers;

import dev.girolane.model.Mode;
import dev.girolane.model.Topic;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.TopicConfig;

/** Creates the topics that are missing, and leaves the others as they are. */
public final class Topics {
    private static final int PARTITIONS = 3;

    private Topics() {}

    /** Waits for Kafka for that long at most. */
    public static void ensure(String bootstrapServers, Duration patience) {
        Map<String, Object> settings = Map.of(
                AdminClientConfig.BOOTSTRAP_SERVERS_CONFIG,
                bootstrapServers,
                AdminClientConfig.RECONNECT_BACKOFF_MAX_MS_CONFIG,
                250,
                AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG,
                Math.toIntExact(patience.toMillis()),
                AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG,
                Math.toIntExact(patience.toMillis()));
        try (Admin admin = Admin.create(settings)) {
            Map<String, NewTopic> missing = all();
            missing.keySet().removeAll(admin.listTopics().names().get());
            admin.createTopics(missing.values()).all().get();
        } catch (ExecutionException | KafkaException failure) {
            throw new ServerException("Cannot create the topics at " + bootstrapServers, failure);
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
            throw new ServerException("Stopped while creating topics", stopped);
        }
    }

    private static Map<String, NewTopic> all() {
        Map<String, NewTopic> topics = new TreeMap<>();
        for (Topic topic : Topic.values()) {
            for (Mode mode : Mode.values()) {
                topics.put(
                        topic.nameIn(mode),
                        new NewTopic(topic.nameIn(mode), Optional.of(PARTITIONS), Optional.empty())
                                .configs(Map.of(
                                        TopicConfig.RETENTION_MS_CONFIG,
                                                Long.toString(topic.retention().toMillis()),
                                        TopicConfig.MAX_MESSAGE_BYTES_CONFIG,
                                                Integer.toString(Topic.MAX_RECORD_BYTES))));
            }
        }
        return topics;
    }
}

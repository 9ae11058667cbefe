import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.StringDeserializer;

/** Prints each sandbox payment once, when it settles. Its one argument is Kafka's address. */
public class SettledPayments {
    public static void main(String[] arguments) throws Exception {
        Map<String, Object> settings = Map.of(
                "bootstrap.servers", arguments[0],
                "group.id", "settled-payments",
                "auto.offset.reset", "earliest",
                "enable.auto.commit", false,
                "session.timeout.ms", 10_000);
        // A real consumer stores the version in the transaction that acts on the event.
        Map<String, Long> versions = new HashMap<>();
        ObjectMapper json = new ObjectMapper();

        try (var kafka = new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer())) {
            kafka.subscribe(List.of("girolane.sandbox.payments.v1"));
            while (true) {
                for (var record : kafka.poll(Duration.ofSeconds(1))) {
                    JsonNode event = json.readTree(record.value());
                    JsonNode payment = event.get("data");
                    long version = payment.get("version").asLong();
                    if (version <= versions.getOrDefault(record.key(), 0L)) {
                        continue;
                    }
                    versions.put(record.key(), version);
                    if (event.get("type").asText().equals("payment.settled")) {
                        System.out.printf(
                                "%s settled: %s %s%n",
                                record.key(), payment.get("amount"), payment.get("currency").asText());
                    }
                }
                kafka.commitSync();
            }
        }
    }
}

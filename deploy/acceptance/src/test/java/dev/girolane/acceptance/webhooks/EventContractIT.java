package dev.girolane.acceptance.webhooks;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaValidatorsConfig;
import com.networknt.schema.SpecVersion;
import dev.girolane.acceptance.harness.Launcher;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.acceptance.harness.Subscriber;
import dev.girolane.model.json.Json;
import dev.girolane.servers.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** Runs last, and so checks the events of every other test too. */
@Order(Integer.MAX_VALUE - 1)
class EventContractIT {
    private static final Path DOCS = Launcher.HOME.resolve("docs");

    private final Map<String, JsonSchema> schemas = new HashMap<>();

    @Test
    void everyEventOnAPublicTopicIsAsItsContractSays() throws IOException {
        Merchant merchant = Merchant.open();
        String paid = merchant.createPayment();
        merchant.pay(paid, "approve");
        merchant.awaitStatus(paid, "settled");
        String cancelled = merchant.createPayment();
        merchant.api().post("/v1/payments/" + cancelled + "/cancel", "{}").expect(200);
        Platform.eventually()
                .until(() -> Subscriber.read("girolane.sandbox.payments.v1", cancelled)
                                .size()
                        == 2);

        JsonNode api = Json.read(Files.readString(DOCS.resolve("asyncapi.json")), JsonNode.class);
        PublicTopics.each((topic, event) -> check(api, topic, event));
        assertThat(schemas)
                .containsKeys(
                        "account.created",
                        "payment.created",
                        "payment.settled",
                        "payment.cancelled",
                        "ledger_transaction.created");
    }

    @Test
    void aSchemaAdmitsNewFieldsAndRefusesAWrongType() {
        String payment = Merchant.open().createPayment();
        JsonNode event = Platform.eventually()
                .until(() -> Subscriber.read("girolane.sandbox.payments.v1", payment), events -> !events.isEmpty())
                .get(0);

        event.withObjectProperty("data").put("added_later", 1).put("status", "new_status");
        assertThat(schema("payment.created").validate(event)).isEmpty();
        event.withObjectProperty("data").put("amount", "4500");
        assertThat(schema("payment.created").validate(event)).hasSize(1);
    }

    @Test
    void theConsumerInTheManualWorks() throws Exception {
        Merchant merchant = Merchant.open();
        String payment = merchant.createPayment();
        merchant.pay(payment, "approve");
        Path output = Launcher.HOME.resolve("deploy/acceptance/target/consumer.log");
        Process consumer = new ProcessBuilder(
                        Programs.java(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        "deploy/local/target/lib/*",
                        "docs/examples/SettledPayments.java",
                        Platform.credentials().get("kafka").asText())
                .directory(Launcher.HOME.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            Platform.eventually()
                    .until(() -> !consumer.isAlive() || Files.readString(output).contains(payment));
            assertThat(Files.readString(output)).containsOnlyOnce(payment + " settled: 4500 EUR");
        } finally {
            consumer.destroyForcibly().waitFor();
        }
    }

    private void check(JsonNode api, String topic, JsonNode event) {
        String type = event.get("type").asText();
        assertThat(api.get("channels"))
                .as("%s on %s must be in the catalogue of event types", type, topic)
                .anyMatch(channel -> channel.get("address").asText().equals(topic)
                        && channel.get("messages").has(type));
        assertThat(schema(type).validate(event)).as("%s", event).isEmpty();
        assertThat(event.get("subject")).isEqualTo(event.at("/data/id"));
        assertThat(event.at("/data/version").isIntegralNumber())
                .as("%s has a version", type)
                .isTrue();
    }

    private JsonSchema schema(String type) {
        return schemas.computeIfAbsent(
                type,
                name -> JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7)
                        .getSchema(
                                SchemaLocation.of(DOCS.resolve("schemas/events/" + name + ".json")
                                        .toUri()
                                        .toString()),
                                SchemaValidatorsConfig.builder()
                                        .formatAssertionsEnabled(true)
                                        .build()));
    }
}

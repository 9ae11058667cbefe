package dev.girolane.contracts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.model.Mode;
import dev.girolane.model.catalogue.ObjectKind;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class ContractsTest {
    private static final Path DOCS = Path.of("../../docs");
    private static final String STALE = "is out of date. Run ./girolane test ContractsTest -Dregenerate";

    record Part(@Nullable String name) {}

    record Sample(
            PaymentId paymentId,
            @Schema(description = "Counts.") long amountDue,
            @Nullable Mode mode,
            List<Part> parts,
            Map<String, Instant> seenAt) {}

    record Odd(Thread thread) {}

    @BeforeAll
    static void regenerateWhenAsked() throws IOException {
        if (Boolean.getBoolean("regenerate")) {
            for (Path old : schemas()) {
                Files.delete(old);
            }
            for (Map.Entry<String, JsonNode> file :
                    Contracts.files(ObjectKind.published()).entrySet()) {
                Files.createDirectories(DOCS.resolve(file.getKey()).getParent());
                Files.writeString(
                        DOCS.resolve(file.getKey()),
                        file.getValue().toPrettyString().replace("\" : ", "\": ") + "\n");
            }
        }
    }

    @Test
    void theCommittedContractsAreThoseOfTheRecords() throws IOException {
        Map<String, JsonNode> files = Contracts.files(ObjectKind.published());
        for (Map.Entry<String, JsonNode> file : files.entrySet()) {
            Path path = DOCS.resolve(file.getKey());
            assertThat(Files.exists(path)
                            && Json.read(Files.readString(path), JsonNode.class).equals(file.getValue()))
                    .as("docs/%s %s", file.getKey(), STALE)
                    .isTrue();
        }
        assertThat(schemas()).as("docs/schemas %s", STALE).hasSize(files.size() - 1);
    }

    @Test
    void everyReferenceInTheAsyncApiDocumentLeadsSomewhere() {
        Map<String, JsonNode> files = Contracts.files(ObjectKind.published());
        JsonNode api = files.get("asyncapi.json");
        assertThat(api.findValuesAsText("$ref"))
                .isNotEmpty()
                .allMatch(ref -> ref.startsWith("#")
                        ? api.at(ref.substring(1)).isObject()
                        : files.containsKey(ref.substring(2)));
    }

    @Test
    void describesARecordAsItIsWritten() {
        assertThat(RecordSchemas.of(Sample.class)).isEqualTo(Json.read("""
            {"type": "object", "required": ["payment_id", "amount_due", "parts", "seen_at"], "properties": {
              "payment_id": {"type": "string"},
              "amount_due": {"type": "integer", "description": "Counts."},
              "mode": {"type": ["string", "null"], "x-extensible-enum": ["sandbox", "live"]},
              "parts": {"type": "array", "items": {"type": "object", "required": [], "properties": {"name": {"type": ["string", "null"]}}}},
              "seen_at": {"type": "object", "additionalProperties": {"type": "string", "format": "date-time"}}}}""", JsonNode.class));
    }

    @Test
    void doesNotGuessAtATypeThatItDoesNotKnow() {
        assertThatThrownBy(() -> RecordSchemas.of(Odd.class)).hasMessageContaining("java.lang.Thread");
    }

    private static List<Path> schemas() throws IOException {
        try (Stream<Path> files = Files.walk(Files.createDirectories(DOCS.resolve("schemas")))) {
            return files.filter(Files::isRegularFile).toList();
        }
    }
}

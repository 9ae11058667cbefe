package dev.girolane.contracts;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.girolane.model.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the checkout against the copy of the last release in {@code released/}. With {@code -Drelease}, it then becomes that copy. */
class ReleasedTest {
    private static final Path HOME = Path.of("../..");
    private static final Path RELEASED = HOME.resolve("deploy/contracts/released");

    @Test
    void theApiBreaksNoClient() throws IOException {
        String present = Files.readString(HOME.resolve("docs/openapi.json"));

        assertThat(Breaks.inApi(released("openapi.json"), Json.read(present, JsonNode.class)))
                .isEmpty();
        release("openapi.json", Json.read(present, JsonNode.class));
    }

    @Test
    void theEventsBreakNoSubscriber() throws IOException {
        ObjectNode present = Json.MAPPER.createObjectNode();
        Path schemas = HOME.resolve("docs/schemas");
        read(schemas, schemas, ".*\\.json").forEach((file, text) -> present.set(file, Json.read(text, JsonNode.class)));

        assertThat(Breaks.inEvents(released("event-schemas.json"), present)).isEmpty();
        release("event-schemas.json", present);
    }

    @Test
    void theMigrationsBreakNoInstallation() throws IOException {
        Map<String, String> present = new TreeMap<>();
        for (String folder : List.of("libs", "services")) {
            present.putAll(read(HOME, HOME.resolve(folder), "[^/]+/[^/]+/src/main/resources/db/migration/.*\\.sql"));
        }
        Map<String, String> released = new TreeMap<>();
        released("migrations.json").forEachEntry((file, digest) -> released.put(file, digest.asText()));

        assertThat(Breaks.inMigrations(released, present)).isEmpty();
        present.replaceAll((file, sql) -> Breaks.digest(sql));
        release("migrations.json", Json.MAPPER.valueToTree(present));
    }

    @Test
    void theReleasedDataIsAsItWasRecorded() throws IOException, NoSuchAlgorithmException {
        Path sums = RELEASED.resolve("data/SHA256SUMS");
        List<String> present = new ArrayList<>();
        try (Stream<Path> files = Files.list(sums.getParent())) {
            for (Path file : files.filter(one -> !one.equals(sums)).toList()) {
                byte[] digest = MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(file));
                present.add(HexFormat.of().formatHex(digest) + "  " + file.getFileName());
            }
        }

        assertThat(present).isNotEmpty().containsExactlyInAnyOrderElementsOf(Files.readAllLines(sums));
    }

    private static JsonNode released(String name) throws IOException {
        JsonNode released = Json.read(Files.readString(RELEASED.resolve(name)), JsonNode.class);
        assertThat(released).isNotEmpty();
        return released;
    }

    private static void release(String name, JsonNode present) throws IOException {
        if (System.getProperty("release") != null) {
            Files.writeString(RELEASED.resolve(name), present.toPrettyString() + "\n");
        }
    }

    private static Map<String, String> read(Path base, Path folder, String names) throws IOException {
        Map<String, String> texts = new TreeMap<>();
        try (Stream<Path> tree = Files.walk(folder)) {
            for (Path file : tree.filter(one -> base.relativize(one).toString().matches(names))
                    .toList()) {
                texts.put(base.relativize(file).toString(), Files.readString(file));
            }
        }
        return texts;
    }
}

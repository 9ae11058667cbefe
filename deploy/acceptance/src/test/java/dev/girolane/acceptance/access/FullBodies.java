package dev.girolane.acceptance.access;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.model.json.Json;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Request bodies that are as large as the gateway lets through, made from a route's schema. */
final class FullBodies {
    /** Leaves room in 1 MiB for the rest of a body. */
    static final int BYTES = 1_020_000;

    /** Just under the limit on a body's tokens. */
    private static final int TOKENS = 99_000;

    private static final int DEEPEST = 4;

    private final Route route;

    FullBodies(Route route) {
        this.route = route;
    }

    /** One body with everything at its own limit, and then some for each list, map and string, which alone fill the body. */
    Stream<String> all() {
        if (route.bodySchema().isMissingNode()) {
            return Stream.of(
                    list("{}", BYTES / 3), "a=b&".repeat(BYTES / 4), "<a>".repeat(BYTES / 3), ",".repeat(BYTES));
        }
        return Stream.of(
                        Stream.of(atLimits("", route.bodySchema(), BYTES / 2, 0).toString(), map("0", TOKENS / 2)),
                        overfilled("", route.bodySchema(), 0).map(Supplier::get))
                .flatMap(Function.identity());
    }

    private JsonNode atLimits(String name, JsonNode given, int bytes, int depth) {
        JsonNode schema = resolved(given);
        if (depth > DEEPEST) {
            return sound(name, schema);
        }
        if (schema.has("items")) {
            int count = Math.max(1, Math.min(schema.path("maxItems").asInt(1_000), bytes / 50));
            JsonNode item = atLimits("", schema.get("items"), bytes / count, depth + 1);
            int fitting = Math.max(1, Math.min(count, bytes / item.toString().length()));
            return Json.MAPPER.createArrayNode().addAll(Collections.nCopies(fitting, item));
        }
        ObjectNode object = Json.MAPPER.createObjectNode();
        if (schema.has("additionalProperties")) {
            int count = Math.max(1, Math.min(schema.path("maxProperties").asInt(1_000), bytes / 50));
            JsonNode value = atLimits("", schema.get("additionalProperties"), bytes / count, depth + 1);
            IntStream.range(0, count).forEach(key -> object.set("k" + key, value));
            return object;
        }
        if (schema.has("properties")) {
            object.setAll((ObjectNode) sound(name, schema));
            List<Map.Entry<String, JsonNode>> fields = schema.get("properties")
                    .propertyStream()
                    .filter(field -> grows(resolved(field.getValue())))
                    .toList();
            fields.forEach(field -> object.set(
                    field.getKey(), atLimits(field.getKey(), field.getValue(), bytes / fields.size(), depth + 1)));
            return object;
        }
        return grows(schema)
                ? Json.MAPPER.valueToTree(
                        "x".repeat(Math.min(bytes, schema.get("maxLength").asInt())))
                : sound(name, schema);
    }

    private static boolean grows(JsonNode schema) {
        return schema.has("items") || schema.has("additionalProperties") || schema.has("maxLength");
    }

    /** Each is made only when it is sent. */
    private Stream<Supplier<String>> overfilled(String name, JsonNode given, int depth) {
        JsonNode schema = resolved(given);
        if (depth > DEEPEST || schema.has("enum")) {
            return Stream.empty();
        }
        if (schema.has("items")) {
            return Stream.concat(
                    Stream.of(
                            () -> list("{}", BYTES / 3),
                            () -> list("{}", TOKENS / 2),
                            () -> list("null", TOKENS),
                            () -> list("{}", schema.path("maxItems").asInt(1_000))),
                    overfilled("", schema.get("items"), depth + 1).map(item -> () -> "[" + item.get() + "]"));
        }
        if (schema.has("additionalProperties")) {
            return Stream.of(() -> map("null", TOKENS / 2), () -> map(text(), 1));
        }
        if (schema.has("properties")) {
            ObjectNode rest = (ObjectNode) sound(name, schema);
            return schema.get("properties")
                    .propertyStream()
                    .flatMap(field -> overfilled(field.getKey(), field.getValue(), depth + 1)
                            .map(value -> () -> rest.deepCopy()
                                    .putRawValue(field.getKey(), new RawValue(value.get()))
                                    .toString()));
        }
        return schema.path("type").toString().contains("string") ? Stream.of(FullBodies::text) : Stream.empty();
    }

    /** A body may be taken, so any address in it is the platform's own. */
    private JsonNode sound(String name, JsonNode schema) {
        JsonNode example = route.example(schema.has("properties") ? "" : name, schema, list -> Optional.empty());
        if (!schema.has("properties")) {
            return example;
        }
        ObjectNode fields = example instanceof ObjectNode object ? object.deepCopy() : Json.MAPPER.createObjectNode();
        if (fields.has("url")) {
            fields.put("url", Platform.baseUrl() + "/nowhere");
        }
        if (fields.has("host")) {
            fields.put("host", Platform.baseUrl().getHost())
                    .put("port", Platform.baseUrl().getPort());
        }
        if (fields.has("currency")) {
            fields.put("currency", "EUR");
        }
        return fields;
    }

    private JsonNode resolved(JsonNode schema) {
        return schema.has("$ref")
                ? route.document().at(schema.get("$ref").asText().substring(1))
                : schema;
    }

    static String list(String item, int count) {
        return "[" + String.join(",", Collections.nCopies(count, item)) + "]";
    }

    private static String map(String value, int count) {
        return IntStream.range(0, count)
                .mapToObj(key -> "\"k" + key + "\":" + value)
                .collect(Collectors.joining(",", "{", "}"));
    }

    private static String text() {
        return "\"" + "1".repeat(BYTES) + "\"";
    }
}

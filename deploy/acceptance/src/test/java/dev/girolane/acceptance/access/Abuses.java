package dev.girolane.acceptance.access;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import dev.girolane.model.json.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Requests that are wrong in one place each, made from a schema and a body that fits it. */
final class Abuses {
    private static final List<String> OF_OTHER_TYPES =
            List.of("null", "true", "1.5", "\"text\"", "[null]", "{\"a\":{}}");
    private static final List<String> NUMBERS = List.of(
            "0",
            "-1",
            "2147483648",
            "9223372036854775807",
            "-9223372036854775808",
            "1e400",
            "100e2147483647",
            "1e-400");
    private static final List<String> TEXTS = List.of(
            "", " ", "\0", "x".repeat(70_000), "%s%n{0}'\"\\<\r\n\u202e😀", "+999999999-12-31", "0000-01-01T00:00:00Z");

    /** For a path or a query, already encoded. */
    static final List<String> PARAMETERS =
            List.of("%00", "-1", "99999999999999999999", "%F0%9F%98%80%27%0A", "%FF", "x".repeat(1_200), "0000-01-01");

    private final JsonNode document;

    Abuses(JsonNode document) {
        this.document = document;
    }

    /** @param fitting makes a value that the schema of a named field allows */
    List<String> of(JsonNode given, JsonNode sound, BiFunction<String, JsonNode, JsonNode> fitting) {
        JsonNode schema =
                given.has("$ref") ? document.at(given.get("$ref").asText().substring(1)) : given;
        List<String> wrong = new ArrayList<>(OF_OTHER_TYPES);
        switch (schema.path("type").asText()) {
            case "integer", "number" -> wrong.addAll(NUMBERS);
            case "string" -> {
                TEXTS.forEach(text -> wrong.add(Json.write(text)));
                wrong.add("\"\\ud800\"");
            }
            case "array" -> {
                wrong.add("[]");
                of(schema.path("items"), fitting.apply("", schema.path("items")), fitting)
                        .forEach(item -> wrong.add("[" + item + "]"));
            }
            case "object" -> {
                wrong.addAll(List.of("{}", "{\"\\u0000\":\"\\u0000\"}", "{\"a\":null}"));
                if (sound instanceof ObjectNode fields) {
                    schema.path("properties")
                            .properties()
                            .forEach(field -> wrong.addAll(inField(fields, field.getKey(), field.getValue(), fitting)));
                }
            }
            default -> {}
        }
        return wrong;
    }

    private List<String> inField(
            ObjectNode sound, String name, JsonNode schema, BiFunction<String, JsonNode, JsonNode> fitting) {
        // A bulk's parts are of the bulk's own schema.
        if (name.equals("payments")) {
            return List.of();
        }
        ObjectNode without = sound.deepCopy();
        without.remove(name);
        return Stream.concat(
                        Stream.of(without.toString()),
                        of(schema, fitting.apply(name, schema), fitting).stream()
                                .map(value -> without.deepCopy()
                                        .putRawValue(name, new RawValue(value))
                                        .toString()))
                .toList();
    }
}

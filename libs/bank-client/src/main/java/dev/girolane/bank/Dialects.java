package dev.girolane.bank;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.girolane.model.json.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The built-in profiles, read from {@code bank-profiles.json}. */
public final class Dialects {
    private static final Map<String, Dialect> BUILT_IN = load();

    private Dialects() {}

    /** Returns the names of the profiles for real banks, without the sandbox bank's. */
    public static List<String> names() {
        return BUILT_IN.keySet().stream()
                .filter(name -> !name.startsWith("sandbox"))
                .toList();
    }

    public static Dialect named(String name) {
        Dialect dialect = BUILT_IN.get(name);
        if (dialect == null) {
            throw new IllegalArgumentException("must be one of " + String.join(", ", names()));
        }
        return dialect;
    }

    /** @param changes a record with some of a dialect's fields, null where they stay */
    public static Dialect changed(Dialect base, Record changes) {
        return merged(base, Json.MAPPER.valueToTree(changes));
    }

    private static Dialect merged(Dialect base, JsonNode changes) {
        ObjectNode all = Json.MAPPER.valueToTree(base);
        changes.properties().stream()
                .filter(field -> !field.getValue().isNull())
                .forEach(field -> all.set(field.getKey(), field.getValue()));
        return Json.MAPPER.convertValue(all, Dialect.class);
    }

    private static Map<String, Dialect> load() {
        Map<String, Dialect> all = new LinkedHashMap<>();
        try (InputStream file = Dialects.class.getResourceAsStream("/bank-profiles.json")) {
            for (Map.Entry<String, JsonNode> profile :
                    Json.MAPPER.readTree(file).properties()) {
                Dialect base = all.get(profile.getValue().path("based_on").asText());
                all.put(
                        profile.getKey(),
                        base == null
                                ? Json.MAPPER.convertValue(profile.getValue(), Dialect.class)
                                : merged(base, profile.getValue()));
            }
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
        return all;
    }
}

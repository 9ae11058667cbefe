package dev.girolane.contracts;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.contracts.SchemaChanges.Use;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Lists the changes since a release that would break its clients, its subscribers or its installations. */
final class Breaks {
    /** What the previous version's statements would fail on, or what rewrites a table under a lock. */
    private static final Pattern UNSAFE = Pattern.compile(
            "\\bDROP\\s+(?!INDEX|CONSTRAINT|NOT\\s+NULL|TRIGGER)\\w+|\\bRENAME\\b|\\bSET\\s+NOT\\s+NULL|\\bALTER\\s+(COLUMN\\s+)?\\w+\\s+(SET\\s+DATA\\s+)?TYPE\\b"
                    + "|\\bADD\\s+(?!CONSTRAINT|CHECK)(?![^,;]*\\bDEFAULT\\b)[^,;]*\\bNOT\\s+NULL",
            Pattern.CASE_INSENSITIVE);

    private static final String VOUCHED_FOR = "-- Safe beside the previous version:";

    private Breaks() {}

    static List<String> inApi(JsonNode released, JsonNode present) {
        List<String> breaks = new ArrayList<>();
        SchemaChanges schemas = new SchemaChanges(released, present, breaks);
        released.path("paths")
                .forEachEntry((path, item) -> item.forEachEntry((method, then) -> {
                    String route = method.toUpperCase(Locale.ROOT) + " " + path;
                    JsonNode now = present.path("paths").path(path).path(method);
                    if (now.isMissingNode()) {
                        breaks.add(route + " is gone");
                        return;
                    }
                    if (!then.path("operationId").equals(now.path("operationId"))) {
                        breaks.add(route + " has another operationId, which renames it in generated clients");
                    }
                    parameters(route, then, now, schemas, breaks);
                    if (now.at("/requestBody/required").asBoolean()
                            && !then.at("/requestBody/required").asBoolean()) {
                        breaks.add(route + " now needs a body");
                    }
                    bodies(
                            route + " request",
                            then.path("requestBody"),
                            now.path("requestBody"),
                            Use.SENT,
                            schemas,
                            breaks);
                    then.path("responses").forEachEntry((status, answer) -> {
                        if (now.path("responses").has(status)) {
                            bodies(
                                    route + " " + status,
                                    answer,
                                    now.path("responses").path(status),
                                    Use.RECEIVED,
                                    schemas,
                                    breaks);
                        } else {
                            breaks.add(route + " no longer answers " + status);
                        }
                    });
                }));
        return breaks;
    }

    /** Each maps a file's name to its schema. */
    static List<String> inEvents(JsonNode released, JsonNode present) {
        List<String> breaks = new ArrayList<>();
        released.forEachEntry((file, schema) -> {
            if (present.has(file)) {
                new SchemaChanges(schema, present.get(file), breaks)
                        .compare(file, schema, present.get(file), Use.RECEIVED);
            } else {
                breaks.add(file + " is gone");
            }
        });
        return breaks;
    }

    /**
     * @param released each migration's digest, by its path
     * @param present each migration's text
     */
    static List<String> inMigrations(Map<String, String> released, Map<String, String> present) {
        List<String> breaks = new ArrayList<>();
        released.forEach((file, digest) -> {
            if (!present.containsKey(file) || !digest(present.get(file)).equals(digest)) {
                breaks.add(file + " is released, and has been changed or removed");
            }
        });
        present.forEach((file, sql) -> {
            String module = file.substring(0, file.indexOf("/src/") + 1);
            boolean hasPreviousVersion = released.keySet().stream().anyMatch(other -> other.startsWith(module));
            if (hasPreviousVersion && !released.containsKey(file) && !sql.contains(VOUCHED_FOR)) {
                UNSAFE.matcher(sql.replaceAll("--.*", ""))
                        .results()
                        .forEach(found ->
                                breaks.add(file + " may break the version that still runs, with " + found.group()));
            }
        });
        return breaks;
    }

    static String digest(String text) {
        try {
            byte[] bytes = text.replace("\r\n", "\n").getBytes(StandardCharsets.UTF_8);
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
        } catch (GeneralSecurityException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    private static void parameters(
            String route, JsonNode then, JsonNode now, SchemaChanges schemas, List<String> breaks) {
        Map<String, JsonNode> released = parametersOf(then);
        Map<String, JsonNode> present = parametersOf(now);
        released.keySet().stream()
                .filter(name -> !present.containsKey(name))
                .forEach(name -> breaks.add(route + " has lost the " + name));
        present.forEach((name, parameter) -> {
            JsonNode before = released.get(name);
            if (parameter.path("required").asBoolean()
                    && (before == null || !before.path("required").asBoolean())) {
                breaks.add(route + " now needs the " + name);
            }
            if (before != null) {
                schemas.compare(route + " " + name, before.path("schema"), parameter.path("schema"), Use.SENT);
            }
        });
    }

    private static Map<String, JsonNode> parametersOf(JsonNode operation) {
        Map<String, JsonNode> byName = new TreeMap<>();
        operation
                .path("parameters")
                .forEach(one -> byName.put(
                        one.path("in").asText() + " parameter "
                                + one.path("name").asText(),
                        one));
        return byName;
    }

    private static void bodies(
            String place, JsonNode then, JsonNode now, Use use, SchemaChanges schemas, List<String> breaks) {
        then.path("content").forEachEntry((type, body) -> {
            if (now.path("content").has(type)) {
                schemas.compare(
                        place,
                        body.path("schema"),
                        now.path("content").path(type).path("schema"),
                        use);
            } else {
                breaks.add(place + " is no longer " + type);
            }
        });
    }
}

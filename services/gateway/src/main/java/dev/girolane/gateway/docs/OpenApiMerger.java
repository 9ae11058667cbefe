package dev.girolane.gateway.docs;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.girolane.gateway.route.Routes;
import dev.girolane.model.json.Json;
import dev.girolane.model.service.Service;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Joins OpenAPI documents, keeping the routes that the gateway leads to and the schemas that those use. */
final class OpenApiMerger {
    private static final String SCHEMA_PREFIX = "#/components/schemas/";

    private final SortedMap<String, JsonNode> paths = new TreeMap<>();
    private final SortedMap<String, JsonNode> schemas = new TreeMap<>();

    /** A schema whose name another service has taken for something else gets this service's name before its own. */
    void add(Service service, JsonNode document) {
        Map<String, JsonNode> ownPaths = document.path("paths")
                .propertyStream()
                .filter(path -> Routes.ownerOf(path.getKey()).equals(Optional.of(service)))
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
        Map<String, JsonNode> used = new TreeMap<>();
        ownPaths.values().forEach(path -> collectSchemasUsedBy(path, document, used));
        Optional<String> clash = used.keySet().stream()
                .filter(name -> schemas.containsKey(name) && !schemas.get(name).equals(used.get(name)))
                .findFirst();
        if (clash.isPresent()) {
            add(service, renamed(document, clash.get(), service.wireName() + "." + clash.get()));
        } else {
            paths.putAll(ownPaths);
            schemas.putAll(used);
        }
    }

    ObjectNode merged() {
        ObjectNode document = Json.MAPPER.createObjectNode().put("openapi", "3.1.0");
        document.putObject("info")
                .put("title", "Girolane")
                .put("version", "1")
                .put("description", "Pay by bank. Amounts are integers in the currency's minor unit.");
        document.putArray("security").addObject().putArray("key");
        document.putObject("paths").setAll(paths);
        ObjectNode components = document.putObject("components");
        components
                .putObject("securitySchemes")
                .putObject("key")
                .put("type", "http")
                .put("scheme", "bearer")
                .put("description", "An API key (gl_test_… or gl_live_…) or an OAuth access token.");
        components.putObject("schemas").setAll(schemas);
        return document;
    }

    private static JsonNode renamed(JsonNode document, String from, String to) {
        JsonNode copy = document.deepCopy();
        ObjectNode all = copy.withObject("/components/schemas");
        all.set(to, all.remove(from));
        for (JsonNode user : copy.findParents("$ref")) {
            if (user.get("$ref").asText().equals(SCHEMA_PREFIX + from)) {
                ((ObjectNode) user).put("$ref", SCHEMA_PREFIX + to);
            }
        }
        return copy;
    }

    private static void collectSchemasUsedBy(JsonNode part, JsonNode document, Map<String, JsonNode> used) {
        for (String reference : part.findValuesAsText("$ref")) {
            if (reference.startsWith(SCHEMA_PREFIX)) {
                JsonNode schema = document.requiredAt(reference.substring(1));
                if (used.put(reference.substring(SCHEMA_PREFIX.length()), schema) == null) {
                    collectSchemasUsedBy(schema, document, used);
                }
            }
        }
    }
}

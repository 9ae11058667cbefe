package dev.girolane.gateway.docs;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.girolane.events.json.Json;
import dev.girolane.gateway.route.Routes;
import dev.girolane.gateway.route.Service;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Joins OpenAPI documents, keeping the routes that the gateway leads to and the schemas that those use. */
final class OpenApiMerger {
    private static final String SCHEMA_PREFIX = "#/components/schemas/";

    private final SortedMap<String, JsonNode> paths = new TreeMap<>();
    private final SortedMap<String, JsonNode> schemas = new TreeMap<>();

    void add(Service service, JsonNode document) {
        for (Map.Entry<String, JsonNode> path : document.path("paths").properties()) {
            if (Routes.ownerOf(path.getKey()).equals(Optional.of(service))) {
                paths.put(path.getKey(), path.getValue());
                addSchemasUsedBy(path.getValue(), document, new HashSet<>());
            }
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

    private void addSchemasUsedBy(JsonNode part, JsonNode document, Set<String> seen) {
        for (String reference : part.findValuesAsText("$ref")) {
            if (reference.startsWith(SCHEMA_PREFIX) && seen.add(reference)) {
                JsonNode schema = document.requiredAt(reference.substring(1));
                JsonNode earlier = schemas.put(reference.substring(SCHEMA_PREFIX.length()), schema);
                if (earlier != null && !earlier.equals(schema)) {
                    throw new IllegalStateException("Two services define " + reference + " differently.");
                }
                addSchemasUsedBy(schema, document, seen);
            }
        }
    }
}

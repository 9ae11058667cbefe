package dev.girolane.gateway.docs;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.model.json.Json;
import dev.girolane.model.service.Service;
import org.junit.jupiter.api.Test;

class OpenApiMergerTest {
    @Test
    void internalRoutesAreLeftOutAndSchemasThatClashAreKeptApart() {
        OpenApiMerger merger = new OpenApiMerger();
        merger.add(Service.IDENTITY, document("/v1/accounts", "string"));
        merger.add(Service.COLLECTIONS, document("/v1/payments", "integer"));

        JsonNode merged = merger.merged();
        assertThat(merged.get("paths").fieldNames()).toIterable().containsExactly("/v1/accounts", "/v1/payments");
        assertThat(merged.at("/components/schemas").fieldNames())
                .toIterable()
                .containsExactly("Item", "Page", "collections.Item", "collections.Page");
        JsonNode page =
                merged.at(merged.at("/paths/~1v1~1payments/get/$ref").asText().substring(1));
        assertThat(merged.at(page.at("/items/$ref").asText().substring(1))
                        .get("type")
                        .asText())
                .isEqualTo("integer");
    }

    private static JsonNode document(String path, String itemType) {
        return Json.read("""
        {"paths": {"%s": {"get": {"$ref": "#/components/schemas/Page"}}, "/internal/x": {"get": {"$ref": "#/components/schemas/Hidden"}}},
         "components": {"schemas": {"Page": {"items": {"$ref": "#/components/schemas/Item"}}, "Item": {"type": "%s"}, "Hidden": {}}}}""".formatted(path, itemType), JsonNode.class);
    }
}

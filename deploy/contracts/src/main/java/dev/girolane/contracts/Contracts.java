package dev.girolane.contracts;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.girolane.model.CloudEvent;
import dev.girolane.model.Mode;
import dev.girolane.model.Topic;
import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.catalogue.ObjectKind;
import dev.girolane.model.json.Json;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The files of the contracts. */
final class Contracts {
    private static final String DIALECT = "http://json-schema.org/draft-07/schema#";

    private Contracts() {}

    /** By their paths below {@code docs/}. */
    static Map<String, JsonNode> files(List<ObjectKind> kinds) {
        Map<String, JsonNode> files = new TreeMap<>();
        files.put("asyncapi.json", asyncApi(kinds));
        files.put("schemas/cloud-event.json", titled("CloudEvent").setAll(RecordSchemas.of(CloudEvent.class)));
        for (ObjectKind kind : kinds) {
            files.put(
                    "schemas/objects/" + kind.wireName() + ".json",
                    titled(kind.wireName()).setAll(RecordSchemas.of(kind.data())));
            kind.types().forEach(type -> files.put(pathOf(type), event(kind, type)));
        }
        return files;
    }

    private static ObjectNode event(ObjectKind kind, EventType type) {
        ObjectNode schema = titled(type.wireName()).put("description", type.description());
        schema.putArray("allOf").add(ref("../cloud-event.json"));
        ObjectNode properties = schema.putObject("properties");
        properties.putObject("type").put("const", type.wireName());
        properties.set("data", ref("../objects/" + kind.wireName() + ".json"));
        return schema;
    }

    private static ObjectNode asyncApi(List<ObjectKind> kinds) {
        ObjectNode api = Json.MAPPER.createObjectNode().put("asyncapi", "3.0.0");
        api.putObject("info")
                .put("title", "Girolane events")
                .put("version", "1")
                .put(
                        "description",
                        "CloudEvents 1.0 in structured JSON, keyed by the object's id. An event can come twice; of two about one object, the higher data.version is the newer.");
        api.put("defaultContentType", CloudEvent.CONTENT_TYPE);
        for (ObjectKind kind : kinds) {
            // Both modes share an account, so its events are live ones.
            for (Mode mode : kind.topic() == Topic.ACCOUNTS ? List.of(Mode.LIVE) : List.of(Mode.LIVE, Mode.SANDBOX)) {
                addChannel(api, kind, mode);
            }
            kind.types()
                    .forEach(type -> api.withObjectProperty("components")
                            .withObjectProperty("messages")
                            .set(type.wireName(), message(type)));
        }
        return api;
    }

    private static void addChannel(ObjectNode api, ObjectKind kind, Mode mode) {
        String name = Json.name(mode) + "_" + Json.name(kind.topic());
        ObjectNode channel = api.withObjectProperty("channels")
                .withObjectProperty(name)
                .put("address", kind.topic().nameIn(mode));
        kind.types()
                .forEach(type -> channel.withObjectProperty("messages")
                        .set(type.wireName(), ref("#/components/messages/" + type.wireName())));
        api.withObjectProperty("operations")
                .putObject("publish_" + name)
                .put("action", "send")
                .set("channel", ref("#/channels/" + name));
    }

    private static ObjectNode message(EventType type) {
        ObjectNode message =
                Json.MAPPER.createObjectNode().put("name", type.wireName()).put("summary", type.description());
        message.putObject("payload")
                .put("schemaFormat", "application/schema+json;version=draft-07")
                .set("schema", ref("./" + pathOf(type)));
        message.putObject("bindings")
                .putObject("kafka")
                .putObject("key")
                .put("type", "string")
                .put("description", "The object's id.");
        return message;
    }

    private static String pathOf(EventType type) {
        return "schemas/events/" + type.wireName() + ".json";
    }

    private static ObjectNode titled(String title) {
        return Json.MAPPER.createObjectNode().put("$schema", DIALECT).put("title", title);
    }

    private static ObjectNode ref(String target) {
        return Json.MAPPER.createObjectNode().put("$ref", target);
    }
}

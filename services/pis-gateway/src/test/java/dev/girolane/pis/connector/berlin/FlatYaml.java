package dev.girolane.pis.connector.berlin;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.girolane.model.json.Json;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads YAML that has lost its indentation. A record's own fields say where each line belongs; lines that fit none are left out. */
final class FlatYaml {
    private final Deque<String> lines;

    private FlatYaml(List<String> lines) {
        this.lines = new ArrayDeque<>(lines);
    }

    static JsonNode read(List<String> lines, Class<?> type) {
        return new FlatYaml(lines).object(type, Set.of(), false);
    }

    private ObjectNode object(Class<?> type, Set<String> outer, boolean item) {
        Map<String, Type> fields = Stream.of(type.getRecordComponents())
                .collect(Collectors.toMap(
                        field -> field.getName().replaceFirst("^links$", "_links"), RecordComponent::getGenericType));
        ObjectNode node = Json.MAPPER.createObjectNode();
        while (!lines.isEmpty() && !(lines.peek().startsWith("- ") && !(item && node.isEmpty()))) {
            String key = lines.peek().replaceFirst("^- ", "").split(":")[0];
            boolean own = fields.containsKey(key) && !node.has(key);
            if (!own && outer.contains(key)) {
                break;
            }
            String value = lines.pop().replaceFirst("^[^:]*:? ?", "").replace("'", "");
            if (own) {
                Set<String> later =
                        Stream.concat(outer.stream(), fields.keySet().stream()).collect(Collectors.toSet());
                node.set(
                        key,
                        value.isEmpty()
                                ? nested(fields.get(key), later)
                                : node.textNode(value.equals(">-") ? lines.pop() : value));
            }
        }
        return node;
    }

    private JsonNode nested(Type type, Set<String> outer) {
        if (!(type instanceof ParameterizedType list)) {
            return object((Class<?>) type, outer, false);
        }
        Class<?> element = (Class<?>) list.getActualTypeArguments()[0];
        ArrayNode items = Json.MAPPER.createArrayNode();
        while (!lines.isEmpty() && lines.peek().startsWith("- ")) {
            boolean text = element == String.class;
            items.add(text ? items.textNode(lines.pop().substring(2)) : object(element, outer, true));
        }
        return items;
    }
}

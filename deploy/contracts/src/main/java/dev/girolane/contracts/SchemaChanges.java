package dev.girolane.contracts;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds what in a new JSON schema would break a program written for the released one. */
final class SchemaChanges {
    private static final List<String> UPPER_BOUNDS =
            List.of("maximum", "exclusiveMaximum", "maxLength", "maxItems", "maxProperties");
    private static final List<String> LOWER_BOUNDS =
            List.of("minimum", "exclusiveMinimum", "minLength", "minItems", "minProperties");
    private static final List<String> CHOICES = List.of("anyOf", "oneOf");

    /** Whether the program writes such values or reads them. */
    enum Use {
        SENT,
        RECEIVED
    }

    private final JsonNode releasedRoot;
    private final JsonNode presentRoot;
    private final List<String> breaks;
    private final Set<String> compared = new HashSet<>();

    SchemaChanges(JsonNode releasedRoot, JsonNode presentRoot, List<String> breaks) {
        this.releasedRoot = releasedRoot;
        this.presentRoot = presentRoot;
        this.breaks = breaks;
    }

    void compare(String place, JsonNode releasedGiven, JsonNode presentGiven, Use use) {
        Set<String> typesThen = types(releasedRoot, releasedGiven);
        Set<String> typesNow = types(presentRoot, presentGiven);
        if (use == Use.SENT ? !covers(typesNow, typesThen) : !covers(typesThen, typesNow)) {
            breaks.add(place + " was " + typesThen + " and is " + typesNow);
        }
        String releasedRef = withoutNull(releasedGiven).path("$ref").asText();
        String presentRef = withoutNull(presentGiven).path("$ref").asText();
        // A schema may contain itself.
        if (!releasedRef.isEmpty() && !compared.add(releasedRef + " " + presentRef + " " + use)) {
            return;
        }
        JsonNode released = resolved(releasedRoot, releasedGiven);
        JsonNode present = resolved(presentRoot, presentGiven);
        values(place, released, present);
        properties(place, released, present, use);
        if (use == Use.SENT) {
            limits(place, released, present);
        }
        for (String inner : List.of("items", "additionalProperties")) {
            if (released.path(inner).isObject()) {
                compare(place + "[]", released.path(inner), present.path(inner), use);
            }
        }
        for (String list : List.of("allOf", "anyOf", "oneOf")) {
            for (int i = 0; i < released.path(list).size(); i++) {
                compare(place, released.path(list).path(i), present.path(list).path(i), use);
            }
        }
    }

    /** New values are no break: clients are told to expect them. */
    private void values(String place, JsonNode released, JsonNode present) {
        for (String keyword : List.of("enum", "x-extensible-enum")) {
            texts(released.path(keyword)).stream()
                    .filter(value -> !texts(present.path(keyword)).contains(value))
                    .forEach(value -> breaks.add(place + " has lost the value " + value));
        }
        for (String keyword : List.of("const", "format", "$ref")) {
            if (released.has(keyword) && !released.path(keyword).equals(present.path(keyword))) {
                breaks.add(place + " has another " + keyword);
            }
        }
    }

    private void properties(String place, JsonNode released, JsonNode present, Use use) {
        released.path("properties").forEachEntry((name, schema) -> {
            if (present.path("properties").has(name)) {
                compare(place + "." + name, schema, present.path("properties").get(name), use);
            } else {
                breaks.add(place + "." + name + " is gone");
            }
        });
        Set<String> then = texts(released.path("required"));
        Set<String> now = texts(present.path("required"));
        if (use == Use.SENT) {
            now.stream()
                    .filter(name -> !then.contains(name))
                    .forEach(name -> breaks.add(place + "." + name + " is now required"));
        } else {
            then.stream()
                    .filter(name -> !now.contains(name))
                    .forEach(name -> breaks.add(place + "." + name + " may now be absent"));
        }
    }

    private void limits(String place, JsonNode released, JsonNode present) {
        Stream.of(
                        UPPER_BOUNDS.stream()
                                .filter(bound -> present.path(bound).asDouble(Double.MAX_VALUE)
                                        < released.path(bound).asDouble(Double.MAX_VALUE)),
                        LOWER_BOUNDS.stream()
                                .filter(bound -> present.path(bound).asDouble(-Double.MAX_VALUE)
                                        > released.path(bound).asDouble(-Double.MAX_VALUE)),
                        Stream.of("pattern")
                                .filter(rule ->
                                        present.has(rule) && !present.path(rule).equals(released.path(rule))),
                        Stream.of("enum").filter(rule -> present.has(rule) && !released.has(rule)))
                .flatMap(Function.identity())
                .forEach(rule -> breaks.add(place + " has a stricter " + rule));
    }

    /** No type at all admits any. */
    private static boolean covers(Set<String> wider, Set<String> narrower) {
        return wider.isEmpty() || (!narrower.isEmpty() && wider.containsAll(narrower));
    }

    private static Set<String> types(JsonNode root, JsonNode schema) {
        Set<String> types = texts(schema.path("type"));
        if (schema.path("$ref").asText().startsWith("#")) {
            types.addAll(types(root, root.at(schema.path("$ref").asText().substring(1))));
        }
        CHOICES.forEach(list -> schema.path(list).forEach(choice -> types.addAll(types(root, choice))));
        return types;
    }

    /** A reference to another file stays, since that file is compared by itself. */
    private static JsonNode resolved(JsonNode root, JsonNode given) {
        JsonNode schema = withoutNull(given);
        String ref = schema.path("$ref").asText();
        return ref.startsWith("#") ? root.at(ref.substring(1)) : schema;
    }

    private static JsonNode withoutNull(JsonNode schema) {
        List<JsonNode> others = CHOICES.stream()
                .flatMap(list -> schema.path(list).valueStream())
                .filter(choice -> !choice.path("type").asText().equals("null"))
                .toList();
        return others.size() == 1 ? others.get(0) : schema;
    }

    private static Set<String> texts(JsonNode oneOrMany) {
        return (oneOrMany.isTextual() ? Stream.of(oneOrMany) : oneOrMany.valueStream())
                .map(JsonNode::asText)
                .collect(Collectors.toCollection(TreeSet::new));
    }
}

package dev.girolane.contracts;

import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.girolane.model.id.Id;
import dev.girolane.model.json.Json;
import dev.girolane.money.Bic;
import dev.girolane.money.Country;
import dev.girolane.money.CreditorId;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Iban;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.TypeVariable;
import java.math.BigDecimal;
import java.net.URI;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Currency;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** Describes a record in JSON Schema, as the platform writes it. The schema admits fields and enum values that are added later. */
final class RecordSchemas {
    private static final Set<Class<?>> TEXT = Set.of(
            String.class,
            Currency.class,
            Iban.class,
            Bic.class,
            Country.class,
            CreditorId.class,
            CreditorReference.class);
    private static final Set<Class<?>> WHOLE = Set.of(int.class, Integer.class, long.class, Long.class);
    private static final Map<Class<?>, String> FORMATS =
            Map.of(Instant.class, "date-time", LocalDate.class, "date", URI.class, "uri");

    private RecordSchemas() {}

    static ObjectNode of(Class<?> record) {
        ObjectNode schema = typed("object");
        ObjectNode properties = schema.putObject("properties");
        ArrayNode required = schema.putArray("required");
        Map<String, String> names =
                Json.MAPPER
                        .getSerializationConfig()
                        .introspect(Json.MAPPER.constructType(record))
                        .findProperties()
                        .stream()
                        .collect(Collectors.toMap(
                                BeanPropertyDefinition::getInternalName, BeanPropertyDefinition::getName));
        for (RecordComponent component : record.getRecordComponents()) {
            String name = names.get(component.getName());
            if (name != null) {
                properties.set(name, property(component));
                if (!isNullable(component.getAnnotatedType())) {
                    required.add(name);
                }
            }
        }
        return schema;
    }

    private static ObjectNode property(RecordComponent component) {
        ObjectNode property = value(component.getAnnotatedType());
        Schema documented = component.getAccessor().getAnnotation(Schema.class);
        return documented == null || documented.description().isEmpty()
                ? property
                : property.put("description", documented.description());
    }

    private static ObjectNode value(AnnotatedType type) {
        ObjectNode schema = type instanceof AnnotatedParameterizedType container
                ? container(container)
                : type.getType() instanceof TypeVariable<?> ? typed("object") : plain((Class<?>) type.getType());
        if (isNullable(type)) {
            schema.set(
                    "type",
                    Json.MAPPER.createArrayNode().add(schema.get("type")).add("null"));
        }
        return schema;
    }

    private static ObjectNode container(AnnotatedParameterizedType type) {
        Class<?> raw = (Class<?>) ((ParameterizedType) type.getType()).getRawType();
        AnnotatedType[] arguments = type.getAnnotatedActualTypeArguments();
        if (raw == Map.class) {
            return typed("object").set("additionalProperties", value(arguments[1]));
        }
        if (Collection.class.isAssignableFrom(raw)) {
            return typed("array").set("items", value(arguments[0]));
        }
        throw unknown(raw);
    }

    private static ObjectNode plain(Class<?> type) {
        if (TEXT.contains(type) || Id.class.isAssignableFrom(type)) {
            return typed("string");
        }
        if (FORMATS.containsKey(type)) {
            return typed("string").put("format", FORMATS.get(type));
        }
        if (WHOLE.contains(type)) {
            return typed("integer");
        }
        if (type == boolean.class || type == Boolean.class) {
            return typed("boolean");
        }
        if (type == BigDecimal.class) {
            return typed("number");
        }
        if (type.isEnum()) {
            return typed("string").set("x-extensible-enum", Json.MAPPER.valueToTree(type.getEnumConstants()));
        }
        if (type.isRecord()) {
            return of(type);
        }
        throw unknown(type);
    }

    private static boolean isNullable(AnnotatedType type) {
        return type.isAnnotationPresent(Nullable.class);
    }

    private static ObjectNode typed(String type) {
        return Json.MAPPER.createObjectNode().put("type", type);
    }

    private static IllegalArgumentException unknown(Class<?> type) {
        return new IllegalArgumentException("Teach RecordSchemas how a " + type.getName() + " is written.");
    }
}

package dev.girolane.web.input;

import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.girolane.runtime.ProblemBody;
import dev.girolane.runtime.ProblemBody.FieldError;
import jakarta.validation.constraints.Size;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Finds the lists and maps of a body that are too long, before anything is spent on their elements. */
final class Lengths {
    /** For a list or map that has no {@link Size}. */
    static final int USUAL_MOST = 1_000;

    private static final String USUAL_MESSAGE = "must have a length from {min} to {max}";

    /** The components of a record that can hold a list or a map, by their names in JSON. */
    private static final ClassValue<List<Component>> COMPONENTS = new ClassValue<>() {
        @Override
        protected List<Component> computeValue(Class<?> type) {
            return StrictJson.MAPPER
                    .getDeserializationConfig()
                    .introspect(StrictJson.MAPPER.constructType(type))
                    .findProperties()
                    .stream()
                    .filter(property -> property.getPrimaryType().isContainerType()
                            || property.getPrimaryType().isRecordType())
                    .map(Component::of)
                    .toList();
        }
    };

    private record Component(String name, JavaType type, int least, int most, String message) {
        static Component of(BeanPropertyDefinition property) {
            AnnotatedMember member = property.getPrimaryMember();
            Size size = member == null ? null : member.getAnnotation(Size.class);
            return size == null
                    ? new Component(property.getName(), property.getPrimaryType(), 0, USUAL_MOST, USUAL_MESSAGE)
                    : new Component(
                            property.getName(),
                            property.getPrimaryType(),
                            size.min(),
                            size.max(),
                            size.message().startsWith("{") ? USUAL_MESSAGE : size.message());
        }

        FieldError tooLong(String field) {
            String text = message.replace("{min}", Integer.toString(least)).replace("{max}", Integer.toString(most));
            return new FieldError(field, text, ProblemBody.Fault.WRONG_LENGTH, (long) least, (long) most);
        }
    }

    /** A list of records with more elements than this could break thousands of constraints. */
    private static final int LONG = 100;

    record LongList(String field, JsonNode elements, Class<?> type) {}

    private final Consumer<FieldError> report;
    private final List<LongList> longLists = new ArrayList<>();

    private Lengths(Consumer<FieldError> report) {
        this.report = report;
    }

    /** Takes each one that is too long out of the JSON, and reports it. Answers the long lists that are left. */
    static List<LongList> prune(JsonNode json, Class<?> type, Consumer<FieldError> report) {
        Lengths lengths = new Lengths(report);
        lengths.walk(json, type, "");
        return lengths.longLists;
    }

    private void walk(JsonNode json, Class<?> type, String prefix) {
        if (!(json instanceof ObjectNode object) || !type.isRecord()) {
            return;
        }
        for (Component component : COMPONENTS.get(type)) {
            JsonNode value = object.path(component.name());
            JavaType declared = component.type();
            String field = prefix + component.name();
            if (!declared.isContainerType()) {
                walk(value, declared.getRawClass(), field + ".");
            } else if (value.size() > component.most()) {
                object.remove(component.name());
                report.accept(component.tooLong(field));
            } else if (declared.getContentType().isRecordType()) {
                Class<?> element = declared.getContentType().getRawClass();
                if (value.isArray() && value.size() > LONG) {
                    longLists.add(new LongList(field, value, element));
                }
                for (int i = 0; value.isArray() && i < value.size(); i++) {
                    walk(value.get(i), element, field + "[" + i + "].");
                }
                value.properties()
                        .forEach(entry -> walk(entry.getValue(), element, field + "." + entry.getKey() + "."));
            }
        }
    }
}

package dev.girolane.web.input;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.girolane.runtime.ProblemBody;
import dev.girolane.runtime.ProblemBody.FieldError;
import dev.girolane.web.problem.Problem;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ElementKind;
import jakarta.validation.Validator;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Turns one JSON object into a record, or refuses it with every field that is wrong. */
final class Binding {
    private static final int MOST_ERRORS = 50;

    /** Each value of a wrong type costs another reading, so a large body is told of fewer. */
    private static final int MOST_VALUES_READ = 250_000;

    private static final PropertyNamingStrategies.NamingBase SNAKE_CASE =
            new PropertyNamingStrategies.SnakeCaseStrategy();

    private final Validator validator;
    private final SortedMap<String, FieldError> errors = new TreeMap<>();

    Binding(Validator validator) {
        this.validator = validator;
    }

    <T extends RequestBody> T bind(ObjectNode json, Class<T> type) {
        List<Lengths.LongList> longLists = Lengths.prune(json, type, this::add);
        int values = checkText(json, () -> "");
        longLists.forEach(this::refuseIfOftenWrong);
        ObjectReader reader = StrictJson.MAPPER.readerFor(type);
        T request = type.cast(read(
                json,
                Math.min(MOST_ERRORS, Math.max(2, MOST_VALUES_READ / values)),
                RequestBody.Tolerant.class.isAssignableFrom(type)
                        ? reader.without(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                        : reader));
        validate(request, "");
        if (!errors.isEmpty()) {
            throw refusal();
        }
        return request;
    }

    private void validate(Object value, String prefix) {
        validator.validate(value).stream()
                .sorted(Comparator.comparing(ConstraintViolation::getMessage))
                .forEach(violation -> add(Violations.describe(prefix + fieldOf(violation), violation)));
    }

    /** The validator cannot be stopped, so a long list is first checked one element at a time, until no more errors can be told. */
    private void refuseIfOftenWrong(Lengths.LongList list) {
        Binding trial = new Binding(validator);
        ObjectReader reader =
                StrictJson.MAPPER.readerFor(list.type()).without(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);
        for (int i = 0; i < list.elements().size(); i++) {
            String field = list.field() + "[" + i + "]";
            try {
                Object element = reader.readValue(list.elements().get(i));
                if (element == null) {
                    trial.add(new FieldError(field, "is required", ProblemBody.Fault.REQUIRED, null, null));
                } else {
                    trial.validate(element, field + ".");
                }
            } catch (JsonMappingException mismatch) {
                trial.add(
                        mismatch.getPath().isEmpty() ? field : field + "." + fieldOf(mismatch.getPath()),
                        Mismatches.describe(mismatch));
            } catch (IOException impossible) {
                throw new UncheckedIOException(impossible);
            }
            if (trial.errors.size() >= MOST_ERRORS) {
                trial.errors.values().forEach(this::add);
                throw refusal();
            }
        }
    }

    /** Jackson stops at the first bad field, so each is noted and taken out, and the rest read again. */
    private Object read(ObjectNode json, int rounds, ObjectReader reader) {
        ObjectNode rest = json;
        for (int round = 0; round < rounds; round++) {
            try {
                return reader.readValue(rest);
            } catch (JsonMappingException mismatch) {
                add(fieldOf(mismatch.getPath()), Mismatches.describe(mismatch));
                rest = round == 0 ? json.deepCopy() : rest;
                if (!remove(rest, mismatch.getPath())) {
                    break;
                }
            } catch (IOException impossible) {
                throw new UncheckedIOException(impossible);
            }
        }
        throw refusal();
    }

    private static boolean remove(JsonNode root, List<JsonMappingException.Reference> path) {
        JsonNode parent = root;
        for (int i = 0; i < path.size(); i++) {
            String name = path.get(i).getFieldName();
            int index = path.get(i).getIndex();
            if (i < path.size() - 1) {
                parent = name == null ? parent.path(index) : parent.path(name);
            } else if (parent instanceof ObjectNode object) {
                return object.remove(name) != null;
            } else if (parent instanceof ArrayNode array && array.hasNonNull(index)) {
                array.setNull(index);
                return true;
            }
        }
        return false;
    }

    /** Answers how many values there are. A field's name is made only for an error, because under long names it is long. */
    private int checkText(JsonNode node, Supplier<String> field) {
        if (errors.size() >= MOST_ERRORS) {
            throw refusal();
        }
        int values = 1;
        if (node.isTextual() && !Text.isStorable(node.textValue())) {
            add(field.get(), Text.NOT_STORABLE);
        } else if (node.isArray()) {
            for (int i = 0; i < node.size(); i++) {
                int index = i;
                values += checkText(node.get(i), () -> field.get() + "[" + index + "]");
            }
        } else {
            boolean badName = false;
            for (Map.Entry<String, JsonNode> member : node.properties()) {
                badName |= !Text.isStorable(member.getKey());
                values += checkText(member.getValue(), () -> below(field.get(), member.getKey()));
            }
            if (badName) {
                String name = field.get();
                add(name.isEmpty() ? "body" : name, "has a name that " + Text.NOT_STORABLE);
            }
        }
        return values;
    }

    private static String below(String field, String name) {
        return field.isEmpty() ? name : field + "." + name;
    }

    private void add(String field, String message) {
        add(new FieldError(field, message));
    }

    private void add(FieldError error) {
        if (errors.size() < MOST_ERRORS) {
            errors.putIfAbsent(error.field(), error);
        }
    }

    private Problem refusal() {
        return Problem.invalid(List.copyOf(errors.values()));
    }

    private static String fieldOf(List<JsonMappingException.Reference> path) {
        String field = path.stream()
                .map(step -> step.getFieldName() == null ? "[" + step.getIndex() + "]" : "." + step.getFieldName())
                .collect(Collectors.joining());
        return field.isEmpty() ? "body" : field.substring(1);
    }

    private static String fieldOf(ConstraintViolation<?> violation) {
        StringBuilder field = new StringBuilder();
        for (jakarta.validation.Path.Node step : violation.getPropertyPath()) {
            if (step.getIndex() != null) {
                field.append('[').append(step.getIndex()).append(']');
            }
            if (step.getKey() != null) {
                field.append('.').append(step.getKey());
            }
            if (step.getKind() == ElementKind.PROPERTY) {
                field.append('.').append(SNAKE_CASE.translate(step.getName()));
            }
        }
        return field.isEmpty() ? "body" : field.substring(1);
    }
}

package dev.girolane.web.input;

import com.fasterxml.jackson.core.exc.InputCoercionException;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import dev.girolane.model.id.Id;
import dev.girolane.model.json.Json;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says what a field should have been, without Java's names for things. */
final class Mismatches {
    private Mismatches() {}

    static String describe(JsonMappingException mismatch) {
        if (mismatch instanceof UnrecognizedPropertyException) {
            return "is not a known field";
        }
        if (mismatch.getCause() instanceof InputCoercionException) {
            return "is too large";
        }
        if (mismatch instanceof MismatchedInputException wrong && wrong.getTargetType() != null) {
            return expected(wrong.getTargetType());
        }
        if (mismatch.getCause() instanceof IllegalArgumentException refused) {
            return String.valueOf(refused.getMessage());
        }
        return "is not valid";
    }

    static String expected(Class<?> type) {
        if (type.isEnum()) {
            return "must be one of "
                    + Stream.of(type.getEnumConstants())
                            .map(constant -> Json.name((Enum<?>) constant))
                            .collect(Collectors.joining(", "));
        }
        if (type == Long.class || type == Integer.class || type == long.class || type == int.class) {
            return "must be a whole number, with no fraction and no quotes";
        }
        if (type == BigDecimal.class) {
            return "must be a number";
        }
        if (type == Boolean.class || type == boolean.class) {
            return "must be true or false";
        }
        if (type == Instant.class) {
            return "must be an RFC 3339 time, such as 2027-01-31T09:00:00Z";
        }
        if (type == LocalDate.class) {
            return "must be a date, such as 2027-01-31";
        }
        if (type == String.class || Id.class.isAssignableFrom(type)) {
            return "must be a string";
        }
        return Collection.class.isAssignableFrom(type) ? "must be an array" : "must be an object";
    }
}

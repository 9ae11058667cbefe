package dev.girolane.bank.berlin;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import dev.girolane.bank.Malformed;
import dev.girolane.model.json.Json;
import dev.girolane.model.json.RequestLimits;
import java.time.LocalDate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The protocol's JSON: camel case, nothing for null, and unknown fields tolerated. */
public final class BerlinJson {
    /** A bank's answer, such as a statement, may be far longer than a caller's request. */
    private static final ObjectMapper MAPPER = mapper(StreamReadConstraints.builder()
            .maxNestingDepth(32)
            .maxNumberLength(100)
            .build());

    private static final ObjectMapper REQUESTS = mapper(RequestLimits.JSON);

    private BerlinJson() {}

    public static String write(Record message) {
        return tree(message).toString();
    }

    static JsonNode tree(Record message) {
        return MAPPER.valueToTree(message);
    }

    public static <T> T read(String json, Class<T> type) {
        return read(MAPPER.readerFor(type), json, type);
    }

    /** Reads a caller's request. A repeated field is refused, because it could mean two things. */
    public static <T> T readRequest(@Nullable String json, Class<T> type) {
        return read(
                REQUESTS.readerFor(type)
                        .with(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
                        .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS),
                requireNonNullElse(json, ""),
                type);
    }

    /** Throws {@link Malformed} without the parser's own message, which quotes the text and so may name a person. */
    public static <T> T read(ObjectReader reader, String json, Class<T> type) {
        try {
            return type.cast(Malformed.required("body", reader.<Object>readValue(json)));
        } catch (JsonProcessingException unreadable) {
            if (unreadable instanceof StreamConstraintsException
                    || unreadable.getCause() instanceof StreamConstraintsException) {
                throw new Malformed("body", RequestLimits.IN_WORDS);
            }
            String path = unreadable instanceof JsonMappingException mismatch
                    ? mismatch.getPath().stream()
                            .map(step -> step.getFieldName() == null
                                    ? "[" + step.getIndex() + "]"
                                    : "." + step.getFieldName())
                            .collect(Collectors.joining())
                    : "";
            throw path.isEmpty()
                    ? new Malformed("body", "must be one JSON object, with no field repeated")
                    : new Malformed(path.substring(1), wanted(unreadable));
        }
    }

    private static String wanted(JsonProcessingException unreadable) {
        Class<?> type = unreadable instanceof MismatchedInputException mismatch ? mismatch.getTargetType() : null;
        if (type == LocalDate.class) {
            return "must be a date such as 2027-01-31";
        } else if (type == Boolean.class || type == boolean.class) {
            return "must be true or false";
        } else if (type == Integer.class || type == int.class) {
            return "must be a whole number";
        }
        return type == String.class ? "must be a string" : "is not of the right type or form";
    }

    private static ObjectMapper mapper(StreamReadConstraints limits) {
        ObjectMapper mapper = Json.configure(new ObjectMapper())
                .setPropertyNamingStrategy(PropertyNamingStrategies.LOWER_CAMEL_CASE)
                .setDefaultPropertyInclusion(JsonInclude.Include.NON_NULL);
        mapper.getFactory().setStreamReadConstraints(limits);
        return mapper;
    }
}

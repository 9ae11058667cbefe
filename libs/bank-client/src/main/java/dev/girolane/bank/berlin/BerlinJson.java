package dev.girolane.bank.berlin;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import dev.girolane.events.json.Json;

/** The protocol's JSON: camel case, nothing for null, and unknown fields tolerated. */
public final class BerlinJson {
    private static final ObjectMapper MAPPER = Json.configure(new ObjectMapper())
            .setPropertyNamingStrategy(PropertyNamingStrategies.LOWER_CAMEL_CASE)
            .setDefaultPropertyInclusion(JsonInclude.Include.NON_NULL);

    private BerlinJson() {}

    public static String write(Record message) {
        return MAPPER.valueToTree(message).toString();
    }

    public static <T> T read(String json, Class<T> type) {
        try {
            T message = MAPPER.readValue(json, type);
            if (message == null) {
                throw new IllegalArgumentException("null is not a " + type.getSimpleName());
            }
            return message;
        } catch (JsonProcessingException unreadable) {
            // Not the parser's message, which quotes the text and so may name a person.
            throw new IllegalArgumentException("not a valid " + type.getSimpleName());
        }
    }
}

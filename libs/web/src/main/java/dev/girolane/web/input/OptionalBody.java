package dev.girolane.web.input;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.girolane.model.json.Json;
import dev.girolane.model.json.RequestLimits;
import dev.girolane.web.problem.Problem;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads a JSON body that may be left out. One that is not understood is refused, since ignoring it would drop what the caller asked for. */
public final class OptionalBody {
    private static final ObjectMapper MAPPER = Json.configure(new ObjectMapper(
            JsonFactory.builder().streamReadConstraints(RequestLimits.JSON).build()));

    private OptionalBody() {}

    /** @param fields says what it may hold */
    public static <T> Optional<T> read(@Nullable String body, Class<T> type, String fields) {
        try {
            return body == null || body.isBlank()
                    ? Optional.empty()
                    : Optional.ofNullable(MAPPER.readerFor(type)
                            .with(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                            .readValue(body));
        } catch (JsonProcessingException unreadable) {
            throw Problem.invalid("body", "must be empty, or a JSON object with only " + fields);
        }
    }
}

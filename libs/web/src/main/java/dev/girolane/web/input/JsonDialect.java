package dev.girolane.web.input;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.girolane.model.json.Json;
import io.quarkus.jackson.ObjectMapperCustomizer;
import jakarta.inject.Singleton;

/** Makes resources and REST clients speak the same JSON as the events. */
@Singleton
final class JsonDialect implements ObjectMapperCustomizer {
    @Override
    public void customize(ObjectMapper mapper) {
        Json.configure(mapper);
    }
}

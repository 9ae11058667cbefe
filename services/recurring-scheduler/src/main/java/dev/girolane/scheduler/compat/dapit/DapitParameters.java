package dev.girolane.scheduler.compat.dapit;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.girolane.model.json.Json;
import dev.girolane.web.caller.Call;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.input.RequestBodyReader;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedHashMap;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.annotation.Annotation;
import org.jspecify.annotations.Nullable;

/** Reads an action's parameters from the query and the JSON body together, as strictly as any other request. The body wins. */
@Singleton
final class DapitParameters {
    private final RequestBodyReader reader;

    DapitParameters(RequestBodyReader reader) {
        this.reader = reader;
    }

    <T extends RequestBody> T read(RoutingContext http, @Nullable String body, Class<T> type) {
        bind(body == null || body.isBlank() ? "{}" : body, DapitRequests.Chosen.class);
        ObjectNode merged = Json.MAPPER.createObjectNode();
        http.queryParams().forEach(parameter -> merged.put(parameter.getKey(), parameter.getValue()));
        Call.of(http).body().orElseThrow().properties().forEach(field -> merged.set(field.getKey(), field.getValue()));
        // PHP's forms send an empty string for what was left out.
        merged.removeIf(value -> value.isTextual() && value.textValue().isBlank());
        return bind(merged.toString(), type);
    }

    @SuppressWarnings("unchecked") // The reader's signature is JAX-RS's, and it takes any kind of request.
    private <T extends RequestBody> T bind(String json, Class<T> type) {
        try {
            return type.cast(reader.readFrom(
                    (Class<RequestBody>) type,
                    type,
                    new Annotation[0],
                    MediaType.APPLICATION_JSON_TYPE,
                    new MultivaluedHashMap<>(),
                    new ByteArrayInputStream(json.getBytes(UTF_8))));
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }
}

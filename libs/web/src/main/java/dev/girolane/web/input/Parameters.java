package dev.girolane.web.input;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.girolane.database.Steps;
import dev.girolane.web.caller.Call;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.validation.Validator;
import org.jspecify.annotations.Nullable;

/** For a compatible API that takes its fields in the query or in a JSON body, with any method. The route declares no body. */
public final class Parameters {
    private final ObjectNode fields;

    private Parameters(ObjectNode fields) {
        this.fields = fields;
    }

    /** A field of the body counts before a parameter of the same name. */
    public static Uni<Parameters> of(RoutingContext http) {
        return body(http.request()).map(body -> {
            ObjectNode fields =
                    body.length() == 0 ? StrictJson.MAPPER.createObjectNode() : StrictJson.parse(body.getBytes());
            http.queryParams().forEach(parameter -> {
                if (!fields.has(parameter.getKey()) && !parameter.getValue().isEmpty()) {
                    fields.put(parameter.getKey(), parameter.getValue());
                }
            });
            Call.of(http).setBody(fields);
            return new Parameters(fields);
        });
    }

    /** Gives a field's text, or null if it is absent or is not a string. */
    public @Nullable String text(String name) {
        return fields.path(name).textValue();
    }

    /** A query has only strings, so the record takes each number as a {@code BigDecimal}, which may be quoted. */
    public <T extends RequestBody> T as(Class<T> type, Validator validator) {
        return new Binding(validator).bind(fields, type);
    }

    /** For a PATCH: each field that is given replaces the present one, and the whole is checked as a new one would be. */
    public <T extends RequestBody> T over(T present, Class<T> type, Validator validator) {
        ObjectNode merged = StrictJson.MAPPER.valueToTree(present);
        merged.setAll(fields);
        return new Binding(validator).bind(merged, type);
    }

    private static Uni<Buffer> body(HttpServerRequest request) {
        boolean announced = request.getHeader("Transfer-Encoding") != null
                || !requireNonNullElse(request.getHeader("Content-Length"), "0").equals("0");
        if (!announced) {
            return Steps.just(Buffer.buffer());
        }
        Future<Buffer> body = request.body();
        request.resume();
        return Uni.createFrom().completionStage(body.toCompletionStage());
    }
}

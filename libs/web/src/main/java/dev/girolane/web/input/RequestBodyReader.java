package dev.girolane.web.input;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.girolane.web.caller.Call;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.Priority;
import jakarta.validation.Validator;
import jakarta.ws.rs.ConstrainedTo;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.RuntimeType;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.ext.MessageBodyReader;
import jakarta.ws.rs.ext.Provider;
import java.io.IOException;
import java.io.InputStream;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;

/** Gives resource methods their {@link RequestBody}, already checked. */
@Provider
@ConstrainedTo(RuntimeType.SERVER)
@Consumes(MediaType.APPLICATION_JSON)
@Priority(1)
public final class RequestBodyReader implements MessageBodyReader<RequestBody> {
    private final Validator validator;
    private final RoutingContext http;

    RequestBodyReader(Validator validator, RoutingContext http) {
        this.validator = validator;
        this.http = http;
    }

    @Override
    public boolean isReadable(Class<?> type, Type generic, Annotation[] annotations, MediaType media) {
        return RequestBody.class.isAssignableFrom(type);
    }

    @Override
    public RequestBody readFrom(
            Class<RequestBody> type,
            Type generic,
            Annotation[] annotations,
            MediaType media,
            MultivaluedMap<String, String> headers,
            InputStream body)
            throws IOException {
        ObjectNode json = StrictJson.parse(body.readAllBytes());
        Call.of(http).setBody(json);
        return new Binding(validator).bind(json, type);
    }
}

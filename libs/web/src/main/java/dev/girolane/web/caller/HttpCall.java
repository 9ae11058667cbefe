package dev.girolane.web.caller;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.model.TraceParent;
import dev.girolane.runtime.Headers;
import io.vertx.ext.web.RoutingContext;
import java.util.Optional;

/** The {@link Call} of a request that is being served. Only resources and filters use this type. */
public record HttpCall(RoutingContext http) implements Call {
    static final String CALLER = "girolane.caller";
    private static final String BODY = "girolane.body";

    @Override
    public Caller caller() {
        return requireNonNull(http.get(CALLER), "this route has no caller");
    }

    @Override
    public String traceparent() {
        return TraceParent.orNew(http.request().getHeader(Headers.TRACE_PARENT));
    }

    @Override
    public String clientAddress() {
        return requireNonNullElse(
                http.request().getHeader(Headers.CLIENT_ADDRESS),
                http.request().remoteAddress().hostAddress());
    }

    @Override
    public Optional<String> header(String name) {
        return Optional.ofNullable(http.request().getHeader(name));
    }

    @Override
    public String uri() {
        return http.request().uri();
    }

    @Override
    public Optional<JsonNode> body() {
        return Optional.ofNullable(http.get(BODY));
    }

    public void setBody(JsonNode body) {
        http.put(BODY, body);
    }
}

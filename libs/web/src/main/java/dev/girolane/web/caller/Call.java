package dev.girolane.web.caller;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.events.TraceParent;
import dev.girolane.runtime.Headers;
import io.vertx.ext.web.RoutingContext;
import java.util.Optional;

/** The request being served. A resource method takes a {@link RoutingContext} and wraps it in this. */
public record Call(RoutingContext http) {
    static final String CALLER = "girolane.caller";
    private static final String BODY = "girolane.body";

    /** Only on a route with a {@link Scope}. */
    public Caller caller() {
        return requireNonNull(http.get(CALLER), "this route has no caller");
    }

    public String traceparent() {
        return TraceParent.orNew(http.request().getHeader(Headers.TRACE_PARENT));
    }

    /** The client's address, as the gateway saw it. */
    public String clientAddress() {
        return requireNonNullElse(
                http.request().getHeader(Headers.CLIENT_ADDRESS),
                http.request().remoteAddress().hostAddress());
    }

    public void setBody(JsonNode body) {
        http.put(BODY, body);
    }

    /** The JSON body, if the route has read one. */
    public Optional<JsonNode> body() {
        return Optional.ofNullable(http.get(BODY));
    }
}

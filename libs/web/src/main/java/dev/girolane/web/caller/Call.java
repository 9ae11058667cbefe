package dev.girolane.web.caller;

import com.fasterxml.jackson.databind.JsonNode;
import io.vertx.ext.web.RoutingContext;
import java.util.Optional;

/** Who is asking, and what marks their request. It is all that a use case knows of the request, so it has no HTTP type. */
public interface Call {
    static HttpCall of(RoutingContext http) {
        return new HttpCall(http);
    }

    /** Says who is calling. Only a route that has {@link RequiresScope} knows that. */
    Caller caller();

    /** Says who is calling, and refuses anyone but the operator. */
    default Caller operator() {
        caller().requireOperator();
        return caller();
    }

    String traceparent();

    /** The client's address, as the gateway saw it. */
    String clientAddress();

    Optional<String> header(String name);

    /** The path and the query. */
    String uri();

    /** The JSON body, if the route has read one. */
    Optional<JsonNode> body();
}

package dev.girolane.web.input;

import static java.util.Objects.requireNonNullElse;

import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;

/** Refuses a request whose route needs a {@link RequestBody} when it does not say that it is sending JSON. */
public final class MissingBodyFilter {
    @ServerRequestFilter(priority = jakarta.ws.rs.Priorities.USER + 1)
    void check(ResourceInfo route, RoutingContext http) {
        String type = requireNonNullElse(http.request().getHeader("Content-Type"), "");
        if (!type.regionMatches(true, 0, MediaType.APPLICATION_JSON, 0, MediaType.APPLICATION_JSON.length())
                && Stream.of(route.getResourceMethod().getParameterTypes())
                        .anyMatch(RequestBody.class::isAssignableFrom)) {
            throw new WebApplicationException(Response.Status.UNSUPPORTED_MEDIA_TYPE);
        }
    }
}

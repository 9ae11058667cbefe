package dev.girolane.web.input;

import dev.girolane.web.problem.Problem;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.container.ResourceInfo;
import java.lang.reflect.Method;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;

/** Unknown query parameters are ignored, except one that asks for a preview: ignoring that would move real money. */
public final class DryRunFilter {
    /** On an answer that shows what would have happened. */
    public static final String HEADER = "Girolane-Dry-Run";

    private static final String NAME = "dry_run";
    private static final Pattern MEANT_AS_ONE = Pattern.compile("(?i)dry.?run");

    @ServerRequestFilter(priority = jakarta.ws.rs.Priorities.USER + 1)
    void check(ResourceInfo route, RoutingContext http) {
        if (http.request().query() == null
                || http.request().method().equals(HttpMethod.GET)
                || !http.normalizedPath().startsWith("/v1/")) {
            return;
        }
        for (String name : http.queryParams().names()) {
            if (MEANT_AS_ONE.matcher(name).matches()) {
                check(name, route.getResourceMethod());
                if (http.queryParams().getAll(name).contains("")) {
                    throw Problem.invalid(name, Mismatches.expected(Boolean.class));
                }
            }
        }
    }

    private static void check(String name, Method route) {
        boolean offered = Stream.of(route.getParameters())
                .flatMap(parameter -> Stream.of(parameter.getAnnotationsByType(RestQuery.class)))
                .anyMatch(query -> query.value().equals(NAME));
        if (!offered || !name.equals(NAME)) {
            throw Problem.invalid(
                    name, offered ? "must be spelt " + NAME : "is not offered here: this route has no preview");
        }
    }
}

package dev.girolane.runtime;

import dev.girolane.model.TraceParent;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.StatusCode;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import org.jboss.logging.MDC;
import org.jspecify.annotations.Nullable;

/** Puts a request's ids into its log lines, and gives it a span that whatever it causes then takes as its parent. */
@Singleton
final class RequestTrace {
    /** After the gateway has given the request its id, and before any route. */
    private static final int ORDER = -5;
    /** Where Quarkus REST leaves the route, such as {@code /v1/payments/{id}}. */
    private static final String ROUTE = "UrlPathTemplate";

    private final Traces traces;

    RequestTrace(Traces traces) {
        this.traces = traces;
    }

    void install(@Observes Router router) {
        router.route().order(ORDER).handler(http -> {
            enter(http);
            http.next();
        });
    }

    private void enter(RoutingContext http) {
        String own = http.response().headers().get(Headers.REQUEST_ID);
        String requestId = own != null ? own : http.request().getHeader(Headers.REQUEST_ID);
        String given = http.request().getHeader(Headers.TRACE_PARENT);
        // Probes, and services that poll each other, have neither.
        if (requestId == null && given == null) {
            return;
        }
        String trace = traces.isOn() ? Traces.parentOf(start(http, given, requestId)) : TraceParent.orNew(given);
        http.request().headers().set(Headers.TRACE_PARENT, trace);
        Traces.follow(trace);
        if (requestId != null) {
            MDC.put("request_id", requestId);
        }
    }

    private Span start(RoutingContext http, @Nullable String parent, @Nullable String requestId) {
        String method = http.request().method().name();
        Span span = traces.span(method, SpanKind.SERVER, parent)
                .setAttribute("http.request.method", method)
                .startSpan();
        if (requestId != null) {
            span.setAttribute("girolane.request_id", requestId);
        }
        Context context = Vertx.currentContext();
        http.addEndHandler(ended -> {
            String route = context.getLocal(ROUTE);
            if (route != null) {
                span.updateName(method + " " + route).setAttribute("http.route", route);
            }
            int status = http.response().getStatusCode();
            span.setAttribute("http.response.status_code", status)
                    .setStatus(ended.failed() || status >= 500 ? StatusCode.ERROR : StatusCode.UNSET)
                    .end();
        });
        return span;
    }
}

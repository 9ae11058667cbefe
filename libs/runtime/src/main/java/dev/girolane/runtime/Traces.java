package dev.girolane.runtime;

import static java.util.Objects.requireNonNull;

import dev.girolane.model.TraceParent;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanBuilder;
import io.opentelemetry.api.trace.SpanContext;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.TraceFlags;
import io.opentelemetry.api.trace.TraceState;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.context.Context;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.MDC;
import org.jspecify.annotations.Nullable;

/**
 * Makes spans under a {@code traceparent}, which is how a trace is kept in rows and events. Quarkus's own spans are off,
 * because they record whole URLs, and a URL here can hold a key or a payer's token.
 */
@Singleton
public final class Traces {
    static final String URL = "girolane.traces-url";
    private static final String TRACE_ID = "trace_id";
    private static final String SPAN_ID = "span_id";

    private final @Nullable Tracer tracer;

    Traces(@ConfigProperty(name = URL) Optional<String> url, Provider<Tracer> tracer) {
        this.tracer = url.isPresent() ? tracer.get() : null;
    }

    /** While it is not, callers skip the work of making spans. */
    public boolean isOn() {
        return tracer != null;
    }

    /** Only while tracing is on. With no parent, or a malformed one, it starts a trace. */
    public SpanBuilder span(String name, SpanKind kind, @Nullable String parent) {
        SpanBuilder span =
                requireNonNull(tracer, "tracing is off").spanBuilder(name).setSpanKind(kind);
        return parent == null || !TraceParent.isWellFormed(parent)
                ? span.setNoParent()
                : span.setParent(Context.root()
                        .with(Span.wrap(SpanContext.createFromRemoteParent(
                                traceId(parent),
                                spanId(parent),
                                TraceFlags.fromHex(parent, 53),
                                TraceState.getDefault()))));
    }

    public static String parentOf(Span span) {
        SpanContext own = span.getSpanContext();
        return "00-" + own.getTraceId() + "-" + own.getSpanId() + "-"
                + own.getTraceFlags().asHex();
    }

    /** The rest of this request's log lines and calls to other services belong to that trace. */
    public static void follow(String traceparent) {
        MDC.put(TRACE_ID, traceId(traceparent));
        MDC.put(SPAN_ID, spanId(traceparent));
    }

    /** What this request follows. It is not marked as sampled: each service decides that, alike, from the trace's id. */
    public static Optional<String> followed() {
        return Optional.ofNullable(MDC.get(TRACE_ID)).map(trace -> "00-" + trace + "-" + MDC.get(SPAN_ID) + "-00");
    }

    private static String traceId(String traceparent) {
        return traceparent.substring(3, 35);
    }

    private static String spanId(String traceparent) {
        return traceparent.substring(36, 52);
    }
}

package dev.girolane.messaging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.model.json.Json;
import dev.girolane.runtime.Headers;
import dev.girolane.runtime.Traces;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanBuilder;
import io.opentelemetry.api.trace.SpanKind;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/** An event's two spans: from its commit until Kafka has it, and from its arrival at a consumer until it is applied. */
@Singleton
final class EventSpans {
    private final Traces traces;

    /** The part of an event that is read here. Anything may be on a topic. */
    record Head(
            @Nullable String id,
            @Nullable String type,
            @Nullable String subject,
            @Nullable Instant time,
            @Nullable String traceparent) {
        static Head of(@Nullable String payload) {
            Head unreadable = new Head(null, null, null, null, null);
            try {
                return payload == null ? unreadable : requireNonNullElse(Json.read(payload, Head.class), unreadable);
            } catch (IllegalArgumentException noEvent) {
                return unreadable;
            }
        }
    }

    EventSpans(Traces traces) {
        this.traces = traces;
    }

    Span publishing(KafkaSender.Message message) {
        if (!traces.isOn()) {
            return Span.getInvalid();
        }
        Head head = Head.of(message.payload());
        SpanBuilder span = span("publish", SpanKind.PRODUCER, message.topic(), head, head.traceparent());
        return (head.time() == null ? span : span.setStartTimestamp(head.time())).startSpan();
    }

    List<Span> applying(List<ConsumerRecord<String, String>> records) {
        return traces.isOn() ? records.stream().map(this::applying).toList() : List.of();
    }

    private Span applying(ConsumerRecord<String, String> record) {
        Head head = Head.of(record.value());
        Header publisher = record.headers().lastHeader(Headers.TRACE_PARENT);
        String parent = publisher == null || publisher.value() == null
                ? head.traceparent()
                : new String(publisher.value(), UTF_8);
        return span("process", SpanKind.CONSUMER, record.topic(), head, parent).startSpan();
    }

    private SpanBuilder span(String verb, SpanKind kind, String topic, Head head, @Nullable String parent) {
        return traces.span(verb + " " + head.type(), kind, parent)
                .setAttribute("messaging.system", "kafka")
                .setAttribute("messaging.destination.name", topic)
                .setAttribute("cloudevents.event_id", String.valueOf(head.id()))
                .setAttribute("cloudevents.event_subject", String.valueOf(head.subject()));
    }
}

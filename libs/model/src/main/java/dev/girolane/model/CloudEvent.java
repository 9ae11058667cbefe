package dev.girolane.model;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.EventId;
import java.time.Instant;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/**
 * A CloudEvents 1.0 envelope, in structured JSON.
 *
 * @param subject the id of the object, which is also the record's key
 * @param accountid the account that owns the object; absent when it is the platform's own
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
@Builder(style = BuilderStyle.STAGED)
public record CloudEvent<T>(
        String specversion,
        EventId id,
        String source,
        String type,
        String subject,
        Instant time,
        String datacontenttype,
        @Nullable AccountId accountid,
        Mode mode,
        String traceparent,
        T data) {
    public static final String CONTENT_TYPE = "application/cloudevents+json";

    public CloudEvent {
        requireNonNull(id, "id");
        requireNonNull(type, "type");
        requireNonNull(subject, "subject");
        requireNonNull(time, "time");
        requireNonNull(mode, "mode");
        requireNonNull(data, "data");
    }
}

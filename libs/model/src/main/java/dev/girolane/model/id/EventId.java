package dev.girolane.model.id;

import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@Schema(type = SchemaType.STRING, implementation = String.class)
public record EventId(String value) implements Id {
    public static EventId next(Instant now) {
        return new EventId(Ids.next("evt", now));
    }

    @Override
    public String toString() {
        return value;
    }
}

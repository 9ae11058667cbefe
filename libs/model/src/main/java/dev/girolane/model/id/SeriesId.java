package dev.girolane.model.id;

import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@Schema(type = SchemaType.STRING, implementation = String.class)
public record SeriesId(String value) implements Id {
    public static SeriesId next(Instant now) {
        return new SeriesId(Ids.next("ser", now));
    }

    @Override
    public String toString() {
        return value;
    }
}

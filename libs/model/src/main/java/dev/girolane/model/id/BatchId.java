package dev.girolane.model.id;

import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@Schema(type = SchemaType.STRING, implementation = String.class)
public record BatchId(String value) implements Id {
    public static BatchId next(Instant now) {
        return new BatchId(Ids.next("bat", now));
    }

    @Override
    public String toString() {
        return value;
    }
}

package dev.girolane.model.id;

import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@Schema(type = SchemaType.STRING, implementation = String.class)
public record MandateId(String value) implements Id {
    public static MandateId next(Instant now) {
        return new MandateId(Ids.next("mdt", now));
    }

    @Override
    public String toString() {
        return value;
    }
}

package dev.girolane.model.id;

import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@Schema(type = SchemaType.STRING, implementation = String.class)
public record FeeBillId(String value) implements Id {
    public static FeeBillId next(Instant now) {
        return new FeeBillId(Ids.next("fee", now));
    }

    @Override
    public String toString() {
        return value;
    }
}

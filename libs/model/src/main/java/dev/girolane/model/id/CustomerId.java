package dev.girolane.model.id;

import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@Schema(type = SchemaType.STRING, implementation = String.class)
public record CustomerId(String value) implements Id {
    public static CustomerId next(Instant now) {
        return new CustomerId(Ids.next("cus", now));
    }

    @Override
    public String toString() {
        return value;
    }
}

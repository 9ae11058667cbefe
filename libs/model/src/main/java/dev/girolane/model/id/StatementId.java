package dev.girolane.model.id;

import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@Schema(type = SchemaType.STRING, implementation = String.class)
public record StatementId(String value) implements Id {
    public static StatementId next(Instant now) {
        return new StatementId(Ids.next("stm", now));
    }

    @Override
    public String toString() {
        return value;
    }
}

package dev.girolane.model.id;

import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@Schema(type = SchemaType.STRING, implementation = String.class)
public record DebitBatchId(String value) implements Id {
    public static DebitBatchId next(Instant now) {
        return new DebitBatchId(Ids.next("dbt", now));
    }

    @Override
    public String toString() {
        return value;
    }
}

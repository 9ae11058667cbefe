package dev.girolane.model.schedule;

import dev.girolane.model.id.Id;
import dev.girolane.model.id.Ids;
import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@Schema(type = SchemaType.STRING, implementation = String.class)
public record CycleId(String value) implements Id {
    public static CycleId next(Instant now) {
        return new CycleId(Ids.next("cyc", now));
    }

    @Override
    public String toString() {
        return value;
    }
}

package dev.girolane.model.schedule;

import dev.girolane.model.id.Id;
import dev.girolane.model.id.Ids;
import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@Schema(type = SchemaType.STRING, implementation = String.class)
public record ScheduleId(String value) implements Id {
    public static ScheduleId next(Instant now) {
        return new ScheduleId(Ids.next("sch", now));
    }

    @Override
    public String toString() {
        return value;
    }
}

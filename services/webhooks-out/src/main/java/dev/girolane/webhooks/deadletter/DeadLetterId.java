package dev.girolane.webhooks.deadletter;

import dev.girolane.model.id.Id;
import dev.girolane.model.id.Ids;
import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@Schema(type = SchemaType.STRING, implementation = String.class)
public record DeadLetterId(String value) implements Id {
    static DeadLetterId next(Instant now) {
        return new DeadLetterId(Ids.next("dl", now));
    }

    @Override
    public String toString() {
        return value;
    }
}

package dev.girolane.webhooks.message;

import dev.girolane.model.id.Id;
import dev.girolane.model.id.Ids;
import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@Schema(type = SchemaType.STRING, implementation = String.class)
public record MessageId(String value) implements Id {
    static MessageId next(Instant now) {
        return new MessageId(Ids.next("msg", now));
    }

    @Override
    public String toString() {
        return value;
    }
}

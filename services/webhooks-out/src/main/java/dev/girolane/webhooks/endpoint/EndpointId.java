package dev.girolane.webhooks.endpoint;

import dev.girolane.model.id.Id;
import dev.girolane.model.id.Ids;
import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@Schema(type = SchemaType.STRING, implementation = String.class)
public record EndpointId(String value) implements Id {
    public static EndpointId next(Instant now) {
        return new EndpointId(Ids.next("we", now));
    }

    @Override
    public String toString() {
        return value;
    }
}

package dev.girolane.identity.apikey;

import dev.girolane.model.id.Id;
import dev.girolane.model.id.Ids;
import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@Schema(type = SchemaType.STRING, implementation = String.class)
public record ApiKeyId(String value) implements Id {
    public static ApiKeyId next(Instant now) {
        return new ApiKeyId(Ids.next("key", now));
    }

    @Override
    public String toString() {
        return value;
    }
}

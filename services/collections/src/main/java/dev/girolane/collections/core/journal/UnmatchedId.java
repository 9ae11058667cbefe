package dev.girolane.collections.core.journal;

import dev.girolane.model.id.Id;
import dev.girolane.model.id.Ids;
import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@Schema(type = SchemaType.STRING, implementation = String.class)
public record UnmatchedId(String value) implements Id {
    public static UnmatchedId next(Instant now) {
        return new UnmatchedId(Ids.next("une", now));
    }

    @Override
    public String toString() {
        return value;
    }
}

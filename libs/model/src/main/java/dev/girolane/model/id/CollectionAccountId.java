package dev.girolane.model.id;

import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@Schema(type = SchemaType.STRING, implementation = String.class)
public record CollectionAccountId(String value) implements Id {
    public static CollectionAccountId next(Instant now) {
        return new CollectionAccountId(Ids.next("coll", now));
    }

    @Override
    public String toString() {
        return value;
    }
}

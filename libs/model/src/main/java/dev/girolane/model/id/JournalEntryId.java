package dev.girolane.model.id;

import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@Schema(type = SchemaType.STRING, implementation = String.class)
public record JournalEntryId(String value) implements Id {
    public static JournalEntryId next(Instant now) {
        return new JournalEntryId(Ids.next("je", now));
    }

    @Override
    public String toString() {
        return value;
    }
}

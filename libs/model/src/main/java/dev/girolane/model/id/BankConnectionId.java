package dev.girolane.model.id;

import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** A connection that exchanges files with a bank. */
@Schema(type = SchemaType.STRING, implementation = String.class)
public record BankConnectionId(String value) implements Id {
    private static final String PREFIX = "ebc";

    public static BankConnectionId next(Instant now) {
        return new BankConnectionId(Ids.next(PREFIX, now));
    }

    public static boolean fits(String id) {
        return id.matches(PREFIX + "_[0-9a-z]{31}");
    }

    @Override
    public String toString() {
        return value;
    }
}

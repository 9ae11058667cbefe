package dev.girolane.model.id;

import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@Schema(type = SchemaType.STRING, implementation = String.class)
public record AccountId(String value) implements Id {
    public static AccountId next(Instant now) {
        return new AccountId(Ids.next("acct", now));
    }

    @Override
    public String toString() {
        return value;
    }
}

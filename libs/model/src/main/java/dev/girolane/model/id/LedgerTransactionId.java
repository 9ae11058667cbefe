package dev.girolane.model.id;

import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@Schema(type = SchemaType.STRING, implementation = String.class)
public record LedgerTransactionId(String value) implements Id {
    public static LedgerTransactionId next(Instant now) {
        return new LedgerTransactionId(Ids.next("ltx", now));
    }

    @Override
    public String toString() {
        return value;
    }
}

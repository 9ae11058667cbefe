package dev.girolane.model.id;

import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** One attempt to get a batch's file to the bank. */
@Schema(type = SchemaType.STRING, implementation = String.class)
public record BankOrderId(String value) implements Id {

    public static BankOrderId next(Instant now) {
        return new BankOrderId(Ids.next("bor", now));
    }

    @Override
    public String toString() {
        return value;
    }
}

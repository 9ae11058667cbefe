package dev.girolane.model.id;

import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@Schema(type = SchemaType.STRING, implementation = String.class)
public record PaymentId(String value) implements Id {
    public static PaymentId next(Instant now) {
        return new PaymentId(Ids.next("pay", now));
    }

    @Override
    public String toString() {
        return value;
    }
}

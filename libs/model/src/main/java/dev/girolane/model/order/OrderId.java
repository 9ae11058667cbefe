package dev.girolane.model.order;

import dev.girolane.model.id.Id;
import dev.girolane.model.id.Ids;
import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** Of an order of any kind, or of an invoice. The prefix tells which. */
@Schema(type = SchemaType.STRING, implementation = String.class)
public record OrderId(String value) implements Id {
    public static OrderId next(String prefix, Instant now) {
        return new OrderId(Ids.next(prefix, now));
    }

    @Override
    public String toString() {
        return value;
    }
}

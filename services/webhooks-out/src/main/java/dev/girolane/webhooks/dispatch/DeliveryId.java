package dev.girolane.webhooks.dispatch;

import dev.girolane.model.id.Id;
import dev.girolane.model.id.Ids;
import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@Schema(type = SchemaType.STRING, implementation = String.class)
public record DeliveryId(String value) implements Id {
    public static DeliveryId next(Instant now) {
        return new DeliveryId(Ids.next("whd", now));
    }

    @Override
    public String toString() {
        return value;
    }
}

package dev.girolane.model.account;

import dev.girolane.model.id.Id;
import dev.girolane.model.id.Ids;
import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@Schema(type = SchemaType.STRING, implementation = String.class)
public record FeePlanId(String value) implements Id {
    public static FeePlanId next(Instant now) {
        return new FeePlanId(Ids.next("plan", now));
    }

    @Override
    public String toString() {
        return value;
    }
}

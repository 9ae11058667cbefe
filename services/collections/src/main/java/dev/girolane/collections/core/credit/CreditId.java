package dev.girolane.collections.core.credit;

import dev.girolane.model.id.Id;
import dev.girolane.model.id.Ids;
import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@Schema(type = SchemaType.STRING, implementation = String.class)
public record CreditId(String value) implements Id {
    public static CreditId next(Instant now) {
        return new CreditId(Ids.next("crd", now));
    }

    @Override
    public String toString() {
        return value;
    }
}

package dev.girolane.model.id;

import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** A refund's or a payout's id. */
@Schema(type = SchemaType.STRING, implementation = String.class)
public record OutboundId(String value) implements Id {
    public static OutboundId refund(Instant now) {
        return new OutboundId(Ids.next("re", now));
    }

    public static OutboundId payout(Instant now) {
        return new OutboundId(Ids.next("po", now));
    }

    @Override
    public String toString() {
        return value;
    }
}

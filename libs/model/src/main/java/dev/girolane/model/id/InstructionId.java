package dev.girolane.model.id;

import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@Schema(type = SchemaType.STRING, implementation = String.class)
public record InstructionId(String value) implements Id {
    public static InstructionId next(Instant now) {
        return new InstructionId(Ids.next("ins", now));
    }

    @Override
    public String toString() {
        return value;
    }
}

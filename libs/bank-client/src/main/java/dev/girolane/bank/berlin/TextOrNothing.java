package dev.girolane.bank.berlin;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Reads a field that the standard makes text. A bank that puts an object there must not make its whole statement unreadable. */
public final class TextOrNothing extends JsonDeserializer<String> {
    @Override
    public @Nullable String deserialize(JsonParser parser, DeserializationContext context) throws IOException {
        return context.readTree(parser).textValue();
    }
}

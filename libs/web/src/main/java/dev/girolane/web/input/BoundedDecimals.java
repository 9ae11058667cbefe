package dev.girolane.web.input;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.deser.std.NumberDeserializers;
import java.io.IOException;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Refuses a number whose exponent would make arithmetic on it overflow or take minutes, whether or not it came in quotes. */
final class BoundedDecimals extends NumberDeserializers.BigDecimalDeserializer {
    private static final long serialVersionUID = 1L;
    private static final int LARGEST_SCALE = 100;

    @Override
    public @Nullable BigDecimal deserialize(JsonParser parser, DeserializationContext context) throws IOException {
        BigDecimal number = super.deserialize(parser, context);
        if (number != null && Math.abs((long) number.scale()) > LARGEST_SCALE) {
            throw new IllegalArgumentException(number.scale() < 0 ? "is too large" : "has too many decimals");
        }
        return number;
    }
}

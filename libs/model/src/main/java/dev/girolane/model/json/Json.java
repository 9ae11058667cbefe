package dev.girolane.model.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import dev.girolane.money.Bic;
import dev.girolane.money.Codes;
import dev.girolane.money.Country;
import dev.girolane.money.CreditorId;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Iban;
import java.io.IOException;
import java.util.Currency;
import java.util.Locale;
import java.util.function.Function;

/** Snake case, lower-case enums, RFC 3339 times and exact decimals. Unknown fields are tolerated; requests are stricter. */
public final class Json {
    public static final ObjectMapper MAPPER = configure(new ObjectMapper());

    private Json() {}

    public static ObjectMapper configure(ObjectMapper mapper) {
        SimpleModule values = new SimpleModule("girolane-values");
        values.addDeserializer(Currency.class, new FromText<>(Codes::currency));
        asText(values, Iban.class, Iban::new);
        asText(values, Bic.class, Bic::new);
        asText(values, CreditorId.class, CreditorId::new);
        asText(values, Country.class, Country::new);
        asText(values, CreditorReference.class, CreditorReference::new);
        return mapper.registerModules(new JavaTimeModule(), values)
                .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                .setConfig(mapper.getDeserializationConfig().with(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS))
                .configure(EnumFeature.WRITE_ENUMS_TO_LOWERCASE, true)
                .configure(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES, false)
                .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES, DeserializationFeature.ACCEPT_FLOAT_AS_INT)
                .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS);
    }

    public static String write(Object value) {
        try {
            return MAPPER.writeValueAsString(value);
        } catch (JsonProcessingException unwritable) {
            throw new IllegalArgumentException(
                    "cannot write a " + value.getClass().getSimpleName(), unwritable);
        }
    }

    public static <T> T read(String json, Class<T> type) {
        try {
            return MAPPER.readValue(json, type);
        } catch (JsonProcessingException unreadable) {
            throw new IllegalArgumentException("cannot read a " + type.getSimpleName(), unreadable);
        }
    }

    /** An enum constant as JSON and the database spell it. */
    public static String name(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    public static <E extends Enum<E>> E constant(Class<E> type, String name) {
        return Enum.valueOf(type, name.strip().toUpperCase(Locale.ROOT));
    }

    private static <T> void asText(SimpleModule module, Class<T> type, Function<String, T> parse) {
        module.addSerializer(type, ToStringSerializer.instance).addDeserializer(type, new FromText<>(parse));
    }

    private static final class FromText<T> extends JsonDeserializer<T> {
        private final Function<String, T> parse;

        FromText(Function<String, T> parse) {
            this.parse = parse;
        }

        @Override
        public T deserialize(JsonParser parser, DeserializationContext context) throws IOException {
            if (!parser.hasToken(JsonToken.VALUE_STRING)) {
                throw MismatchedInputException.from(parser, String.class, "must be a string");
            }
            try {
                return parse.apply(parser.getText());
            } catch (IllegalArgumentException invalid) {
                throw JsonMappingException.from(parser, invalid.getMessage(), invalid);
            }
        }
    }
}

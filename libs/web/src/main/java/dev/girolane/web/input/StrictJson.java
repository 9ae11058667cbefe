package dev.girolane.web.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.cfg.CoercionAction;
import com.fasterxml.jackson.databind.cfg.CoercionInputShape;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.type.LogicalType;
import dev.girolane.model.json.Json;
import dev.girolane.model.json.RequestLimits;
import dev.girolane.web.problem.Problem;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;

/** Parses a request's bytes into one JSON object, within bounds. */
final class StrictJson {
    static final ObjectMapper MAPPER = strictMapper();

    private static final int LARGE_BYTES = 16 * 1024;

    /** Jackson's table of names makes usual bodies quicker, but tens of thousands of different names take it far longer than parsing. */
    private static final ObjectReader OF_LARGE_BODIES = MAPPER.reader()
            .with(factory()
                    .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
                    .build());

    private StrictJson() {}

    static ObjectNode parse(byte[] body) {
        try {
            if (tree(body) instanceof ObjectNode object) {
                return object;
            }
            throw new Problem(400, "invalid_json", "The body must be a JSON object.");
        } catch (StreamConstraintsException beyond) {
            throw new Problem(400, "invalid_json", "The JSON " + RequestLimits.IN_WORDS + ".");
        } catch (JsonProcessingException broken) {
            JsonLocation at = broken.getLocation();
            String where = at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
            String why =
                    broken.getOriginalMessage().replaceAll("(?s)( \\((start marker|for |bound as)|: enable `).*", "");
            throw new Problem(400, "invalid_json", "The body is not valid JSON" + where + ": " + why);
        } catch (IOException | NumberFormatException unreadable) {
            throw new Problem(
                    400, "invalid_json", "The body is not valid JSON in UTF-8, or has a number out of all range.");
        }
    }

    private static JsonNode tree(byte[] body) throws IOException {
        if (body.length <= LARGE_BYTES) {
            return MAPPER.readTree(body);
        }
        // Without that table, Jackson would replace bytes that are not UTF-8 rather than refuse them.
        String text = UTF_8.newDecoder().decode(ByteBuffer.wrap(body)).toString();
        return OF_LARGE_BODIES.readTree(text.startsWith("\uFEFF") ? text.substring(1) : text);
    }

    private static JsonFactoryBuilder factory() {
        return new JsonFactoryBuilder()
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .streamReadConstraints(RequestLimits.JSON);
    }

    private static ObjectMapper strictMapper() {
        ObjectMapper mapper = Json.configure(
                        JsonMapper.builder(factory().build()).build())
                .enable(
                        DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES,
                        DeserializationFeature.FAIL_ON_TRAILING_TOKENS,
                        DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS);
        refuse(
                mapper,
                LogicalType.Textual,
                CoercionInputShape.Integer,
                CoercionInputShape.Float,
                CoercionInputShape.Boolean);
        mapper.registerModule(
                new SimpleModule("bounded-decimals").addDeserializer(BigDecimal.class, new BoundedDecimals()));
        refuse(mapper, LogicalType.Integer, CoercionInputShape.String, CoercionInputShape.EmptyString);
        refuse(
                mapper,
                LogicalType.Boolean,
                CoercionInputShape.String,
                CoercionInputShape.EmptyString,
                CoercionInputShape.Integer);
        refuse(
                mapper,
                LogicalType.DateTime,
                CoercionInputShape.Integer,
                CoercionInputShape.Float,
                CoercionInputShape.EmptyString);
        return mapper;
    }

    private static void refuse(ObjectMapper mapper, LogicalType target, CoercionInputShape... shapes) {
        for (CoercionInputShape shape : shapes) {
            mapper.coercionConfigFor(target).setCoercion(shape, CoercionAction.Fail);
        }
    }
}

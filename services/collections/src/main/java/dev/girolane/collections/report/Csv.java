package dev.girolane.collections.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import dev.girolane.model.json.Json;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** Writes flat records as CSV, with the names and values that their JSON has. */
final class Csv {
    static final String TYPE = "text/csv";
    private static final Pattern FORMULA = Pattern.compile("[\\t\\r\\n]|[\\s\\p{Z}]*[=+\\-@＝＋－＠]");

    private Csv() {}

    static boolean isWanted(RoutingContext http) {
        return requireNonNullElse(http.request().getHeader("Accept"), "")
                .toLowerCase(Locale.ROOT)
                .contains(TYPE);
    }

    /** The rows as CSV if that is asked for, and otherwise the whole as JSON. */
    static <T extends Record> Response answer(RoutingContext http, Record whole, Class<T> type, List<T> rows) {
        return isWanted(http)
                ? Response.ok(write(type, rows).getBytes(UTF_8), TYPE + ";charset=UTF-8")
                        .build()
                : Response.ok(whole, MediaType.APPLICATION_JSON).build();
    }

    static <T extends Record> String write(Class<T> type, List<T> rows) {
        List<String> names = Stream.of(type.getRecordComponents())
                .map(RecordComponent::getName)
                .map(new PropertyNamingStrategies.SnakeCaseStrategy()::translate)
                .toList();
        StringBuilder text = new StringBuilder();
        try (CSVPrinter printer = new CSVPrinter(text, CSVFormat.RFC4180)) {
            printer.printRecord(names);
            for (T row : rows) {
                JsonNode json = Json.MAPPER.valueToTree(row);
                printer.printRecord(names.stream().map(name -> cell(json.path(name))));
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return text.toString();
    }

    /** A spreadsheet would run text that starts like a formula; an apostrophe keeps it text. Numbers stay numbers. */
    private static String cell(JsonNode value) {
        return value.isTextual() && FORMULA.matcher(value.textValue()).lookingAt()
                ? "'" + value.textValue()
                : value.asText("");
    }
}

package dev.girolane.collections.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import dev.girolane.model.json.Json;
import dev.girolane.runtime.Cells;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** Writes flat records as CSV, with the names and values that their JSON has. */
final class Csv {
    static final String TYPE = "text/csv";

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

    private static String cell(JsonNode value) {
        return value.isTextual() ? Cells.asText(value.textValue()) : value.asText("");
    }
}

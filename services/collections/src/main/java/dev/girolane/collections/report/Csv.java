package dev.girolane.collections.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import dev.girolane.model.json.Json;
import dev.girolane.runtime.Cells;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.lang.reflect.RecordComponent;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;

/** Writes flat records as CSV, with the names and values that their JSON has. */
public final class Csv {
    public static final String TYPE = "text/csv";

    /** A large file would otherwise keep a core busy for seconds, across this service, Postgres and the gateway. */
    private static final Duration BETWEEN_PIECES = Duration.ofMillis(10);

    private Csv() {}

    public static boolean isWanted(RoutingContext http) {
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

    /**
     * A file that is written as it is read, on a worker thread.
     *
     * @param next gives the rows after one, or the first rows, and none at the end
     */
    public static <T extends Record> Response stream(Class<T> type, Function<@Nullable T, List<T>> next) {
        StreamingOutput file = out -> {
            try (CSVPrinter printer =
                    new CSVPrinter(new BufferedWriter(new OutputStreamWriter(out, UTF_8)), CSVFormat.RFC4180)) {
                List<String> names = names(type);
                printer.printRecord(names);
                for (List<T> rows = next.apply(null); !rows.isEmpty(); rows = next.apply(rows.get(rows.size() - 1))) {
                    print(printer, names, rows);
                    LockSupport.parkNanos(BETWEEN_PIECES.toNanos());
                }
            }
        };
        return Response.ok(file, TYPE + ";charset=UTF-8").build();
    }

    static <T extends Record> String write(Class<T> type, List<T> rows) {
        StringBuilder text = new StringBuilder();
        try (CSVPrinter printer = new CSVPrinter(text, CSVFormat.RFC4180)) {
            printer.printRecord(names(type));
            print(printer, names(type), rows);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return text.toString();
    }

    private static List<String> names(Class<? extends Record> type) {
        return Stream.of(type.getRecordComponents()).map(Csv::name).toList();
    }

    private static String name(RecordComponent component) {
        JsonProperty own = component.getAccessor().getAnnotation(JsonProperty.class);
        return own != null
                ? own.value()
                : new PropertyNamingStrategies.SnakeCaseStrategy().translate(component.getName());
    }

    private static void print(CSVPrinter printer, List<String> names, List<? extends Record> rows) throws IOException {
        for (Record row : rows) {
            JsonNode json = Json.MAPPER.valueToTree(row);
            printer.printRecord(names.stream().map(name -> cell(json.path(name))));
        }
    }

    private static String cell(JsonNode value) {
        return value.isTextual() ? Cells.asText(value.textValue()) : value.asText("");
    }
}

package dev.girolane.tables.imports;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.model.json.Json;
import dev.girolane.money.Country;
import dev.girolane.tables.DateOrder;
import dev.girolane.tables.DecimalMark;
import dev.girolane.web.input.Query;
import java.nio.charset.Charset;
import java.util.Currency;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The parameters that every import has, taken as a {@code @BeanParam}. */
public final class ImportQuery {
    private static final String COLUMNS =
            "must be pairs such as name:Member,reference:No, where the first of each is one of "
                    + Stream.of(Field.values()).map(Json::name).collect(Collectors.joining(", "));

    @RestQuery("currency")
    @Parameter(description = "Of amounts that name none.")
    @Nullable
    Currency currency;

    @RestQuery
    @Parameter(description = "Of addresses that name none.")
    @Nullable
    String country;

    @RestQuery
    @Nullable
    String encoding;

    @RestQuery("date_order")
    @Nullable
    DateOrder dateOrder;

    @RestQuery("decimal_mark")
    @Nullable
    DecimalMark decimalMark;

    @RestQuery
    @Parameter(
            description =
                    "Pairs of a field and its heading, its position or `none`, such as `name:Member,reference:1`.")
    @Nullable
    String columns;

    public ImportOptions options() {
        return ImportOptionsBuilder.importOptions()
                .columns(requireNonNullElse(Query.parse("columns", columns, ImportQuery::pairs, COLUMNS), Map.of()))
                .currency(currency)
                .country(Query.parse(
                        "country", country, Country::new, "must be a two-letter ISO 3166 country code, such as DE"))
                .encoding(Query.parse(
                        "encoding", encoding, Charset::forName, "must be an encoding, such as windows-1250"))
                .dateOrder(dateOrder)
                .decimalMark(decimalMark)
                .build();
    }

    private static Map<Field, String> pairs(String text) {
        Map<Field, String> columns = new EnumMap<>(Field.class);
        for (String pair : text.split(",")) {
            String[] sides = pair.split(":", 2);
            if (sides.length < 2 || sides[1].isBlank()) {
                throw new IllegalArgumentException("no heading");
            }
            columns.put(Json.constant(Field.class, sides[0].strip()), sides[1].strip());
        }
        return columns;
    }
}

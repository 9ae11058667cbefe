package dev.girolane.ais.format;

import dev.girolane.model.json.Json;
import dev.girolane.tables.DateOrder;
import dev.girolane.tables.DecimalMark;
import java.nio.charset.Charset;
import java.util.Currency;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/**
 * What the sender says about a file that does not say it itself.
 *
 * @param columns the headers or positions of a table's columns, where they are not recognised
 * @param textLines the lines of an MT940 file that are a payer's text, once the sender has checked those in doubt
 */
@Builder(style = BuilderStyle.STAGED)
public record Options(
        @Nullable Currency currency,
        @Nullable Charset encoding,
        @Nullable DateOrder dateOrder,
        @Nullable DecimalMark decimalMark,
        Map<Column, String> columns,
        @Nullable Set<Integer> textLines) {
    public static final Options NONE =
            OptionsBuilder.options().columns(Map.of()).build();

    /** What a column of a CSV file can be. A column is taken for the first of these that it fits. */
    public enum Column {
        DATE,
        DIRECTION,
        AMOUNT,
        DEBIT,
        CREDIT,
        CURRENCY,
        ACCOUNT,
        NAME,
        IBAN,
        END_TO_END_ID,
        REFERENCE,
        ID,
        STATUS,
        TYPE,
        BALANCE,
        FEE,
        TEXT
    }

    /** Parses pairs such as {@code date:Day,amount:Sum}. */
    public static Map<Column, String> parseColumns(String pairs) {
        Map<Column, String> columns = new EnumMap<>(Column.class);
        for (String pair : pairs.split(",")) {
            String[] sides = pair.split(":", 2);
            if (sides.length < 2 || sides[1].isBlank()) {
                throw new IllegalArgumentException("no header");
            }
            columns.put(Json.constant(Column.class, sides[0]), sides[1]);
        }
        return columns;
    }

    public Options in(@Nullable Currency other) {
        return new Options(other, encoding, dateOrder, decimalMark, columns, textLines);
    }
}

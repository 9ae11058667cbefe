package dev.girolane.portal.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.girolane.model.json.Json;
import dev.girolane.money.Money;
import dev.girolane.portal.language.Terms;
import dev.girolane.portal.page.Formats;
import dev.girolane.runtime.Cells;
import dev.girolane.runtime.language.Language;
import dev.girolane.runtime.language.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.text.DecimalFormatSymbols;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/** A CSV file that is being written. Where the decimal mark is a comma, spreadsheets expect semicolons between the cells. */
final class Sheet<T> {
    /** Without it, Excel does not take the file for UTF-8. */
    private static final char BYTE_ORDER_MARK = '\uFEFF';

    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

    private final List<Column<T>> columns;
    private final Terms terms;
    private final Locale locale;
    private final ZoneId zone;
    private final CSVFormat format;
    private final StringBuilder text = new StringBuilder().append(BYTE_ORDER_MARK);

    Sheet(List<Column<T>> columns, Words words, ZoneId zone) {
        this.columns = columns;
        this.terms = new Terms(words);
        this.locale = words.locale();
        this.zone = zone;
        boolean commas = words.language() == Language.EN
                && DecimalFormatSymbols.getInstance(locale).getDecimalSeparator() == '.';
        this.format =
                CSVFormat.RFC4180.builder().setDelimiter(commas ? ',' : ';').get();
        print(columns.stream().map(column -> terms.field(column.field())));
    }

    void add(T row) {
        print(columns.stream().map(column -> cell(column.cell().apply(row))));
    }

    byte[] bytes() {
        return text.toString().getBytes(UTF_8);
    }

    private String cell(@Nullable Object value) {
        if (value instanceof Money money) {
            return Formats.typed(money.toDecimal(), locale);
        }
        if (value instanceof BigDecimal number) {
            return Formats.typed(number, locale);
        }
        if (value instanceof Instant time) {
            return TIME.format(time.atZone(zone));
        }
        if (value instanceof Enum<?> constant) {
            return terms.constant(Json.name(constant));
        }
        return value instanceof Number ? value.toString() : Cells.asText(Objects.toString(value, ""));
    }

    private void print(Stream<String> cells) {
        try {
            format.printRecord(text, cells.toArray());
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }
}

package dev.girolane.tables.imports;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.model.json.Json;
import dev.girolane.money.Country;
import dev.girolane.money.Money;
import dev.girolane.tables.Amounts;
import dev.girolane.tables.UnreadableFile;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Currency;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One row's cells as values. An empty cell gives null. So does a bad one, which is noted as a fault. */
public final class ImportRow {
    private static final Pattern KEPT_AS_TEXT = Pattern.compile("=\"(.*)\"|'([-+=@0-9].*)");
    private static final Pattern ROUNDED = Pattern.compile("\\d[.,]\\d+[eE]\\+\\d{1,2}");
    private static final Pattern SPREADSHEET_ERROR =
            Pattern.compile("#(N/A|NV|REF!|BEZUG!|VALUE!|WERT!|NAME\\?|DIV/0!|#+)");

    private final long line;
    private final List<String> cells;
    private final Columns columns;
    private final ImportTable.Spelling spelling;
    private final Faults faults;
    private final Map<Field, String> understood = new EnumMap<>(Field.class);
    private boolean sound = true;

    ImportRow(long line, List<String> cells, Columns columns, ImportTable.Spelling spelling, Faults faults) {
        this.line = line;
        this.cells = cells;
        this.columns = columns;
        this.spelling = spelling;
        this.faults = faults;
    }

    public long line() {
        return line;
    }

    public boolean isSound() {
        return sound;
    }

    public boolean has(Field field) {
        return !cell(field).isEmpty();
    }

    public void fault(String message) {
        sound = false;
        faults.add(line, message);
    }

    public @Nullable String text(Field field, int longest) {
        return parse(field, text -> {
            if (text.length() > longest) {
                throw new IllegalArgumentException("must be at most " + longest + " characters");
            }
            if (SPREADSHEET_ERROR.matcher(text).matches()) {
                throw new IllegalArgumentException("is a spreadsheet's error");
            }
            if (ROUNDED.matcher(text).matches()) {
                throw new IllegalArgumentException("a spreadsheet has rounded. Format the column as text");
            }
            return text;
        });
    }

    /** @param parser throws an {@code IllegalArgumentException} whose message goes on from "which" */
    public <T> @Nullable T parse(Field field, Function<String, T> parser) {
        String cell = cell(field);
        if (cell.isEmpty()) {
            return null;
        }
        try {
            T value = parser.apply(cell);
            understood.put(field, value.toString());
            return value;
        } catch (IllegalArgumentException wrong) {
            fault("has " + UnreadableFile.quote(cell) + " as its " + Json.name(field) + ", which "
                    + wrong.getMessage());
        } catch (UnreadableFile wrong) {
            fault("cannot be read: " + wrong.reason().replaceFirst("\\.$", ""));
        }
        return null;
    }

    public @Nullable LocalDate date(Field field) {
        return parse(
                field,
                cell -> spelling.dates()
                        .read(line, cell)
                        .orElseThrow(() -> new IllegalArgumentException("is not a date")));
    }

    /** Its amount, which may be zero, in the currency that the row, the heading or the sender names. */
    public @Nullable Money money() {
        Currency beside = has(Field.AMOUNT)
                ? parse(
                        Field.CURRENCY,
                        cell -> Amounts.currencyOf(cell)
                                .orElseThrow(() -> new IllegalArgumentException("is no ISO 4217 code")))
                : null;
        return beside == null && has(Field.CURRENCY)
                ? null
                : parse(Field.AMOUNT, cell -> money(spelling.amounts().read(line, cell), beside));
    }

    @Nullable
    Country usualCountry() {
        return spelling.country();
    }

    void warn(String warning) {
        faults.warn(warning);
    }

    /** One cell for each column. Of those that were not read it shows only the beginning. */
    List<String> understood() {
        List<String> shown = new ArrayList<>();
        for (int place = 0; place < columns.headings().size(); place++) {
            shown.add(place < cells.size() ? Columns.shortened(cells.get(place)) : "");
        }
        understood.forEach(
                (field, value) -> shown.set(requireNonNull(columns.places().get(field)), value));
        return shown;
    }

    private Money money(Amounts.Amount amount, @Nullable Currency beside) {
        Currency currency = Stream.of(amount.currency(), beside, spelling.currency())
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow(
                        () -> new IllegalArgumentException("has no currency. Add a column for it, or currency=EUR"));
        if (beside != null && !beside.equals(currency)) {
            throw new IllegalArgumentException("is not in the row's currency, " + beside);
        }
        if (amount.digits().length() > 40) {
            throw new IllegalArgumentException("is too large");
        }
        Money money = Money.ofDecimal(new BigDecimal(amount.digits()), currency);
        if (money.minorUnits() > Money.MAX_PAYMENT_MINOR_UNITS) {
            throw new IllegalArgumentException("is too large");
        }
        if (amount.negative() && !money.isZero()) {
            throw new IllegalArgumentException("is negative. Take a credit note off its invoice");
        }

        return money;
    }

    /** Without the marks by which exports keep a spreadsheet from reading a text as a number or a formula. */
    private String cell(Field field) {
        String text = UnreadableFile.printable(columns.cell(cells, field));
        Matcher kept = KEPT_AS_TEXT.matcher(text);
        return kept.matches() ? requireNonNullElse(kept.group(1), kept.group(2)).strip() : text;
    }
}

package dev.girolane.ais.format.csv;

import dev.girolane.ais.format.Options.Column;
import dev.girolane.tables.Amounts;
import dev.girolane.tables.Headings;
import java.text.Normalizer;
import java.util.Currency;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The header row of a CSV file, with what each of its columns holds.
 *
 * @param names the cells, reduced to what is compared
 * @param texts the columns that are known to hold text
 * @param mainTexts the columns whose text identifies an entry: the known ones, or else all that csv-headers.properties does not name
 */
record Headers(
        List<String> cells,
        List<String> names,
        Map<Column, Integer> columns,
        Map<Column, Choice> given,
        List<Integer> texts,
        List<Integer> mainTexts) {
    private static final Set<Column> TYPED = Set.of(Column.TEXT, Column.NAME, Column.REFERENCE, Column.END_TO_END_ID);
    private static final Pattern BRACKETS = Pattern.compile("\\(.*?\\)|\\[.*?]");
    private static final Pattern TRAILING_CURRENCY = Pattern.compile(
            "(?i)[\\s_](in[\\s_]|en[\\s_])?(eur|euros?|gbp|chf|usd|pln|czk|sek|dkk|nok|huf|ron|[€£$])$");

    /** Reads a row as the header, or returns nothing unless it names a date and an amount. */
    static Optional<Headers> of(List<String> cells, Map<Column, String> choices) {
        List<String> names = cells.stream().map(Headers::name).toList();
        Map<Column, Choice> given = new EnumMap<>(Column.class);
        Map<Column, Integer> columns = new EnumMap<>(Column.class);
        choices.forEach((column, text) -> given.put(column, Choice.of(column, text)));
        given.forEach((column, choice) -> {
            if (!choice.isNone()) {
                columns.put(column, choice.indexIn(cells));
            }
        });
        if (columns.containsValue(-1)) {
            return Optional.empty();
        }
        List<Column> open = Stream.of(Column.values())
                .filter(column -> column != Column.TEXT && !given.containsKey(column))
                .toList();
        open.forEach(column -> assign(columns, column, names, column.name()));
        List<Integer> texts = IntStream.range(0, names.size())
                .boxed()
                .filter(index -> index.equals(columns.get(Column.TEXT))
                        || (!columns.containsValue(index)
                                && Words.list("TEXT").contains(names.get(index).replaceAll("\\d+$", ""))))
                .toList();
        List<Integer> mainTexts = !texts.isEmpty()
                ? texts
                : IntStream.range(0, names.size())
                        .boxed()
                        .filter(index -> !columns.containsValue(index))
                        .toList();
        open.forEach(column -> assign(columns, column, names, "header." + column));
        return findAmount(columns, names, given) && columns.containsKey(Column.DATE)
                ? Optional.of(new Headers(cells, names, columns, given, texts, mainTexts))
                : Optional.empty();
    }

    static String cell(List<String> row, int index) {
        return index < 0 || index >= row.size() ? "" : row.get(index);
    }

    String cell(List<String> row, Column column) {
        return cell(row, index(column));
    }

    boolean has(Column column) {
        return columns.containsKey(column);
    }

    /** Returns a column's index, or -1. */
    int index(Column column) {
        return columns.getOrDefault(column, -1);
    }

    /** Returns the index of the first column whose header is in one of the lists of {@link Words}, or -1. */
    int index(String list) {
        return Words.list(list).stream()
                .mapToInt(names::indexOf)
                .filter(index -> index >= 0)
                .findFirst()
                .orElse(-1);
    }

    boolean isIn(String list, int index) {
        return Words.list(list).contains(cell(names, index));
    }

    /** Whether nothing is known of what a column holds. */
    boolean isUnknown(int index) {
        return !columns.containsValue(index) && !texts.contains(index);
    }

    /** Whether the sender said that a value means a debit, or booked. */
    boolean lists(Column column, String value) {
        Choice choice = given.get(column);
        return choice != null && choice.lists(value);
    }

    /** Returns how to name a column in {@code columns=}. */
    String label(int index) {
        String header = cell(cells, index);
        return header.matches("[^,=&]{1,40}") ? header : String.valueOf(index + 1);
    }

    /** @param index -1 for no column */
    Headers with(Column column, int index) {
        Map<Column, Integer> changed = new EnumMap<>(columns);
        changed.values().remove(index);
        changed.compute(column, (same, before) -> index < 0 ? null : index);
        return new Headers(cells, names, changed, given, texts, mainTexts);
    }

    /** Whether a separator in a payer's words would move them into a column that the bank fills. */
    boolean hasPayerTextBeforeBankColumns() {
        return precedesBankColumn(
                index -> (mainTexts.contains(index) && !columns.containsValue(index)) || isTyped(index));
    }

    /** Whether the row ends with text, and further cells can only be more of it. */
    boolean endsWithText() {
        int last = cells.size() - 1;
        return (texts.contains(last) || isUnknown(last))
                && !precedesBankColumn(index -> (isUnknown(index) && !isIn("DATE", index)) || isTyped(index));
    }

    /** Returns the currency that an amount's header names, as in "Amount (EUR)". */
    Optional<Currency> currency() {
        return Stream.of(Column.AMOUNT, Column.CREDIT, Column.DEBIT)
                .flatMap(column ->
                        Stream.of(cell(cells, column).split("[\\s_()\\[\\]]+")).skip(1))
                .flatMap(word -> Amounts.currencyOf(word).stream())
                .findFirst();
    }

    static String name(String header) {
        String plain = Normalizer.normalize(header, Normalizer.Form.NFKC);
        return Headings.fold(TRAILING_CURRENCY
                .matcher(BRACKETS.matcher(plain).replaceAll("").strip())
                .replaceAll(""));
    }

    private boolean isTyped(int index) {
        return texts.contains(index) || TYPED.stream().anyMatch(column -> index(column) == index);
    }

    private boolean precedesBankColumn(Predicate<Integer> typed) {
        int first = IntStream.range(0, cells.size())
                .boxed()
                .filter(typed)
                .findFirst()
                .orElse(cells.size());
        return columns.entrySet().stream()
                .anyMatch(column -> !TYPED.contains(column.getKey()) && column.getValue() > first);
    }

    /** Gives a column the best header that is still free. "Counterparty" is a name or an account, whichever is missing. */
    private static void assign(Map<Column, Integer> columns, Column column, List<String> names, String list) {
        Words.list(list).stream()
                .map(names::indexOf)
                .filter(index -> index >= 0 && !columns.containsValue(index))
                .findFirst()
                .ifPresent(index -> columns.putIfAbsent(column, index));
    }

    /** With no fee column, gross and net may differ by a tax, and neither is taken. */
    private static boolean findAmount(Map<Column, Integer> columns, List<String> names, Map<Column, Choice> given) {
        if (columns.containsKey(Column.DEBIT) && columns.containsKey(Column.CREDIT)) {
            return true;
        }
        if (given.containsKey(Column.CREDIT) && columns.containsKey(Column.CREDIT)) {
            columns.putIfAbsent(Column.AMOUNT, columns.get(Column.CREDIT));
        }
        if (columns.containsKey(Column.FEE)) {
            assign(columns, Column.AMOUNT, names, "header.net");
            assign(columns, Column.AMOUNT, names, "header.gross");
        }
        return columns.containsKey(Column.AMOUNT);
    }
}

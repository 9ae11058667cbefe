package dev.girolane.ais.format.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.girolane.ais.format.Options.Column;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.Currency;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The header row of a CSV file, with what each of its columns holds. */
record Headers(List<String> cells, Map<Column, Integer> columns, List<Integer> texts) {
    private static final Map<Column, List<String>> KNOWN = known();
    private static final Pattern BRACKETS = Pattern.compile("\\(.*?\\)|\\[.*?]");
    private static final Pattern TRAILING_CURRENCY = Pattern.compile(
            "(?i)[\\s_](in[\\s_]|en[\\s_])?(eur|euros?|gbp|chf|usd|pln|czk|sek|dkk|nok|huf|ron|[€£$])$");

    /** Reads a row as the header, or returns nothing unless it names a date and an amount. */
    static Optional<Headers> of(List<String> cells, Map<Column, String> given) {
        List<String> names = cells.stream().map(Headers::name).toList();
        Map<Column, Integer> columns = new EnumMap<>(Column.class);
        given.forEach((column, header) -> columns.put(column, names.indexOf(name(header))));
        if (columns.containsValue(-1)) {
            return Optional.empty();
        }
        for (Column column : Column.values()) {
            if (column != Column.TEXT && !columns.containsKey(column)) {
                // "Counterparty" is a name or an account, whichever is still missing.
                requireNonNull(KNOWN.get(column)).stream()
                        .map(names::indexOf)
                        .filter(index -> index >= 0 && !columns.containsValue(index))
                        .findFirst()
                        .ifPresent(index -> columns.put(column, index));
            }
        }
        boolean hasAmount = columns.containsKey(Column.AMOUNT)
                || (columns.containsKey(Column.DEBIT) && columns.containsKey(Column.CREDIT));
        List<Integer> texts = IntStream.range(0, names.size())
                .boxed()
                .filter(index -> index.equals(columns.get(Column.TEXT))
                        || (!columns.containsValue(index)
                                && requireNonNull(KNOWN.get(Column.TEXT))
                                        .contains(names.get(index).replaceAll("\\d+$", ""))))
                .toList();
        return hasAmount && columns.containsKey(Column.DATE)
                ? Optional.of(new Headers(cells, columns, texts))
                : Optional.empty();
    }

    /** Reduces a text to lower-case letters and digits, with no accents. */
    static String fold(String text) {
        return Normalizer.normalize(
                        text.toLowerCase(Locale.ROOT)
                                .replace('ł', 'l')
                                .replace('ø', 'o')
                                .replace("æ", "ae"),
                        Normalizer.Form.NFKD)
                .codePoints()
                .filter(one -> one < 128 && Character.isLetterOrDigit(one))
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString();
    }

    String cell(List<String> row, Column column) {
        Integer index = columns.get(column);
        return index == null || index >= row.size() ? "" : row.get(index);
    }

    boolean has(Column column) {
        return columns.containsKey(column);
    }

    /** Returns a row's free text. If no column is known to hold it, all unrecognised columns are joined. */
    String text(List<String> row) {
        return IntStream.range(0, row.size())
                .filter(index -> texts.isEmpty() ? !columns.containsValue(index) : texts.contains(index))
                .mapToObj(row::get)
                .collect(Collectors.joining(" "));
    }

    /** Whether a separator in a payer's words would move them into a column that the bank fills. */
    boolean hasPayerTextBeforeBankColumns() {
        Set<Column> typed = Set.of(Column.TEXT, Column.NAME, Column.REFERENCE, Column.END_TO_END_ID);
        int firstTyped = IntStream.range(0, cells.size())
                .filter(index -> texts.contains(index)
                        || (texts.isEmpty() && !columns.containsValue(index))
                        || typed.stream().anyMatch(column -> columns.getOrDefault(column, -1) == index))
                .findFirst()
                .orElse(cells.size());
        return columns.entrySet().stream()
                .anyMatch(column -> !typed.contains(column.getKey()) && column.getValue() > firstTyped);
    }

    /** Returns the currency that an amount's header names, as in "Amount (EUR)". */
    Optional<Currency> currency() {
        return Stream.of(Column.AMOUNT, Column.CREDIT, Column.DEBIT)
                .flatMap(column ->
                        Stream.of(cell(cells, column).split("[\\s_()\\[\\]]+")).skip(1))
                .flatMap(word -> Amounts.currencyOf(word).stream())
                .findFirst();
    }

    private static String name(String header) {
        String plain = Normalizer.normalize(header, Normalizer.Form.NFKC);
        return fold(TRAILING_CURRENCY
                .matcher(BRACKETS.matcher(plain).replaceAll("").strip())
                .replaceAll(""));
    }

    private static Map<Column, List<String>> known() {
        Properties headers = new Properties();
        try (Reader text = new InputStreamReader(
                requireNonNull(Headers.class.getResourceAsStream("/csv-headers.properties")), UTF_8)) {
            headers.load(text);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
        return Stream.of(Column.values())
                .collect(Collectors.toMap(
                        Function.identity(),
                        column -> Stream.of(headers.getProperty(column.name()).split(","))
                                .map(Headers::fold)
                                .toList()));
    }
}

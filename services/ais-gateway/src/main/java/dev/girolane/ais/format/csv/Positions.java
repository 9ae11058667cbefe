package dev.girolane.ais.format.csv;

import dev.girolane.ais.format.Options.Column;
import dev.girolane.tables.Dates;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds where the entries start in a file whose date and amount the sender gave by position. Such a file may have no header. */
final class Positions {
    private static final Pattern NUMBER = Pattern.compile("[^\\d]{0,5}\\d[\\d.,' ]*([eE][-+]?\\d{1,2})?[^\\d]{0,5}");

    private final Map<Column, String> given;
    private final int date;
    private final List<Integer> amounts;

    /**
     * @param row the index of the first entry
     * @param entries how many rows look like entries, by which the right separator is told
     */
    record Start(int row, Headers headers, long entries) {}

    private Positions(Map<Column, String> given, int date, List<Integer> amounts) {
        this.given = given;
        this.date = date;
        this.amounts = amounts;
    }

    static Optional<Positions> in(Map<Column, String> given) {
        List<Integer> amounts = Stream.of(Column.AMOUNT, Column.DEBIT, Column.CREDIT)
                .flatMap(column -> index(given, column).stream())
                .toList();
        return index(given, Column.DATE)
                .filter(any -> !amounts.isEmpty())
                .map(date -> new Positions(given, date, amounts));
    }

    Optional<Start> find(List<List<String>> rows) {
        List<List<String>> entries = rows.stream().filter(this::looksLikeEntry).toList();
        if (entries.isEmpty()) {
            return Optional.empty();
        }
        int width = entries.stream().mapToInt(List::size).min().orElseThrow();
        // A row with a broken date or amount must be refused with its line, and not pass for a title.
        int first = IntStream.range(0, rows.size())
                .filter(at -> rows.get(at).size() >= width
                        && (hasAmount(rows.get(at)) || Dates.looksLikeOne(Headers.cell(rows.get(at), date))))
                .findFirst()
                .orElseThrow();
        Optional<Headers> above = IntStream.iterate(first - 1, at -> at >= 0, at -> at - 1)
                .mapToObj(rows::get)
                .filter(row -> row.size() >= width && !Headers.cell(row, date).isEmpty())
                .flatMap(row -> Headers.of(row, given).stream())
                .findFirst();
        int widest = entries.stream().mapToInt(List::size).max().orElseThrow();
        return above.or(() -> IntStream.rangeClosed(width, widest)
                        .mapToObj(cells -> Headers.of(Collections.nCopies(cells, ""), given))
                        .flatMap(Optional::stream)
                        .findFirst())
                .map(headers -> new Start(first, headers, entries.size()));
    }

    private boolean looksLikeEntry(List<String> row) {
        String cell = Headers.cell(row, date);
        return cell.chars().noneMatch(one -> ";|\t".indexOf(one) >= 0) && Dates.looksLikeOne(cell) && hasAmount(row);
    }

    private boolean hasAmount(List<String> row) {
        return amounts.stream()
                .anyMatch(index -> NUMBER.matcher(Headers.cell(row, index)).matches());
    }

    private static Optional<Integer> index(Map<Column, String> given, Column column) {
        return Optional.ofNullable(given.get(column))
                .map(text -> Choice.of(column, text))
                .filter(Choice::isPosition)
                .map(choice -> Integer.parseInt(choice.header()) - 1);
    }
}

package dev.girolane.ais.format.csv;

import dev.girolane.ais.format.Options.Column;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the sender says of one column, as in {@code status:Stage=Done|Sent}.
 *
 * @param header a header, a position from 1, or {@code none}
 * @param values those that mean a debit in a direction column, or booked in a status column
 */
record Choice(String header, List<String> values) {
    static Choice of(Column column, String text) {
        int at = column == Column.DIRECTION || column == Column.STATUS ? text.indexOf('=') : -1;
        return at < 0
                ? new Choice(text.strip(), List.of())
                : new Choice(
                        text.substring(0, at).strip(),
                        Stream.of(text.substring(at + 1).split("\\|"))
                                .map(String::strip)
                                .toList());
    }

    boolean isNone() {
        return header.equals("none");
    }

    boolean isPosition() {
        return header.matches("\\d{1,4}");
    }

    /** Returns the column's index in a header row, or -1. */
    int indexIn(List<String> cells) {
        if (isPosition()) {
            return Integer.parseInt(header) <= cells.size() ? Integer.parseInt(header) - 1 : -1;
        }
        // A header in another alphabet has an empty name, as a blank one has.
        String name = Headers.name(header);
        return IntStream.range(0, cells.size())
                .filter(index -> cells.get(index).equalsIgnoreCase(header))
                .findFirst()
                .orElseGet(() -> name.isEmpty()
                        ? -1
                        : cells.stream().map(Headers::name).toList().indexOf(name));
    }

    boolean lists(String cell) {
        return values.stream().anyMatch(cell::equalsIgnoreCase);
    }
}

package dev.girolane.ais.format.csv;

import dev.girolane.ais.entry.SourceEntry;
import dev.girolane.ais.format.Options.Column;
import dev.girolane.ais.format.StatementHandler;
import dev.girolane.model.json.Json;
import dev.girolane.model.statement.StatementTable;
import dev.girolane.runtime.Digests;
import dev.girolane.tables.TextFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Describes a table to whoever must say what its columns are. */
final class Layouts {
    private static final int ROWS = 5;
    private static final int MOST_COLUMNS = 60;
    private static final int LONGEST_CELL = 80;

    private Layouts() {}

    /** @param directions null until the columns' values have been looked at */
    static StatementHandler.Layout of(Table table, Headers headers, @Nullable Directions directions)
            throws IOException {
        int direction = directions == null ? -1 : directions.column();
        List<List<String>> rows = new ArrayList<>();
        table.eachRow((line, row) -> rows.add(row) && rows.size() < ROWS);
        String signature = Digests.sha256(String.join("\n", headers.cells())).substring(0, 16);
        return new StatementHandler.Layout(
                signature,
                view(
                        headers.cells(),
                        index -> index == direction ? Json.name(Column.DIRECTION) : meaning(headers, index),
                        rows),
                directions != null);
    }

    /** For a table whose header was not recognised. */
    static StatementHandler.Layout ofUnknown(TextFile file) throws IOException {
        List<List<String>> rows = Table.guessRows(file);
        int width = rows.isEmpty() ? 0 : rows.get(0).size();
        return new StatementHandler.Layout(
                "",
                view(
                        Collections.nCopies(width, ""),
                        index -> null,
                        rows.stream().limit(ROWS).toList()),
                false);
    }

    private static StatementTable view(
            List<String> headers, IntFunction<@Nullable String> meaning, List<List<String>> rows) {
        return new StatementTable(IntStream.range(0, Math.min(headers.size(), MOST_COLUMNS))
                .mapToObj(index -> new StatementTable.Column(
                        index + 1,
                        shown(headers.get(index)),
                        meaning.apply(index),
                        rows.stream()
                                .map(row -> shown(Headers.cell(row, index)))
                                .toList()))
                .toList());
    }

    private static @Nullable String meaning(Headers headers, int index) {
        return Stream.of(Column.values())
                .filter(column -> headers.index(column) == index
                        || (column == Column.TEXT && headers.texts().contains(index)))
                .reduce((earlier, later) -> later)
                .map(Json::name)
                .orElse(null);
    }

    private static String shown(String cell) {
        return Objects.toString(SourceEntry.clean(cell.substring(0, Math.min(cell.length(), LONGEST_CELL))), "");
    }
}

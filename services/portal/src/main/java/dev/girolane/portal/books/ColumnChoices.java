package dev.girolane.portal.books;

import dev.girolane.model.statement.StatementTable;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.Refused;
import dev.girolane.portal.page.Formats;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the user has said in the preview that a table's columns are. The API takes it as {@code columns=}. */
final class ColumnChoices {
    private static final int MOST_COLUMNS = 60;

    private final Form form;

    ColumnChoices(Form form) {
        this.form = form;
    }

    /** Whether the choices differ from what the file was understood as by itself. Those made for another file do not count. */
    boolean areCorrected() {
        return form.verbatim("columns_of").equals(form.fileName("file"))
                && (form.isTicked("corrected")
                        || positions().anyMatch(position -> !chosen(position).equals(understood(position))));
    }

    /** What is typed into the field for columns comes last, and so outweighs the choices. */
    @Nullable
    String parameter() {
        Map<String, String> columns = new LinkedHashMap<>();
        if (areCorrected()) {
            positions().map(this::understood).forEach(meaning -> columns.put(meaning, "none"));
            positions().forEach(position -> {
                String meaning = chosen(position);
                String earlier = columns.put(meaning, position.toString());
                if (earlier != null && !earlier.equals("none") && !meaning.isEmpty() && !meaning.equals("text")) {
                    throw Refused.because(422, "column_twice", earlier, position.toString(), Formats.column(meaning));
                }
            });
            columns.remove("");
        }
        String all = Stream.concat(
                        columns.entrySet().stream().map(pair -> pair.getKey() + ":" + pair.getValue()),
                        Stream.ofNullable(form.optional("columns")))
                .collect(Collectors.joining(","));
        return all.isEmpty() ? null : all;
    }

    /** Shows the user's own choices, which a refused file would otherwise lose. */
    StatementTable over(StatementTable table) {
        return !areCorrected()
                ? table
                : new StatementTable(table.columns().stream()
                        .map(column -> new StatementTable.Column(
                                column.position(),
                                column.header(),
                                form.optional("column" + column.position()),
                                column.cells()))
                        .toList());
    }

    private Stream<Integer> positions() {
        return IntStream.rangeClosed(1, MOST_COLUMNS).boxed();
    }

    private String chosen(int position) {
        return form.verbatim("column" + position);
    }

    private String understood(int position) {
        return form.verbatim("understood" + position);
    }
}

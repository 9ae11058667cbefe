package dev.girolane.portal.customer;

import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.Refused;
import dev.girolane.portal.page.Formats;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the user has said in the preview that a table's columns are. The API takes it as {@code columns=}. */
final class ImportColumns {
    private static final int MOST = 200;

    private ImportColumns() {}

    /** Null leaves it to the headings. Choices that were made for another file do not count. */
    static @Nullable String chosenIn(Form form, ImportKind kind) {
        if (!form.verbatim("columns_of").equals(form.fileName("file"))) {
            return null;
        }
        List<Integer> positions = IntStream.rangeClosed(1, MOST).boxed().toList();
        if (positions.stream().allMatch(at -> form.verbatim("column" + at).equals(form.verbatim("understood" + at)))) {
            return form.optional("chosen_before");
        }
        // Every field is named, or one that the user has taken away would be found by its heading again.
        Map<String, String> places = new LinkedHashMap<>();
        kind.fields().forEach(field -> places.put(field, "none"));
        for (Integer at : positions) {
            String field = form.optional("column" + at);
            String earlier = field == null ? null : places.put(field, at.toString());
            if (field != null && earlier != null && !earlier.equals("none")) {
                throw Refused.because(422, "column_twice", earlier, at.toString(), Formats.importField(field));
            }
        }
        return places.entrySet().stream()
                .map(place -> place.getKey() + ":" + place.getValue())
                .collect(Collectors.joining(","));
    }
}

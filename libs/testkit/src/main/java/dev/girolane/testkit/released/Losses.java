package dev.girolane.testkit.released;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.model.json.Json;
import java.lang.reflect.RecordComponent;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What goes wrong in silence when a stored document is read into a record that has changed. */
final class Losses {
    private final Set<String> found = new TreeSet<>();

    private Losses() {}

    static Set<String> inReading(String document, Class<?> type) {
        Losses losses = new Losses();
        try {
            Object read = Json.read(document, type);
            losses.compare("", Json.read(document, JsonNode.class), Json.read(Json.write(read), JsonNode.class));
            losses.findNulls(read);
        } catch (IllegalArgumentException | ReflectiveOperationException unreadable) {
            losses.found.add("cannot be read: " + unreadable.getCause());
        }
        return losses.found;
    }

    /** Every stored value must still be there once the record is written again. */
    private void compare(String path, JsonNode stored, JsonNode written) {
        if (stored.isObject() && written.isObject()) {
            stored.forEachEntry((name, value) -> compare(path + "/" + name, value, written.path(name)));
        } else if (stored.isArray() && written.isArray()) {
            for (int i = 0; i < stored.size(); i++) {
                compare(path + "/*", stored.get(i), written.path(i));
            }
        } else if (!stored.isNull() && !stored.equals(written)) {
            found.add("loses " + path);
        }
    }

    /** A new component is missing from old documents, so it must allow null or be given a default. */
    private void findNulls(@Nullable Object value) throws ReflectiveOperationException {
        if (value instanceof Object[] items) {
            findNulls(List.of(items));
        } else if (value instanceof Collection<?> items) {
            for (Object item : items) {
                findNulls(item);
            }
        } else if (value instanceof Record) {
            for (RecordComponent component : value.getClass().getRecordComponents()) {
                var accessor = component.getAccessor();
                accessor.setAccessible(true);
                Object part = accessor.invoke(value);
                if (part == null && !component.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
                    found.add("leaves " + value.getClass().getSimpleName() + "." + component.getName() + " null");
                }
                findNulls(part);
            }
        }
    }
}

package dev.girolane.acceptance.release;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * A field that today's platform answers otherwise than the release did. A field or a list's item that is new is no difference.
 *
 * @param object the innermost object with an id around the field, as the release answered it
 * @param field its place in that object, such as {@code /payer/iban}; empty when the object or the whole answer is missing
 */
record Difference(Answer answer, JsonNode object, String field, JsonNode released, JsonNode present) {
    static List<Difference> between(Answer answer, JsonNode present) {
        return new Difference(answer, answer.body(), "", answer.body(), present).inDetail();
    }

    /** Whether the field is that one or a part of it, in an object whose id begins so. */
    boolean isOf(String idPrefix, String name) {
        return object.path("id").asText().startsWith(idPrefix) && (field + "/").startsWith("/" + name + "/");
    }

    boolean had(String name, String value) {
        return object.path(name).asText().equals(value);
    }

    @Override
    public String toString() {
        return "%s, read by %s: %s%s was %s, and is %s"
                .formatted(
                        answer.path(),
                        answer.reader(),
                        object.path("id").asText(),
                        field,
                        released,
                        present.isMissingNode() ? "missing" : present);
    }

    private List<Difference> inDetail() {
        List<Difference> found = new ArrayList<>();
        if (released.isObject() && present.isObject()) {
            released.forEachEntry((name, value) -> found.addAll(inside(name, value, present.path(name))));
        } else if (released.isArray() && present.isArray() && field.equals("/data")) {
            released.forEach(item -> found.addAll(inList(item)));
        } else if (released.isArray() && present.isArray() && released.size() == present.size()) {
            for (int i = 0; i < released.size(); i++) {
                found.addAll(inside(Integer.toString(i), released.get(i), present.get(i)));
            }
        } else if (!released.equals(present)) {
            found.add(this);
        }
        return found;
    }

    /** An item is looked for by its id. One with no id is held against the item that is most like it. */
    private List<Difference> inList(JsonNode item) {
        return present.valueStream()
                .filter(candidate -> candidate.path("id").equals(item.path("id")))
                .map(candidate -> new Difference(answer, item, "", item, candidate).inDetail())
                .min(Comparator.comparingInt(List::size))
                .orElseGet(() -> List.of(new Difference(answer, item, "", item, present.path(-1))));
    }

    private List<Difference> inside(String name, JsonNode before, JsonNode now) {
        return before.has("id")
                ? new Difference(answer, before, "", before, now).inDetail()
                : new Difference(answer, object, field + "/" + name, before, now).inDetail();
    }
}

package dev.girolane.portal.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.girolane.model.json.Json;
import dev.girolane.runtime.Digests;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A form that was refused, on its way back to its page in a cookie.
 *
 * @param page a digest of that page's {@linkplain Frame#place place}
 * @param action where the form was sent
 * @param query whether it was sent as a query, as a filter is. A list's filter and its form for a new object have the same action.
 */
record Mistake(String page, String action, boolean query, String text, List<Field> typed) {
    static final String COOKIE = "mistake";

    /** Sealed, this is just within the 4,096 bytes that a browser keeps of a cookie. */
    private static final int MOST_BYTES = 2_800;

    private static final int MOST_CHARACTERS_OF_TEXT = 500;
    private static final int MOST_FIELDS = 100;
    private static final Pattern SECRET = Pattern.compile("csrf|code|.*(password|secret|token|key)");

    record Field(String name, String value) {}

    /** Secrets are left out, and so are the longest values if there is no room for all. */
    static Mistake of(String place, String action, String text, List<Field> typed) {
        List<Field> kept = new ArrayList<>(typed.stream()
                .filter(field -> !SECRET.matcher(field.name()).matches())
                .limit(MOST_FIELDS)
                .sorted(Comparator.comparingInt(field -> field.value().length()))
                .toList());
        String told = text.substring(0, Math.min(text.length(), MOST_CHARACTERS_OF_TEXT));
        while (true) {
            Mistake mistake = new Mistake(Digests.sha256(place), action, false, told, List.copyOf(kept));
            if (kept.isEmpty() || Json.write(mistake).getBytes(UTF_8).length <= MOST_BYTES) {
                return mistake;
            }
            kept.remove(kept.size() - 1);
        }
    }

    Mistake asQuery() {
        return new Mistake(page, action, true, text, typed);
    }

    boolean isOn(String place) {
        return page.equals(Digests.sha256(place));
    }

    Optional<String> valueOf(String name) {
        return typed.stream()
                .filter(field -> field.name().equals(name))
                .map(Field::value)
                .findFirst();
    }

    @Override
    public String toString() {
        return "Mistake[" + action + "]";
    }
}

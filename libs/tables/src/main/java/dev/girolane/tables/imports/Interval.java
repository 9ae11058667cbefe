package dev.girolane.tables.imports;

import dev.girolane.model.json.Json;
import dev.girolane.model.schedule.RecurrenceView;
import dev.girolane.tables.Headings;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** How often a schedule bills, as a list says it: "monthly", "vierteljährlich" or "2 months". */
public record Interval(int every, RecurrenceView.Unit unit) {
    private static final Pattern COUNTED = Pattern.compile("(?:every|alle)?([1-9]\\d?)(\\p{L}+?)(?:s|en|e|n)?");
    private static final Map<String, Interval> NAMED = Words.keysStarting("every.")
            .flatMap(key -> {
                String[] parts = key.split("\\.");
                Interval interval =
                        new Interval(Integer.parseInt(parts[1]), Json.constant(RecurrenceView.Unit.class, parts[2]));
                return Words.of(key).stream().map(word -> Map.entry(word, interval));
            })
            .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));

    public static Interval of(String text) {
        String folded = Headings.fold(text);
        Interval named = NAMED.get(folded);
        if (named != null) {
            return named;
        }
        // Folding drops the marks of "1/2 year" and "1.5 months".
        Matcher counted = COUNTED.matcher(text.length() > 40 || text.matches(".*\\d\\D+\\d.*") ? "" : folded);
        Interval unit =
                counted.matches() ? NAMED.getOrDefault(counted.group(2), NAMED.get(counted.group(2) + "e")) : null;
        if (unit == null) {
            throw new IllegalArgumentException("must be an interval such as monthly, quarterly, yearly or 2 weeks");
        }
        return new Interval(Integer.parseInt(counted.group(1)) * unit.every(), unit.unit());
    }

    @Override
    public String toString() {
        return every + " " + Json.name(unit);
    }
}

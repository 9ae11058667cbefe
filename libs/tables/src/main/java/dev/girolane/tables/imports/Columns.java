package dev.girolane.tables.imports;

import static java.util.Objects.requireNonNull;

import dev.girolane.model.json.Json;
import dev.girolane.tables.Amounts;
import dev.girolane.tables.Headings;
import dev.girolane.tables.UnreadableFile;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** A header row, and which of its columns holds each field. */
public record Columns(List<String> headings, Map<Field, Integer> places) {
    static final int MOST = 200;

    private static final Pattern BRACKETS = Pattern.compile("\\([^()]*\\)|\\[[^\\[\\]]*]");
    private static final Pattern TRAILING_CURRENCY = Pattern.compile("(?: in)? (?:[A-Z]{3}|€|£)$");
    private static final Map<Field, List<String>> KNOWN = Stream.of(Field.values())
            .collect(Collectors.toUnmodifiableMap(Function.identity(), field -> Words.of(Json.name(field))));

    @Schema(name = "ImportColumn")
    public record Column(
            String heading,

            @Schema(description = "Null for a column that is not read.") @Nullable
            Field field) {}

    /** Reads a row as a header, if it says whose each row is and has all the columns that the sender has named. */
    static Optional<Columns> of(List<String> row, Set<Field> wanted, Map<Field, String> chosen) {
        Map<Field, Integer> places = new EnumMap<>(Field.class);
        for (Map.Entry<Field, String> choice : chosen.entrySet()) {
            if (!choice.getValue().equals("none")) {
                int place = placeOf(choice.getValue(), row);
                if (place < 0) {
                    return Optional.empty();
                }
                places.put(choice.getKey(), place);
            }
        }
        List<Set<String>> spellings =
                row.stream().limit(MOST).map(Columns::spellings).toList();
        for (Field field : EnumSet.copyOf(wanted)) {
            if (!chosen.containsKey(field)) {
                requireNonNull(KNOWN.get(field)).stream()
                        .flatMap(word -> IntStream.range(0, spellings.size())
                                .filter(place -> spellings.get(place).contains(word))
                                .boxed())
                        .filter(place -> !places.containsValue(place))
                        .findFirst()
                        .ifPresent(place -> places.put(field, place));
            }
        }
        if (wanted.contains(Field.INVOICE_NUMBER)
                && !chosen.containsKey(Field.AMOUNT)
                && new Columns(row, places).isOfMembers()) {
            places.remove(Field.AMOUNT);
        }
        return Collections.disjoint(places.keySet(), Field.NAMING)
                ? Optional.empty()
                : Optional.of(new Columns(row, places));
    }

    public boolean has(Field field) {
        return places.containsKey(field);
    }

    /** Whether a heading names that field, be it read or not. */
    public boolean mentions(Field field) {
        return headings.stream()
                .limit(MOST)
                .anyMatch(heading -> !Collections.disjoint(spellings(heading), requireNonNull(KNOWN.get(field))));
    }

    /** Whether it is a list of members, whose amounts are recurring fees and no open items. */
    public boolean isOfMembers() {
        return !has(Field.INVOICE_NUMBER)
                && !has(Field.DUE_DATE)
                && Stream.of(Field.INTERVAL, Field.START_DATE, Field.MANDATE_REFERENCE)
                        .anyMatch(this::mentions);
    }

    public List<Column> shown() {
        return IntStream.range(0, headings.size())
                .mapToObj(place -> new Column(
                        shortened(headings.get(place)),
                        places.keySet().stream()
                                .filter(field -> Objects.equals(places.get(field), place))
                                .findFirst()
                                .orElse(null)))
                .toList();
    }

    String heading(Field field) {
        return cell(headings, field);
    }

    String cell(List<String> row, Field field) {
        Integer place = places.get(field);
        return place == null || place >= row.size() ? "" : row.get(place);
    }

    private static int placeOf(String choice, List<String> row) {
        if (choice.matches("[1-9][0-9]{0,2}")) {
            return Integer.parseInt(choice) <= row.size() ? Integer.parseInt(choice) - 1 : -1;
        }
        return IntStream.range(0, row.size())
                .filter(place -> row.get(place).equalsIgnoreCase(choice))
                .findFirst()
                .orElse(-1);
    }

    /** As it stands, and without a note in brackets or a currency after it. */
    private static Set<String> spellings(String heading) {
        String whole = shortened(heading).replace("ß", "ss");
        String bare = TRAILING_CURRENCY
                .matcher(BRACKETS.matcher(whole).replaceAll("").strip())
                .replaceAll(end -> Amounts.currencyIn(end.group()).isPresent() ? "" : "$0");
        return Set.copyOf(List.of(Headings.fold(whole), Headings.fold(bare)));
    }

    static String shortened(String cell) {
        return UnreadableFile.printable(cell.substring(0, Math.min(cell.length(), 100)));
    }
}

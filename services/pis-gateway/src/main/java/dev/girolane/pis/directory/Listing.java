package dev.girolane.pis.directory;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.girolane.web.input.Query;
import dev.girolane.web.problem.Problem;
import io.vertx.core.MultiMap;
import java.net.URLEncoder;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * Pages, sorts and filters a collection as JSON:API, with OpenFinTech's parameters.
 *
 * @param fields what can be sorted and filtered by; each gives an item's values
 */
record Listing<T>(String type, Function<T, String> id, Map<String, Function<T, List<String>>> fields) {
    private static final Pattern FILTER = Pattern.compile("filter\\[(.*)]");
    private static final Pattern ACCENTS = Pattern.compile("\\p{M}+");

    @Schema(name = "DirectoryLink")
    public record Self(String self) {}

    @Schema(name = "DirectoryResource")
    public record Resource<A>(String type, String id, A attributes, Self links) {}

    @Schema(name = "DirectoryMeta")
    public record Meta(int total, int pages) {}

    @Schema(name = "DirectoryLinks")
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Links(
            String first, @Nullable String prev, @Nullable String next, String last) {}

    @Schema(name = "DirectoryPage")
    public record Many<A>(Meta meta, Links links, List<Resource<A>> data) {}

    @Schema(name = "DirectoryItem")
    public record One<A>(Resource<A> data) {}

    private record Keyed<T>(T item, List<String> keys) {}

    Many<T> page(List<T> all, MultiMap query) {
        int size = Query.integer("page[size]", query.get("page[size]"), 1, 1_000, 100);
        int number = Query.integer("page[number]", query.get("page[number]"), 1, 1_000_000, 1);
        List<T> found = sorted(filtered(all, query), requireNonNullElse(query.get("sort"), ""));
        int pages = (found.size() + size - 1) / size;
        String kept = query.entries().stream()
                .filter(parameter -> parameter.getKey().equals("sort")
                        || FILTER.matcher(parameter.getKey()).matches())
                .map(parameter -> "&" + parameter.getKey() + "=" + URLEncoder.encode(parameter.getValue(), UTF_8))
                .collect(Collectors.joining());
        IntFunction<String> link = page -> "/v1/" + type + "?page[number]=" + page + "&page[size]=" + size + kept;
        return new Many<>(
                new Meta(found.size(), pages),
                new Links(
                        link.apply(1),
                        number > 1 ? link.apply(number - 1) : null,
                        number < pages ? link.apply(number + 1) : null,
                        link.apply(Math.max(1, pages))),
                found.stream()
                        .skip((long) (number - 1) * size)
                        .limit(size)
                        .map(this::resource)
                        .toList());
    }

    One<T> one(List<T> all, String wanted) {
        return all.stream()
                .filter(item -> id.apply(item).equalsIgnoreCase(wanted))
                .findFirst()
                .map(item -> new One<>(resource(item)))
                .orElseThrow(() -> new Problem(404, "not_found", "The directory has none with that id."));
    }

    private Resource<T> resource(T item) {
        return new Resource<>(type, id.apply(item), item, new Self("/v1/" + type + "/" + id.apply(item)));
    }

    private List<T> filtered(List<T> all, MultiMap query) {
        Stream<T> left = all.stream();
        for (String parameter : query.names()) {
            Matcher filter = FILTER.matcher(parameter);
            if (filter.matches()) {
                left = left.filter(condition(parameter, filter.group(1), String.join(",", query.getAll(parameter))));
            }
        }
        return left.toList();
    }

    /** A search needs each of its words somewhere in the id or the name. Any other filter needs one of its values, whole. */
    private Predicate<T> condition(String parameter, String name, String given) {
        if (name.equals("search")) {
            List<String> words = List.of(folded(given).split("\\s+"));
            Function<T, List<String>> names = field(parameter, "name");
            return item -> words.stream()
                    .allMatch(folded(id.apply(item) + " " + names.apply(item).get(0))::contains);
        }
        Function<T, List<String>> field = field(parameter, name);
        Set<String> wanted = Stream.concat(Stream.of(given), Stream.of(given.split(",")))
                .map(Listing::folded)
                .collect(Collectors.toSet());
        return item -> field.apply(item).stream().map(Listing::folded).anyMatch(wanted::contains);
    }

    private List<T> sorted(List<T> items, String sort) {
        List<String> names = Stream.concat(
                        Stream.of(sort.split(",")).map(String::strip).filter(name -> !name.isEmpty()), Stream.of("id"))
                .distinct()
                .toList();
        List<Function<T, List<String>>> keys = names.stream()
                .map(name -> field("sort", name.replaceFirst("^-", "")))
                .toList();
        Comparator<Keyed<T>> order = IntStream.range(0, names.size())
                .mapToObj(i -> Comparator.<Keyed<T>, String>comparing(
                        keyed -> keyed.keys().get(i),
                        names.get(i).startsWith("-") ? Comparator.reverseOrder() : Comparator.naturalOrder()))
                .reduce(Comparator::thenComparing)
                .orElseThrow();
        return items.stream()
                .map(item -> new Keyed<>(
                        item,
                        keys.stream()
                                .map(key -> folded(
                                        key.apply(item).stream().findFirst().orElse("")))
                                .toList()))
                .sorted(order)
                .map(Keyed::item)
                .toList();
    }

    private Function<T, List<String>> field(String parameter, String name) {
        Function<T, List<String>> field = name.equals("id") ? item -> List.of(id.apply(item)) : fields.get(name);
        if (field == null) {
            throw Problem.invalid(
                    parameter, "must name one of id, " + String.join(", ", new TreeSet<>(fields.keySet())));
        }
        return field;
    }

    private static String folded(String text) {
        return ACCENTS.matcher(Normalizer.normalize(text.strip(), Normalizer.Form.NFKD))
                .replaceAll("")
                .toLowerCase(Locale.ROOT)
                .replace("ß", "ss")
                .replace('ø', 'o')
                .replace('ł', 'l');
    }
}

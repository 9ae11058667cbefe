package dev.girolane.ais.entry.rules;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Sorts sightings into views: sets in which no two are the same entry. A view is one listing, or several that cannot overlap, such as a
 * morning's and an afternoon's statement whose balances follow on.
 */
final class Views {
    private final List<Segment> segments;
    private final Map<Segment, List<Segment>> chains = new HashMap<>();

    /** Notifications of one format have the same id for an entry, so each repeat of an id goes into a further view. */
    private record Round(LocalDate day, String format, long number) {}

    Views(List<Segment> segments) {
        this.segments = segments;
    }

    /** The fullest view comes first, since it tells most about which entries are different. Those that add no money come last. */
    List<List<Sighting>> of(List<Sighting> sightings) {
        List<List<Sighting>> views = new ArrayList<>();
        Map<Listing, List<Sighting>> listed = new LinkedHashMap<>();
        Map<LocalDate, List<Sighting>> earlier = new TreeMap<>();
        Map<Round, List<Sighting>> notified = new LinkedHashMap<>();
        Map<Round, Long> repeats = new HashMap<>();
        for (Sighting sighting : sightings) {
            Listing listing = sighting.listing();
            if (listing.kind() == Listing.Kind.EARLIER) {
                add(earlier, listing.day(), sighting);
            } else if (listing.kind() == Listing.Kind.NOTIFICATION && sighting.isMoney()) {
                long repeat = repeats.merge(
                        new Round(
                                listing.day(),
                                listing.format(),
                                sighting.clues().bankId()),
                        1L,
                        Long::sum);
                add(notified, new Round(listing.day(), listing.format(), repeat), sighting);
            } else {
                add(listed, listing, sighting);
            }
        }
        while (listed.keySet().stream().anyMatch(listing -> listing.segment() != null)) {
            views.add(fullestChain(listed).stream()
                    .flatMap(listing -> Objects.requireNonNull(listed.remove(listing)).stream())
                    .toList());
        }
        Stream.of(listed, earlier, notified).forEach(more -> views.addAll(more.values()));
        views.sort(Comparator.comparing((List<Sighting> view) -> !view.get(0).isMoney())
                .thenComparingInt(view -> -view.size())
                .thenComparingLong(view -> view.get(0).id()));
        return views;
    }

    /** Whether the balances show that two listings on different days share no entry. */
    boolean followOn(Listing one, Listing other) {
        Segment first = one.segment();
        Segment second = other.segment();
        return first != null && second != null && (first.leadsTo(second, segments) || second.leadsTo(first, segments));
    }

    private List<Listing> fullestChain(Map<Listing, List<Sighting>> listed) {
        Map<Segment, List<Listing>> bySegment = listed.keySet().stream()
                .filter(listing -> listing.segment() != null)
                .collect(Collectors.groupingBy(listing -> Objects.requireNonNull(listing.segment())));
        return listed.keySet().stream()
                .filter(listing -> listing.segment() != null)
                .map(listing -> chainOf(listing, bySegment))
                .max(Comparator.comparingInt(chain -> chain.stream()
                        .mapToInt(listing ->
                                listed.getOrDefault(listing, List.of()).size())
                        .sum()))
                .orElseThrow();
    }

    private List<Listing> chainOf(Listing own, Map<Segment, List<Listing>> bySegment) {
        return chains
                .computeIfAbsent(Objects.requireNonNull(own.segment()), segment -> segment.chain(segments))
                .stream()
                .flatMap(segment -> segment.equals(own.segment())
                        ? Stream.of(own)
                        : bySegment.getOrDefault(segment, List.of()).stream()
                                .filter(other -> other.day().equals(own.day()))
                                .limit(1))
                .toList();
    }

    private static <K> void add(Map<K, List<Sighting>> views, K key, Sighting sighting) {
        views.computeIfAbsent(key, none -> new ArrayList<>()).add(sighting);
    }
}

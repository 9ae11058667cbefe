package dev.girolane.ais.entry.rules;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/**
 * Gives sightings a cluster each, going by the surest clue that they share, and last of all just by counting. It takes a time that is
 * linear in their number, since a day may have a hundred thousand entries of one amount.
 */
final class Pairing {
    /** A sighting is tried against this many of the free clusters that have the same clue and the same shape. */
    private static final int MOST_TRIES = 20;

    private static final List<ToLongFunction<Sighting>> CLUES = List.of(
            one -> one.clues().bankId(),
            one -> together(
                    one.clues().fingerprint(), one.clues().payer(), one.clues().particulars()),
            one -> together(one.clues().fingerprint(), one.clues().payer(), 0),
            one -> one.clues().isDetailed() ? one.clues().fingerprint() : 0,
            one -> one.clues().payer(),
            one -> one.clues().particulars(),
            one -> one.clues().fingerprint(),
            Sighting::sameAs,
            one -> 1);

    private final BiPredicate<Sighting, Cluster> fits;
    private final BiConsumer<Sighting, Cluster> join;
    private final Set<Cluster> free;

    /** Clusters of one shape have the same kinds of clue, so a sighting that fits none of the first few is unlikely to fit any. */
    private record Shape(int weight, int formats) {
        static Shape of(Cluster cluster) {
            return new Shape(
                    cluster.weight(),
                    cluster.members().stream()
                            .mapToInt(one -> one.listing().format().hashCode())
                            .distinct()
                            .sum());
        }
    }

    private Pairing(
            Collection<Cluster> clusters, BiPredicate<Sighting, Cluster> fits, BiConsumer<Sighting, Cluster> join) {
        this.free = new LinkedHashSet<>(clusters);
        this.fits = fits;
        this.join = join;
    }

    /** Joins each cluster to one sighting at most, and returns the sightings that found none, in their order. */
    static List<Sighting> pair(
            List<Sighting> seeking,
            Collection<Cluster> clusters,
            BiPredicate<Sighting, Cluster> fits,
            BiConsumer<Sighting, Cluster> join) {
        Pairing pairing = new Pairing(clusters, fits, join);
        // Those that fit fewest choose first.
        List<Sighting> left = seeking.stream()
                .sorted(Comparator.comparingInt(one -> -one.clues().weight()))
                .toList();
        for (ToLongFunction<Sighting> clue : CLUES) {
            if (left.isEmpty() || pairing.free.isEmpty()) {
                break;
            }
            left = pairing.by(clue, left);
        }
        return left.stream().sorted(Comparator.comparingLong(Sighting::id)).toList();
    }

    private List<Sighting> by(ToLongFunction<Sighting> clue, List<Sighting> seeking) {
        Set<Long> wanted = seeking.stream()
                .map(clue::applyAsLong)
                .filter(value -> value != 0)
                .collect(Collectors.toSet());
        Map<Shape, Map<Long, Deque<Cluster>>> index =
                new TreeMap<>(Comparator.comparingInt(Shape::weight).reversed().thenComparingInt(Shape::formats));
        for (Cluster cluster : free) {
            cluster.members().stream()
                    .map(clue::applyAsLong)
                    .distinct()
                    .filter(wanted::contains)
                    .forEach(value -> index.computeIfAbsent(Shape.of(cluster), shape -> new HashMap<>())
                            .computeIfAbsent(value, none -> new ArrayDeque<>(1))
                            .add(cluster));
        }
        List<Sighting> left = new ArrayList<>();
        for (Sighting sighting : seeking) {
            long value = clue.applyAsLong(sighting);
            if (index.values().stream()
                    .map(ofShape -> ofShape.get(value))
                    .noneMatch(alike -> alike != null && take(sighting, alike))) {
                left.add(sighting);
            }
        }
        return left;
    }

    private boolean take(Sighting sighting, Deque<Cluster> alike) {
        int tries = 0;
        for (Iterator<Cluster> each = alike.iterator(); each.hasNext() && tries < MOST_TRIES; ) {
            Cluster cluster = each.next();
            if (!free.contains(cluster)) {
                each.remove();
            } else if (fits.test(sighting, cluster)) {
                free.remove(cluster);
                join.accept(sighting, cluster);
                return true;
            } else {
                tries++;
            }
        }
        return false;
    }

    private static long together(long fingerprint, int payer, int particulars) {
        return fingerprint + ((long) payer << 20) + particulars;
    }
}

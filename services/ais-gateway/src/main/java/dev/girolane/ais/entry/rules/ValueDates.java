package dev.girolane.ais.entry.rules;

import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Recognises an entry in a table that gives only its value date and no id, by its reference. */
final class ValueDates {
    /** A payer may have sent one reference many times. */
    private static final int MOST_TRIES = 20;

    private record Key(LocalDate day, long reference) {}

    private ValueDates() {}

    /** Joins each entry that only tables show to one that another source has with that value date. Returns the clusters that remain. */
    static List<Cluster> join(List<Cluster> clusters) {
        Map<Key, Deque<Cluster>> valued = new HashMap<>();
        for (Cluster cluster : clusters) {
            cluster.members().stream()
                    .filter(one -> one.valueDay() != null)
                    .findFirst()
                    .map(one -> new Key(
                            Objects.requireNonNull(one.valueDay()), one.clues().fingerprint()))
                    .ifPresent(key -> valued.computeIfAbsent(key, none -> new ArrayDeque<>(1))
                            .add(cluster));
        }
        List<Cluster> remaining = new ArrayList<>();
        for (Cluster cluster : clusters) {
            if (!joinInto(valued, cluster)) {
                remaining.add(cluster);
            }
        }
        return remaining;
    }

    private static boolean joinInto(Map<Key, Deque<Cluster>> valued, Cluster cluster) {
        if (valued.isEmpty() || cluster.any(one -> one.listing().isByBookingDate())) {
            return false;
        }
        Deque<Cluster> alike = cluster.fullest(one -> one.clues().detail() == Detail.ONE_REFERENCE)
                .map(one -> valued.get(new Key(one.day(), one.clues().fingerprint())))
                .orElseGet(ArrayDeque::new);
        Optional<Cluster> same = alike.stream()
                .limit(MOST_TRIES)
                .filter(other -> cluster.members().stream().allMatch(other::admits))
                .findFirst();
        same.ifPresent(other -> {
            alike.remove(other);
            cluster.members().forEach(other::add);
        });
        return same.isPresent();
    }
}

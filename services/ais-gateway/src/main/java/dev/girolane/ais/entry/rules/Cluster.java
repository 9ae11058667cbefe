package dev.girolane.ais.entry.rules;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** The sightings of one entry. */
final class Cluster {
    private final List<Sighting> members = new ArrayList<>(2);

    Cluster(Sighting first) {
        members.add(first);
    }

    List<Sighting> members() {
        return members;
    }

    void add(Sighting sighting) {
        members.add(sighting);
    }

    boolean any(Predicate<Sighting> test) {
        for (Sighting member : members) {
            if (test.test(member)) {
                return true;
            }
        }
        return false;
    }

    /** The member that says most among those that pass, or the oldest of several. */
    Optional<Sighting> fullest(Predicate<Sighting> test) {
        return members.stream()
                .filter(test)
                .max(Comparator.comparingInt((Sighting one) -> one.clues().weight() / 2)
                        .thenComparing(Sighting::id, Comparator.reverseOrder()));
    }

    int weight() {
        return members.stream().mapToInt(one -> one.clues().weight()).reduce(0, (one, other) -> one | other);
    }
}

package dev.girolane.ais.entry.rules;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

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

    boolean spansDays() {
        return any(one -> !one.day().equals(members.get(0).day()));
    }

    /** The days under which a source that has no id for it may be expected to show it. */
    Stream<LocalDate> days() {
        boolean known = any(one -> one.listing().isByBookingDate());
        return members.stream()
                .filter(one -> !known || one.listing().isByBookingDate())
                .map(Sighting::day)
                .distinct();
    }

    /** One format does not show an entry under two dates, unless its id says so. */
    boolean admits(Sighting sighting) {
        return !any(other -> other.contradicts(sighting)
                || (!other.day().equals(sighting.day()) && other.listing().isWordedLike(sighting.listing())));
    }

    int weight() {
        return members.stream().mapToInt(one -> one.clues().weight()).reduce(0, (one, other) -> one | other);
    }
}

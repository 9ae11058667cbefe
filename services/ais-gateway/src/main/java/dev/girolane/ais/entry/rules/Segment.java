package dev.girolane.ais.entry.rules;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A statement whose balances add up, with the days on which it has entries. */
public record Segment(long id, long opening, long closing, LocalDate firstDay, LocalDate lastDay, long entries) {
    /** Returns the stored statements whose balances lead up to this one on its first day. */
    public List<Segment> before(List<Segment> stored) {
        return walk(stored, opening, Segment::closing, Segment::opening, other -> other.lastDay.equals(firstDay));
    }

    /** Returns the stored statements whose balances follow from this one on its last day. */
    public List<Segment> after(List<Segment> stored) {
        List<Segment> before = before(stored);
        return walk(
                stored,
                closing,
                Segment::opening,
                Segment::closing,
                other -> other.firstDay.equals(lastDay) && !before.contains(other));
    }

    /** Returns this statement with those before and after it, or alone if they pass a balance twice and so may repeat some hours. */
    List<Segment> chain(List<Segment> stored) {
        List<Segment> chain = Stream.of(before(stored), List.of(this), after(stored))
                .flatMap(List::stream)
                .toList();
        long balances = chain.stream()
                .flatMap(one -> Stream.of(one.opening, one.closing))
                .distinct()
                .count();
        return balances > chain.size() ? chain : List.of(this);
    }

    /** Whether the balances lead from this statement to a later one, so that the two share no entry. */
    boolean leadsTo(Segment later, List<Segment> stored) {
        Set<Long> reached = new HashSet<>(Set.of(closing));
        List<Segment> between = stored.stream()
                .filter(one ->
                        !one.firstDay.isBefore(lastDay) && !one.lastDay.isAfter(later.firstDay) && !one.isSameAs(later))
                .toList();
        for (boolean grew = true; grew; ) {
            grew = reached.addAll(between.stream()
                    .filter(one -> reached.contains(one.opening))
                    .map(Segment::closing)
                    .toList());
        }
        return !lastDay.isAfter(later.firstDay) && opening != later.opening && reached.contains(later.opening);
    }

    boolean isSameAs(Segment other) {
        return equals(new Segment(id, other.opening, other.closing, other.firstDay, other.lastDay, other.entries));
    }

    /**
     * Follows balances from statement to statement. A chain that returns to a balance may cover the same hours twice, so it is dropped. That can
     * leave an entry out, which the closing balance then shows, but it never books one twice.
     */
    private List<Segment> walk(
            List<Segment> stored,
            long start,
            Function<Segment, Long> near,
            Function<Segment, Long> far,
            Predicate<Segment> touches) {
        List<Segment> chain = new ArrayList<>();
        Set<Long> passed = new HashSet<>();
        for (long balance = start; opening != closing && passed.add(balance); ) {
            long at = balance;
            Optional<Segment> next = stored.stream()
                    .filter(other -> near.apply(other) == at
                            && other.opening != other.closing
                            && !isSameAs(other)
                            && touches.test(other))
                    .max(Comparator.comparing(Segment::entries));
            if (next.isEmpty()) {
                return chain;
            }
            chain.add(next.get());
            balance = far.apply(next.get());
        }
        return List.of();
    }
}

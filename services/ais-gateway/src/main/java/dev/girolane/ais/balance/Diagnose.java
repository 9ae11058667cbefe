package dev.girolane.ais.balance;

import dev.girolane.model.feed.NewFeed;
import dev.girolane.model.statement.Diagnosis;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the first day on which the books and the bank part, and tries what would mend that. A <em>gap</em> is a balance less the books.
 * A wrong opening balance leaves the same gap on every day. A wrong file or a missing statement opens one on some day.
 */
final class Diagnose {
    private final NewFeed account;
    private final NavigableMap<LocalDate, Long> totals;
    private final List<Checkpoint> checkpoints;

    /** For each day, the gap of each of its balances, the most trusted first. */
    private final NavigableMap<LocalDate, List<Long>> gaps;

    private final @Nullable LocalDate lastAgreed;
    private final LocalDate firstDay;

    private Diagnose(NewFeed account, NavigableMap<LocalDate, Long> totals, List<Checkpoint> checkpoints) {
        this.account = account;
        this.totals = totals;
        this.checkpoints = checkpoints;
        this.gaps = gapsWithout(null);
        this.lastAgreed = gaps.headMap(gaps.lastKey(), false).descendingMap().entrySet().stream()
                .filter(day -> day.getValue().contains(0L))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(null);
        this.firstDay = lastAgreed == null ? gaps.firstKey() : Objects.requireNonNull(gaps.higherKey(lastAgreed));
    }

    /**
     * @param difference at the balance that the books are held against now
     * @param totals of each day's entries
     * @param suspects the latest import first
     */
    static Diagnosis of(
            NewFeed account,
            @Nullable Long difference,
            NavigableMap<LocalDate, Long> totals,
            List<Checkpoint> checkpoints,
            List<Suspect> suspects) {
        if (difference == null || difference == 0 || checkpoints.isEmpty()) {
            return Diagnosis.without(difference);
        }
        Diagnose search = new Diagnose(account, totals, checkpoints);
        long first = search.gaps.getOrDefault(search.firstDay, List.of()).stream()
                .filter(gap -> gap != 0)
                .findFirst()
                .orElse(difference);
        return new Diagnosis(
                difference,
                search.shownFirstDay(),
                first,
                search.lastAgreed,
                search.remedies(suspects, first),
                List.of());
    }

    private List<Diagnosis.Remedy> remedies(List<Suspect> all, long firstGap) {
        List<Suspect> suspects =
                all.stream().sorted(Comparator.comparing(Suspect::trusted)).toList();
        List<Diagnosis.Remedy> remedies = new ArrayList<>();
        List<Suspect> proven = suspects.stream().filter(this::isContradicted).toList();
        if (!proven.isEmpty()) {
            withdraw(proven.stream().sorted(Comparator.comparing(one -> !closes(one))), remedies);
            if (lastAgreed == null && proven.stream().noneMatch(this::closes)) {
                correctOpening(
                        gapsWithout(proven.get(0)).firstEntry().getValue().get(0), false, remedies);
            }
        } else if (lastAgreed == null) {
            withdraw(suspects.stream().filter(one -> isDoubtful(one) && !hasBalances(one)), remedies);
            // One balance cannot tell a low opening balance from missing credits, and an import is the safer try.
            if (gaps.size() == 1 && firstGap > 0 && !firstDay.isBefore(account.firstDay())) {
                importMissing(remedies);
                correctOpening(firstGap, false, remedies);
            } else {
                correctOpening(firstGap, remedies.isEmpty() && steadyGap(gaps).isPresent(), remedies);
                importMissing(remedies);
            }
            withdraw(
                    suspects.stream().filter(one -> isDoubtful(one) && hasBalances(one) && !isConfirmed(one)),
                    remedies);
        } else if (firstGap < 0 || suspects.stream().anyMatch(one -> isDoubtful(one) && !hasBalances(one))) {
            withdraw(suspects.stream().filter(this::isDoubtful), remedies);
            importMissing(remedies);
        } else {
            importMissing(remedies);
            withdraw(suspects.stream().filter(this::isDoubtful), remedies);
        }
        checkpoints.stream()
                .filter(one -> one.kind() == Checkpoint.Kind.TYPED && one.day().equals(firstDay))
                .forEach(typed -> remedies.add(
                        Diagnosis.Remedy.forDays(Diagnosis.Action.CHECK_TYPED_BALANCE, firstDay, firstDay)));
        return remedies;
    }

    /** Whether other sources' balances, from its own days or later, fall into line once it is left out. */
    private boolean isContradicted(Suspect suspect) {
        NavigableMap<LocalDate, List<Long>> rest = sinceLastAgreed(gapsWithout(suspect));
        Optional<LocalDate> start = Stream.concat(suspect.alone().keySet().stream(), daysOfBalances(suspect))
                .min(Comparator.naturalOrder());
        boolean steadyAsItIs = lastAgreed == null && steadyGap(gaps).isPresent();
        if (start.isEmpty()
                || rest.ceilingKey(start.get()) == null
                || (steadyAsItIs && (suspect.trusted() || hasBalances(suspect)))) {
            return false;
        }
        return steadyGap(rest)
                .filter(gap ->
                        gap == 0 || (lastAgreed == null && !steadyAsItIs && !suspect.trusted() && rest.size() > 1))
                .isPresent();
    }

    /** Whether nothing vouches for it, and it has a part in the days on which the gap opens. */
    private boolean isDoubtful(Suspect suspect) {
        return !suspect.trusted()
                && Stream.concat(
                                suspect.alone().keySet().stream(),
                                daysOfBalances(suspect).filter(firstDay::equals))
                        .anyMatch(day -> !day.isAfter(firstDay) && (lastAgreed == null || day.isAfter(lastAgreed)));
    }

    /** Whether its balances are in line with another source's. */
    private boolean isConfirmed(Suspect suspect) {
        return steadyGap(gaps).isPresent() && !gapsWithout(suspect).isEmpty();
    }

    private boolean closes(Suspect suspect) {
        return sinceLastAgreed(gapsWithout(suspect)).values().stream().allMatch(day -> day.contains(0L));
    }

    private boolean hasBalances(Suspect suspect) {
        return daysOfBalances(suspect).findAny().isPresent();
    }

    private Stream<LocalDate> daysOfBalances(Suspect suspect) {
        return checkpoints.stream()
                .filter(one -> suspect.id().equals(one.statement()))
                .map(Checkpoint::day);
    }

    private void withdraw(Stream<Suspect> suspects, List<Diagnosis.Remedy> remedies) {
        suspects.limit(3)
                .forEach(one -> remedies.add(
                        Diagnosis.Remedy.withdraw(one.id(), one.fileName(), isContradicted(one) && closes(one))));
    }

    private void correctOpening(long gap, boolean sure, List<Diagnosis.Remedy> remedies) {
        remedies.add(Diagnosis.Remedy.correctOpening(account.openingBalance() + gap, sure));
    }

    private void importMissing(List<Diagnosis.Remedy> remedies) {
        if (!firstDay.isBefore(account.firstDay())) {
            LocalDate from = lastAgreed == null ? account.firstDay() : lastAgreed.plusDays(1);
            remedies.add(Diagnosis.Remedy.forDays(Diagnosis.Action.IMPORT_STATEMENTS, from, firstDay));
        }
    }

    private LocalDate shownFirstDay() {
        return Collections.max(List.of(firstDay, account.firstDay()));
    }

    private NavigableMap<LocalDate, List<Long>> sinceLastAgreed(NavigableMap<LocalDate, List<Long>> all) {
        return lastAgreed == null ? all : all.tailMap(lastAgreed, false);
    }

    /** The gap that every day has, if there is one. */
    private static Optional<Long> steadyGap(NavigableMap<LocalDate, List<Long>> gaps) {
        return gaps.values().stream()
                .limit(1)
                .flatMap(List::stream)
                .filter(gap -> gaps.values().stream().allMatch(day -> day.contains(gap)))
                .min(Comparator.comparing(gap -> gap != 0));
    }

    private NavigableMap<LocalDate, List<Long>> gapsWithout(@Nullable Suspect left) {
        NavigableMap<LocalDate, Long> books = new TreeMap<>(Map.of(LocalDate.MIN, account.openingBalance()));
        totals.forEach((day, sum) -> books.put(
                day,
                books.lastEntry().getValue()
                        + sum
                        - (left == null ? 0 : left.alone().getOrDefault(day, 0L))));
        NavigableMap<LocalDate, List<Long>> found = new TreeMap<>();
        checkpoints.stream()
                .filter(one -> left == null || !left.id().equals(one.statement()))
                .sorted(Comparator.comparing(Checkpoint::kind).reversed())
                .forEach(one -> {
                    long gap = one.amount()
                            - Objects.requireNonNull(books.floorEntry(one.day()))
                                    .getValue();
                    found.computeIfAbsent(one.day(), none -> new ArrayList<>()).addAll(List.of(gap, gap + one.later()));
                });
        return found;
    }
}

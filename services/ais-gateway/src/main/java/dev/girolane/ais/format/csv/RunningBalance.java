package dev.girolane.ais.format.csv;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The rows of one account and currency, held against the balances that they show. The rows may be in either order, and so may each day's. */
final class RunningBalance {
    /** The rows are held in memory, in about 50 bytes each. */
    static final int MOST_ROWS = 500_000;

    /** Stands for the balance of a row that shows none. No amount is this large. */
    static final long NO_BALANCE = Long.MIN_VALUE;

    /**
     * @param day since 1970
     * @param mark the hash of what the row has in a column that may hold its direction
     */
    record Step(int line, int day, long amount, long fee, long balance, int mark) {}

    record Ends(long opening, LocalDate firstDay, long closing, LocalDate lastDay) {}

    private final List<Step> steps;
    private final List<List<Step>> orders;

    RunningBalance(List<Step> steps) {
        this.steps = steps;
        List<Step> reversed = new ArrayList<>(steps);
        Collections.reverse(reversed);
        this.orders = Stream.of(byDay(steps), byDay(reversed), steps, reversed)
                .distinct()
                .toList();
    }

    /** Whether there are two balances, so that what lies between them can be checked. */
    boolean canCheck() {
        return steps.stream().filter(step -> step.balance() != NO_BALANCE).count() > 1;
    }

    boolean fits(ToLongFunction<Step> change) {
        return orders.stream().anyMatch(order -> firstMisfit(order, change).isEmpty());
    }

    boolean fitsByDate(ToLongFunction<Step> change) {
        return orders.stream()
                .anyMatch(order -> isByDay(order) && firstMisfit(order, change).isEmpty());
    }

    /** Returns the line at which the balance stops following, in the order in which it follows longest. */
    int misfitLine(ToLongFunction<Step> change) {
        return orders.stream()
                .flatMap(order -> firstMisfit(order, change).stream()
                        .map(at -> Map.entry(at, order.get(at).line())))
                .max(Map.Entry.comparingByKey())
                .map(Map.Entry::getValue)
                .orElse(0);
    }

    /** Returns the first and the last balance, if every order that fits gives the same, and the bank itself wrote the last. */
    Optional<Ends> ends(ToLongFunction<Step> change) {
        List<Ends> found = likeliest(order -> firstMisfit(order, change).isEmpty()).stream()
                .filter(order -> !order.isEmpty() && order.get(order.size() - 1).balance() != NO_BALANCE)
                .map(order -> {
                    long closing = order.get(order.size() - 1).balance();
                    return new Ends(
                            closing - order.stream().mapToLong(change).reduce(0, Math::addExact),
                            LocalDate.ofEpochDay(orders.get(0).get(0).day()),
                            closing,
                            LocalDate.ofEpochDay(
                                    orders.get(0).get(order.size() - 1).day()));
                })
                .distinct()
                .toList();
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }

    /**
     * Returns the lines of the debits among amounts with no sign, if the balances leave one way to read them. The oldest row has no
     * balance before it, and goes the way of the rows with its mark.
     *
     * @param opposites whether there are two marks, of which one is a debit and one a credit
     */
    Optional<BitSet> debits(boolean marked, boolean opposites) {
        List<Optional<BitSet>> found = likeliest(RunningBalance::movesByAmounts).stream()
                .map(order -> debitsIn(order, marked, opposites))
                .distinct()
                .toList();
        return found.size() == 1 ? found.get(0) : Optional.empty();
    }

    private List<List<Step>> likeliest(Predicate<List<Step>> fits) {
        List<List<Step>> fitting = orders.stream().filter(fits).toList();
        List<List<Step>> byDay =
                fitting.stream().filter(RunningBalance::isByDay).toList();
        return byDay.isEmpty() ? fitting : byDay;
    }

    private static boolean movesByAmounts(List<Step> order) {
        return order.stream().allMatch(step -> step.balance() != NO_BALANCE)
                && IntStream.range(1, order.size())
                        .allMatch(at -> Math.abs(order.get(at).balance()
                                        - order.get(at - 1).balance())
                                == order.get(at).amount());
    }

    private static Optional<BitSet> debitsIn(List<Step> order, boolean marked, boolean opposites) {
        BitSet debits = new BitSet();
        Set<Boolean> ofSameMark = new HashSet<>();
        Set<Boolean> ofOtherMarks = new HashSet<>();
        Step oldest = order.get(0);
        for (int at = 1; at < order.size(); at++) {
            Step step = order.get(at);
            boolean debit = step.balance() < order.get(at - 1).balance();
            debits.set(step.line(), debit);
            if (step.amount() != 0) {
                (step.mark() == oldest.mark() ? ofSameMark : ofOtherMarks).add(debit);
            }
        }
        if (oldest.amount() == 0) {
            return Optional.of(debits);
        }
        if (marked && ofSameMark.size() == 1) {
            debits.set(oldest.line(), ofSameMark.contains(true));
        } else if (opposites && ofSameMark.isEmpty() && ofOtherMarks.size() == 1) {
            debits.set(oldest.line(), ofOtherMarks.contains(false));
        } else {
            return Optional.empty();
        }
        return Optional.of(debits);
    }

    private static Optional<Integer> firstMisfit(List<Step> order, ToLongFunction<Step> change) {
        long expected = NO_BALANCE;
        for (int at = 0; at < order.size(); at++) {
            Step step = order.get(at);
            if (expected == NO_BALANCE) {
                expected = step.balance();
                continue;
            }
            expected = Math.addExact(expected, change.applyAsLong(step));
            if (step.balance() != NO_BALANCE && step.balance() != expected) {
                return Optional.of(at);
            }
        }
        return Optional.empty();
    }

    private static List<Step> byDay(List<Step> order) {
        return order.stream().sorted(Comparator.comparingInt(Step::day)).toList();
    }

    private static boolean isByDay(List<Step> order) {
        return IntStream.range(1, order.size())
                .allMatch(at -> order.get(at - 1).day() <= order.get(at).day());
    }
}

package dev.girolane.collections.core.credit;

import dev.girolane.model.outbound.Destination;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells a payment's payers apart. */
public final class Payers {
    private Payers() {}

    /** Each payer's allocations, with whoever paid most first. Of two who paid alike, it is the one who paid sooner. */
    public static List<List<Allocation>> byAmount(List<Allocation> allocations) {
        return allocations.stream()
                .collect(Collectors.groupingBy(one -> one.credit().payerKey(), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .sorted(Comparator.comparingLong((List<Allocation> own) -> -own.stream()
                        .mapToLong(one -> one.amount().minorUnits())
                        .sum()))
                .toList();
    }

    /**
     * A credit of whoever paid most of what is left. With nothing left it is whoever paid most, and a payer whose money the bank
     * took back comes last.
     *
     * @param allocations of one payment
     */
    public static Optional<Credit> main(List<Allocation> allocations) {
        return Stream.<Predicate<Use>>of(use -> use == Use.PAYMENT, use -> use != Use.REVERSED, use -> true)
                .flatMap(counts -> first(allocations.stream()
                                .filter(one -> counts.test(one.use()))
                                .toList())
                        .stream())
                .findFirst();
    }

    /** A credit of whoever has most in these. */
    public static Optional<Credit> first(List<Allocation> allocations) {
        return byAmount(allocations).stream().findFirst().map(own -> own.get(0).credit());
    }

    /** In the order in which a refund to that account uses them: its own money, money that names no account, and then others'. */
    public static List<Allocation> forRefundTo(@Nullable Destination destination, List<Allocation> allocations) {
        return byAmount(allocations).stream()
                .flatMap(List::stream)
                .sorted(Comparator.comparingInt(one -> rank(destination, one.credit())))
                .toList();
    }

    private static int rank(@Nullable Destination destination, Credit credit) {
        if (destination == null || credit.cameFrom(destination.iban())) {
            return 0;
        }
        return credit.isAnonymous() ? 1 : 2;
    }
}

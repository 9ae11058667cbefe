package dev.girolane.collections.core.customer;

import dev.girolane.model.id.PaymentId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/** Shares a customer's money among its payments: those that it names, then one of just that amount, and then the oldest. */
public final class Spread {
    private Spread() {}

    /** @param tolerance a payment that is larger by no more than this counts as one of that amount */
    public static List<Match.Part> over(
            List<Item> named, List<Item> open, long amount, long tolerance, ToLongFunction<Item> wanted) {
        List<Match.Part> parts = new ArrayList<>();
        long rest = fill(parts, named, amount, wanted);
        Set<PaymentId> paid = named.stream().map(Item::id).collect(Collectors.toSet());
        List<Item> others = open.stream()
                .filter(item -> !paid.contains(item.id()))
                .sorted(Item.OLDEST_FIRST)
                .toList();
        List<Item> fitting = others.stream()
                .filter(item -> fits(wanted.applyAsLong(item), rest, tolerance))
                .sorted(Comparator.comparingLong(wanted))
                .toList();
        fill(parts, fitting.isEmpty() ? others : fitting, rest, wanted);
        return parts;
    }

    static boolean fits(long wanted, long amount, long tolerance) {
        return wanted >= amount && wanted - amount <= tolerance;
    }

    /** Answers what is left. */
    private static long fill(List<Match.Part> parts, List<Item> items, long amount, ToLongFunction<Item> wanted) {
        long left = amount;
        for (Item item : items) {
            long part = Math.min(left, wanted.applyAsLong(item));
            if (part > 0) {
                parts.add(new Match.Part(item.id(), part));
                left -= part;
            }
        }
        return left;
    }
}

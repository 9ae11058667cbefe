package dev.girolane.orders.rules;

import dev.girolane.model.order.Bill;
import dev.girolane.model.order.CatalogueId;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Rounds once for all the lines that share a percentage, a half upwards, and hands the odd cents to the lines that were cut
 * most. So the tax is what an accountant gets from the sum, and the lines still add up to it.
 */
public final class Pricing {
    private static final BigDecimal HUNDRED = BigDecimal.valueOf(100);

    /** @param unitAmount without tax */
    public record Item(
            CatalogueId product,
            String name,
            int quantity,
            long unitAmount,
            BigDecimal discountPercent,
            BigDecimal taxPercent) {}

    private Pricing() {}

    public static Bill bill(Currency currency, List<Item> items) {
        long[] gross = items.stream()
                .mapToLong(item -> Math.multiplyExact(item.unitAmount(), item.quantity()))
                .toArray();
        long[] net = shares(gross, index -> HUNDRED.subtract(items.get(index).discountPercent()));
        long[] tax = shares(net, index -> items.get(index).taxPercent());
        List<Bill.Line> lines = new ArrayList<>();
        for (int i = 0; i < items.size(); i++) {
            Item item = items.get(i);
            lines.add(new Bill.Line(
                    item.product(),
                    item.name(),
                    item.quantity(),
                    item.unitAmount(),
                    gross[i],
                    gross[i] - net[i],
                    item.taxPercent(),
                    tax[i],
                    Math.addExact(net[i], tax[i])));
        }
        return new Bill(
                currency, lines, sum(gross), sum(gross) - sum(net), sum(tax), Math.addExact(sum(net), sum(tax)));
    }

    public static long percentOf(long amount, BigDecimal percent) {
        return exactly(amount, percent).setScale(0, RoundingMode.HALF_UP).longValueExact();
    }

    private static long[] shares(long[] amounts, IntFunction<BigDecimal> percentAt) {
        Map<BigDecimal, List<Integer>> byPercent = IntStream.range(0, amounts.length)
                .boxed()
                .collect(Collectors.groupingBy(index -> percentAt.apply(index).stripTrailingZeros()));
        long[] shares = new long[amounts.length];
        byPercent.forEach((percent, indexes) -> {
            long left = percentOf(
                    sum(indexes.stream().mapToLong(index -> amounts[index]).toArray()), percent);
            for (int index : indexes) {
                shares[index] = exactly(amounts[index], percent)
                        .setScale(0, RoundingMode.DOWN)
                        .longValueExact();
                left -= shares[index];
            }
            Comparator<Integer> byCut = Comparator.comparing(
                    index -> exactly(amounts[index], percent).remainder(BigDecimal.ONE));
            indexes.stream().sorted(byCut.reversed()).limit(left).forEach(index -> shares[index]++);
        });
        return shares;
    }

    private static BigDecimal exactly(long amount, BigDecimal percent) {
        // Without its zeros, because 0e-999999999 is a valid percentage whose scale would take minutes to round.
        return BigDecimal.valueOf(amount).multiply(percent.stripTrailingZeros()).movePointLeft(2);
    }

    private static long sum(long[] amounts) {
        return Arrays.stream(amounts).reduce(0, Math::addExact);
    }
}

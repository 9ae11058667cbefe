package dev.girolane.portal.order;

import java.util.Currency;
import java.util.List;
import java.util.stream.Collectors;

/** What an order costs. */
public record Bill(Currency currency, List<Line> lines, long subtotal, long discount, long tax, long total) {
    public record Line(String name, int quantity, long unitAmount, long discount, long tax, long total) {}

    public String summary() {
        return lines.stream()
                .map(line -> Math.abs(line.quantity()) + " × " + line.name())
                .collect(Collectors.joining(", "));
    }
}

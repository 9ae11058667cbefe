package dev.girolane.collections.core.credit;

import dev.girolane.money.Money;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Currency;
import java.util.List;

/** How much of which credit is where. */
public record Allocation(Credit credit, Place place, Money amount) {
    public Use use() {
        return place.use();
    }

    public Allocation part(Money less) {
        return new Allocation(credit, place, less);
    }

    public static Money sum(Collection<Allocation> allocations, Currency currency) {
        return allocations.stream().map(Allocation::amount).reduce(Money.zero(currency), Money::plus);
    }

    /** Takes from the allocations, in their order, until the amount is made up. */
    public static List<Allocation> upTo(Money amount, List<Allocation> allocations) {
        List<Allocation> taken = new ArrayList<>();
        Money left = amount;
        for (Allocation allocation : allocations) {
            Money part = allocation.amount().min(left);
            if (part.isPositive()) {
                taken.add(allocation.part(part));
                left = left.minus(part);
            }
        }
        return taken;
    }
}

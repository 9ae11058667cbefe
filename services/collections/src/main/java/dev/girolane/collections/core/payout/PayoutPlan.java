package dev.girolane.collections.core.payout;

import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.money.Money;
import dev.girolane.web.problem.Problem;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A payout is one transfer from one collection account, and it leaves from an account that its money came into. */
public final class PayoutPlan {
    private PayoutPlan() {}

    /**
     * @param own how much of the merchant's balance came in there
     * @param free what the account has at the bank, less what is already on its way out
     */
    public record Holding(CollectionAccountId account, Money own, Money free) {
        Money usable() {
            return own.min(free).atLeastZero();
        }
    }

    public record Part(CollectionAccountId account, Money amount) {}

    /**
     * The payouts to make, the largest first. There are several only if no amount is asked for.
     *
     * @param payable the available balance, less the reserve and what waiting refunds need
     * @param holdings one for each collection account in the currency
     */
    public static List<Part> of(@Nullable Long asked, Money payable, List<Holding> holdings) {
        if (!payable.isPositive() || (asked != null && asked > payable.minorUnits())) {
            throw Problem.tooLarge(
                            "amount",
                            (asked == null
                                            ? "would be 0, since nothing"
                                            : "must not be more than the " + Math.max(0, payable.minorUnits())
                                                    + " that")
                                    + " can be paid out: the available balance, less any reserve and waiting refunds",
                            Math.max(0, payable.minorUnits()))
                    .withCode("insufficient_funds");
        }
        Money amount = new Money(
                asked == null ? Math.min(payable.minorUnits(), Money.MAX_PAYMENT_MINOR_UNITS) : asked,
                payable.currency());
        List<Part> parts = split(amount, holdings);
        if (asked != null && parts.size() > 1) {
            throw Problem.tooLarge(
                            "amount",
                            "must not be more than " + parts.get(0).amount().minorUnits()
                                    + ", because the rest is in another of the operator's bank accounts."
                                    + " Ask for it separately, or leave the amount out",
                            parts.get(0).amount().minorUnits())
                    .withCode("funds_in_several_accounts");
        }
        return parts;
    }

    private static List<Part> split(Money amount, List<Holding> holdings) {
        Map<CollectionAccountId, Money> taken = new LinkedHashMap<>();
        Money left = amount;
        for (Holding holding : largestFirst(holdings, Holding::usable)) {
            Money part = left.min(holding.usable());
            taken.put(holding.account(), part);
            left = left.minus(part);
        }
        // The operator has moved the rest between its accounts, so it is most likely where most is left.
        Holding richest =
                largestFirst(holdings, one -> one.free().minus(one.usable())).get(0);
        taken.merge(richest.account(), left, Money::plus);
        return largestFirst(
                taken.entrySet().stream()
                        .filter(part -> part.getValue().isPositive())
                        .map(part -> new Part(part.getKey(), part.getValue()))
                        .toList(),
                Part::amount);
    }

    private static <T> List<T> largestFirst(List<T> items, Function<T, Money> size) {
        return items.stream()
                .sorted(Comparator.comparingLong(item -> -size.apply(item).minorUnits()))
                .toList();
    }
}

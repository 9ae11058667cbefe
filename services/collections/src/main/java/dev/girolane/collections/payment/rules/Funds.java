package dev.girolane.collections.payment.rules;

import dev.girolane.money.Money;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.stream.Stream;

/**
 * Where a payment's money stands.
 *
 * @param received all that the statement shows for it, less reversals
 * @param credited the part of that which went to the merchant: held until the payment settles
 * @param owed to the payer, and not on its way
 * @param refunded by the merchant's refunds, from when they are accepted
 * @param fee the platform's, taken at settlement; the commission is the reseller's share of it
 * @param credits the amounts of the latest credits, by which a reversal is known
 */
public record Funds(
        Money received, Money credited, Money owed, Money refunded, Money fee, Money commission, List<Long> credits) {
    private static final int CREDITS_KEPT = 50;

    static Funds none(Currency currency) {
        Money zero = Money.zero(currency);
        return new Funds(zero, zero, zero, zero, zero, zero, List.of());
    }

    Funds plusCredit(Money amount) {
        List<Long> more = Stream.concat(Stream.of(amount.minorUnits()), credits.stream())
                .limit(CREDITS_KEPT)
                .toList();
        return new Funds(received.plus(amount), credited, owed, refunded, fee, commission, more);
    }

    Funds minusCredit(Money amount) {
        List<Long> fewer = new ArrayList<>(credits);
        fewer.remove(Long.valueOf(amount.minorUnits()));
        return new Funds(received.minus(amount), credited, owed, refunded, fee, commission, List.copyOf(fewer));
    }

    public Funds plusCredited(Money amount) {
        return new Funds(received, credited.plus(amount), owed, refunded, fee, commission, credits);
    }

    public Funds plusOwed(Money amount) {
        return new Funds(received, credited, owed.plus(amount), refunded, fee, commission, credits);
    }

    public Funds plusRefunded(Money amount) {
        return new Funds(received, credited, owed, refunded.plus(amount), fee, commission, credits);
    }

    Funds charged(Money nextFee, Money nextCommission) {
        return new Funds(received, credited, owed, refunded, nextFee, nextCommission, credits);
    }
}

package dev.girolane.collections.core.payment;

import dev.girolane.money.Money;
import java.util.Currency;

/**
 * Where a payment's money stands, in totals. Its allocations say whose money it is.
 *
 * @param received all that the statement shows for it, less reversals
 * @param credited the part of that which went to the merchant: held until the payment settles
 * @param owed to a payer, and not on its way
 * @param refunded by the merchant's refunds, from when they are accepted, less what came back of them
 * @param writtenOff what the merchant gave up when it accepted a part payment as enough
 */
public record Funds(Money received, Money credited, Money owed, Money refunded, Money writtenOff, FeesTaken charges) {

    static Funds none(Currency currency) {
        Money zero = Money.zero(currency);
        return new Funds(zero, zero, zero, zero, zero, FeesTaken.none(currency));
    }

    public Funds plusReceived(Money amount) {
        return new Funds(received.plus(amount), credited, owed, refunded, writtenOff, charges);
    }

    public Funds plusCredited(Money amount) {
        return new Funds(received, credited.plus(amount), owed, refunded, writtenOff, charges);
    }

    public Funds plusOwed(Money amount) {
        return new Funds(received, credited, owed.plus(amount), refunded, writtenOff, charges);
    }

    public Funds plusRefunded(Money amount) {
        return new Funds(received, credited, owed, refunded.plus(amount), writtenOff, charges);
    }

    public Funds with(FeesTaken next) {
        return new Funds(received, credited, owed, refunded, writtenOff, next);
    }

    public Funds writingOff(Money amount) {
        return new Funds(received, credited, owed, refunded, amount, charges);
    }
}

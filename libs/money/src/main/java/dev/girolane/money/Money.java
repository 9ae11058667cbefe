package dev.girolane.money;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.text.NumberFormat;
import java.util.Currency;
import java.util.Locale;

/** A whole number of a currency's minor unit. Arithmetic fails rather than overflow or mix currencies. */
public record Money(long minorUnits, Currency currency) {
    /** The most that one payment can be: 999,999,999.99, the limit of a SEPA credit transfer. */
    public static final long MAX_PAYMENT_MINOR_UNITS = 99_999_999_999L;

    private static final int MAX_DIGITS = 18;

    public static Money zero(Currency currency) {
        return new Money(0, currency);
    }

    /** Reads {@code 19.99} exactly. More decimals than the currency has are refused, unless they are zeros. */
    public static Money ofDecimal(BigDecimal amount, Currency currency) {
        int decimals = currency.getDefaultFractionDigits();
        // Checked first, because expanding 1e999999999 would take minutes, and a larger exponent overflows.
        if (amount.signum() != 0 && (long) amount.precision() - amount.scale() + decimals > MAX_DIGITS) {
            throw new IllegalArgumentException("is too large");
        }
        BigDecimal plain = amount.stripTrailingZeros();
        if (plain.scale() > decimals) {
            throw new IllegalArgumentException("must have at most " + decimals + " decimals in " + currency);
        }
        return new Money(plain.movePointRight(decimals).longValueExact(), currency);
    }

    public BigDecimal toDecimal() {
        return BigDecimal.valueOf(minorUnits, currency.getDefaultFractionDigits());
    }

    public Money plus(Money other) {
        return new Money(Math.addExact(minorUnits, unitsOf(other)), currency);
    }

    public Money minus(Money other) {
        return new Money(Math.subtractExact(minorUnits, unitsOf(other)), currency);
    }

    public Money min(Money other) {
        return minorUnits <= unitsOf(other) ? this : other;
    }

    public Money negated() {
        return new Money(Math.negateExact(minorUnits), currency);
    }

    public boolean isZero() {
        return minorUnits == 0;
    }

    public boolean isPositive() {
        return minorUnits > 0;
    }

    public boolean exceeds(Money other) {
        return minorUnits > unitsOf(other);
    }

    /** Itself, or zero if it is negative. */
    public boolean isNegative() {
        return minorUnits < 0;
    }

    public boolean exceedsLargestPayment() {
        return minorUnits > MAX_PAYMENT_MINOR_UNITS;
    }

    public Money atLeastZero() {
        return minorUnits < 0 ? zero(currency) : this;
    }

    /** The same share of this as the part is of the whole, rounded half up. */
    public Money share(Money part, Money whole) {
        return new Money(
                BigDecimal.valueOf(minorUnits)
                        .multiply(BigDecimal.valueOf(unitsOf(part)))
                        .divide(BigDecimal.valueOf(unitsOf(whole)), 0, RoundingMode.HALF_UP)
                        .longValueExact(),
                currency);
    }

    /** The amount as a reader in that locale writes it, such as {@code €45.00}. */
    public String format(Locale locale) {
        NumberFormat format = NumberFormat.getCurrencyInstance(locale);
        format.setCurrency(currency);
        format.setMinimumFractionDigits(currency.getDefaultFractionDigits());
        format.setMaximumFractionDigits(currency.getDefaultFractionDigits());
        return format.format(toDecimal());
    }

    private long unitsOf(Money other) {
        if (!currency.equals(other.currency)) {
            throw new IllegalArgumentException("cannot combine " + currency + " with " + other.currency);
        }
        return other.minorUnits;
    }

    @Override
    public String toString() {
        return toDecimal().toPlainString() + " " + currency;
    }

    /** That many ten-thousandths of it, rounded half up. */
    public Money basisPoints(int count) {
        return new Money(
                BigDecimal.valueOf(minorUnits)
                        .multiply(BigDecimal.valueOf(count, 4))
                        .setScale(0, RoundingMode.HALF_UP)
                        .longValueExact(),
                currency);
    }
}

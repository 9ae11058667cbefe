package dev.girolane.collections.core.payment;

import dev.girolane.model.account.FeePlan;
import dev.girolane.money.Money;
import java.util.Currency;

/**
 * What was taken when a payment settled, and what the reseller has given back since.
 *
 * @param fee the platform's
 * @param commission the reseller's share of that fee
 */
public record FeesTaken(
        Money fee, Money commission, Money applicationFee, Money commissionReturned, Money applicationFeeReturned) {

    public static FeesTaken none(Currency currency) {
        Money zero = Money.zero(currency);
        return new FeesTaken(zero, zero, zero, zero, zero);
    }

    /**
     * The platform's fee is rounded once and comes first. Together they never leave the merchant with less than nothing. The reseller
     * bears its share of a write-off, as it does of a refund.
     */
    public static FeesTaken of(Payment payment, FeePlan.Rate rate) {
        Money amount = payment.due();
        Money zero = Money.zero(amount.currency());
        Money fee = amount.basisPoints(rate.paymentBasisPoints())
                .plus(new Money(rate.paymentFixed(), amount.currency()))
                .min(amount);
        return payment.details().reseller() == null
                ? new FeesTaken(fee, zero, zero, zero, zero)
                : new FeesTaken(
                        fee,
                        fee.basisPoints(rate.commissionBasisPoints()),
                        payment.applicationFee()
                                .share(amount, payment.terms().amount())
                                .min(amount.minus(fee)),
                        zero,
                        zero);
    }

    /** Gives the fees that stay taken once that much of the payment's amount is refunded or reversed. */
    public FeesTaken after(Money undone, Money amount) {
        return new FeesTaken(
                fee,
                commission,
                applicationFee,
                commission.share(undone, amount),
                applicationFee.share(undone, amount));
    }

    public Money commissionKept() {
        return commission.minus(commissionReturned);
    }

    public Money applicationFeeKept() {
        return applicationFee.minus(applicationFeeReturned);
    }
}

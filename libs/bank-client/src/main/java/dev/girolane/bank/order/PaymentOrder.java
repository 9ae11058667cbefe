package dev.girolane.bank.order;

import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a bank is asked to pay.
 *
 * @param debtor absent where the payer picks the account at the bank
 * @param credits one, unless it is a bulk
 * @param date of the payment, or of a standing order's first; absent for at once
 * @param quoteId the bank's id of an FX quote
 */
public record PaymentOrder(
        Product product,
        @Nullable AccountNumber debtor,
        @Nullable String debtorName,
        List<Credit> credits,
        boolean bulk,
        @Nullable LocalDate date,
        @Nullable Recurrence recurrence,
        boolean ownAccount,
        @Nullable String quoteId) {

    /** Makes an order for one immediate payment, by the usual product for its currency. */
    public static PaymentOrder single(@Nullable Iban debtor, Credit credit) {
        Product product = credit.amount().currency().getCurrencyCode().equals("EUR") ? Product.SEPA : Product.DOMESTIC;
        AccountNumber account = debtor == null ? null : AccountNumber.of(debtor);
        return new PaymentOrder(product, account, null, List.of(credit), false, null, null, false, null);
    }

    public Credit first() {
        return credits.get(0);
    }

    public Money total() {
        return credits.stream().map(Credit::amount).reduce(Money::plus).orElseThrow();
    }

    /** Returns the Berlin Group's payment service for this kind of order. */
    public String service() {
        return bulk ? "bulk-payments" : recurrence != null ? "periodic-payments" : "payments";
    }

    public PaymentOrder from(Iban account) {
        return new PaymentOrder(
                product, AccountNumber.of(account), debtorName, credits, bulk, date, recurrence, ownAccount, quoteId);
    }

    public PaymentOrder on(@Nullable LocalDate day) {
        return new PaymentOrder(product, debtor, debtorName, credits, bulk, day, recurrence, ownAccount, quoteId);
    }

    public PaymentOrder repeating(Recurrence series) {
        return new PaymentOrder(product, debtor, debtorName, credits, bulk, date, series, ownAccount, quoteId);
    }

    public PaymentOrder quoted(@Nullable String quote) {
        return new PaymentOrder(product, debtor, debtorName, credits, bulk, date, recurrence, ownAccount, quote);
    }

    @Override
    public String toString() {
        return "PaymentOrder[" + product + "]";
    }
}

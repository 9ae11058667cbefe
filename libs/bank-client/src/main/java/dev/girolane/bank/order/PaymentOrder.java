package dev.girolane.bank.order;

import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import java.time.LocalDate;
import java.util.List;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jilt.Opt;
import org.jspecify.annotations.Nullable;

/**
 * What a bank is asked to pay.
 *
 * @param debtor absent where the payer picks the account at the bank
 * @param credits one, unless it is a bulk
 * @param date of the payment, or of a standing order's first; absent for at once
 * @param quoteId the bank's id of an FX quote
 */
@Builder(style = BuilderStyle.STAGED, toBuilder = "from")
public record PaymentOrder(
        Product product,
        @Nullable AccountNumber debtor,
        @Nullable String debtorName,
        List<Credit> credits,
        boolean bulk,
        @Nullable LocalDate date,
        @Nullable Recurrence recurrence,
        @Opt boolean ownAccount,
        @Nullable String quoteId,
        @Nullable SigningPage signingPage) {

    /** What the caller wishes of the bank's signing page. Only Nordea takes these. */
    public record SigningPage(
            @Nullable String merchant,
            @Nullable String authenticationMethod,
            @Nullable String language) {
        public static final SigningPage USUAL = new SigningPage(null, null, null);
    }

    /** Makes an order for one immediate payment, by the usual product for its currency. */
    public static PaymentOrder single(@Nullable Iban debtor, Credit credit) {
        Product product = credit.amount().currency().getCurrencyCode().equals("EUR") ? Product.SEPA : Product.DOMESTIC;
        return PaymentOrderBuilder.paymentOrder()
                .product(product)
                .credits(List.of(credit))
                .bulk(false)
                .debtor(debtor == null ? null : AccountNumber.of(debtor))
                .build();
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
        return PaymentOrderBuilder.from(this).debtor(AccountNumber.of(account)).build();
    }

    public PaymentOrder on(@Nullable LocalDate day) {
        return PaymentOrderBuilder.from(this).date(day).build();
    }

    public PaymentOrder repeating(Recurrence series) {
        return PaymentOrderBuilder.from(this).recurrence(series).build();
    }

    public PaymentOrder quoted(@Nullable String quote) {
        return PaymentOrderBuilder.from(this).quoteId(quote).build();
    }

    @Override
    public String toString() {
        return "PaymentOrder[" + product + "]";
    }
}

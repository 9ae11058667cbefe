package dev.girolane.collections.core.payment;

import dev.girolane.model.Mode;
import dev.girolane.model.TraceParent;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.payment.OnLate;
import dev.girolane.model.payment.PaymentMethod;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Makes payments for the tests of rules. */
public final class Payments {
    private Payments() {}

    /** One of 1.00 EUR that can be approved at a bank for a minute. */
    public static Payment pending(CollectionAccountId paidInto, OnLate onLate, Instant now) {
        Currency euro = Currency.getInstance("EUR");
        PaymentDetails details = PaymentDetailsBuilder.paymentDetails()
                .merchantName("Shop")
                .applicationFee(0)
                .payee(new PaymentDetails.Payee("Operator", new Iban("DE89370400440532013000"), null))
                .methods(List.of(PaymentMethod.BANK_REDIRECT))
                .items(List.of())
                .metadata(Map.of())
                .onLate(onLate)
                .traceparent(TraceParent.start())
                .challenge(false)
                .build();
        return new Payment(
                PaymentTermsBuilder.paymentTerms()
                        .id(PaymentId.next(now))
                        .account(new AccountId("acct_shop"))
                        .mode(Mode.SANDBOX)
                        .amount(new Money(100, euro))
                        .transferReference(CreditorReference.random(new Random(1)))
                        .collectionAccount(paidInto)
                        .expiresAt(now.plusSeconds(60))
                        .createdAt(now)
                        .details(details)
                        .build(),
                PaymentProgress.start(euro));
    }
}

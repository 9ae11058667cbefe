package dev.girolane.collections.core.payment;

import dev.girolane.model.Mode;
import dev.girolane.model.TraceParent;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.instruction.InstructionView;
import dev.girolane.model.payment.FailureReason;
import dev.girolane.model.payment.InstructionStatus;
import dev.girolane.model.payment.OnLate;
import dev.girolane.model.payment.PaymentMethod;
import dev.girolane.model.schedule.Billing;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;

/** Makes payments for the tests of rules. */
public final class Payments {
    private Payments() {}

    /** One of 1.00 EUR that can be approved at a bank for a minute. */
    public static Payment pending(CollectionAccountId paidInto, OnLate onLate, Instant now) {
        return pending(paidInto, onLate, now, UnaryOperator.identity());
    }

    /** Takes in the bank's word about the last attempt. */
    public static Payment hear(Payment payment, InstructionStatus status, FailureReason reason) {
        Attempt last = payment.lastAttempt().orElseThrow();
        return AttemptRules.hear(
                        payment, new InstructionView(last.id(), payment.id(), last.version() + 1, status, reason, null))
                .payment();
    }

    /** As a transfer of a part of its amount leaves it. */
    public static Payment partlyPaid(Payment payment, long amount) {
        Money part = new Money(amount, payment.currency());
        return MoneyRules.arrived(
                        payment.with(payment.funds().plusReceived(part).plusCredited(part)), true)
                .payment();
    }

    public static Payment pending(
            CollectionAccountId paidInto,
            OnLate onLate,
            Instant now,
            UnaryOperator<PaymentDetailsBuilders.Optionals> more) {
        return pending(paidInto, onLate, now, Map.of(), more);
    }

    public static Payment cycle(CollectionAccountId paidInto, Instant now) {
        return pending(paidInto, OnLate.ACCEPT, now, Map.of(Billing.SCHEDULE_KEY, "sch_1"), UnaryOperator.identity());
    }

    private static Payment pending(
            CollectionAccountId paidInto,
            OnLate onLate,
            Instant now,
            Map<String, String> metadata,
            UnaryOperator<PaymentDetailsBuilders.Optionals> more) {
        Currency euro = Currency.getInstance("EUR");
        PaymentDetails details = more.apply(PaymentDetailsBuilder.paymentDetails()
                        .merchantName("Shop")
                        .applicationFee(0)
                        .payee(new PaymentDetails.Payee("Operator", new Iban("DE89370400440532013000"), null))
                        .methods(List.of(PaymentMethod.BANK_REDIRECT))
                        .items(List.of())
                        .metadata(metadata)
                        .onLate(onLate)
                        .traceparent(TraceParent.start())
                        .challenge(false))
                .build();
        return Payment.start(PaymentTermsBuilder.paymentTerms()
                .id(PaymentId.next(now))
                .account(new AccountId("acct_shop"))
                .mode(Mode.SANDBOX)
                .amount(new Money(100, euro))
                .transferReference(CreditorReference.random(new Random(1)))
                .collectionAccount(paidInto)
                .expiresAt(now.plusSeconds(60))
                .createdAt(now)
                .details(details)
                .build());
    }
}

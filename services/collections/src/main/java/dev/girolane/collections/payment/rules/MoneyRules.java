package dev.girolane.collections.payment.rules;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.ledger.Posting;
import dev.girolane.collections.ledger.Posting.Book;
import dev.girolane.events.feed.BankEntry;
import dev.girolane.events.json.Json;
import dev.girolane.events.ledger.LedgerAccount;
import dev.girolane.events.payment.OnLate;
import dev.girolane.events.payment.PaymentStatus;
import dev.girolane.events.payment.PaymentView;
import dev.girolane.money.Money;
import dev.girolane.web.problem.Problem;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What booked money, the clock and the merchant do to a payment, with the postings for each. */
public final class MoneyRules {
    private MoneyRules() {}

    /** Money that arrives is a fact: all of it is posted, to the merchant as far as it is wanted and otherwise to the payer. */
    public static Change receive(Payment payment, BankEntry credit, Instant now) {
        Progress before = payment.progress();
        boolean late = payment.status() == PaymentStatus.EXPIRED || payment.status() == PaymentStatus.FAILED;
        boolean wanted = Transitions.next(payment.status(), Transitions.Trigger.ALL_ARRIVED)
                        .isPresent()
                && !(late && payment.details().onLate() == OnLate.RETURN);
        Money forMerchant = wanted
                ? credit.amount().min(payment.outstanding())
                : Money.zero(credit.amount().currency());
        Payment paid = payment.with(before.withMoney(
                before.received().plus(credit.amount()), before.credited().plus(forMerchant), payerOf(credit, before)));

        Book bank = Book.of(LedgerAccount.BANK, payment.terms().collectionAccount());
        Posting receipt = posting("payment_received", payment, credit.bookingDate())
                .move(forMerchant, bank, held(payment))
                .move(credit.amount().minus(forMerchant), bank, owedToPayer(payment));
        if (!wanted || paid.outstanding().isPositive()) {
            return Change.on(
                            wanted ? Transitions.Trigger.PART_ARRIVED : Transitions.Trigger.UNWANTED_MONEY_ARRIVED,
                            paid,
                            before.failureReason())
                    .posting(List.of(receipt));
        }
        return Change.on(
                        Transitions.Trigger.ALL_ARRIVED,
                        paid.with(paid.progress().settled(now, late)),
                        null)
                .posting(List.of(receipt, release(payment, credit.bookingDate())));
    }

    public static Change expireIfDue(Payment payment, Instant now) {
        return now.isBefore(payment.terms().expiresAt())
                ? Change.quietly(payment)
                : Change.on(Transitions.Trigger.TIME_RAN_OUT, payment, null);
    }

    /** What had come of a part payment is owed back. Cancelling twice is no error. */
    public static Change cancel(Payment payment) {
        if (payment.status() == PaymentStatus.CANCELLED) {
            return Change.quietly(payment);
        }
        if (Transitions.next(payment.status(), Transitions.Trigger.MERCHANT_CANCELLED)
                .isEmpty()) {
            throw Problem.conflict(
                    "payment_not_cancellable",
                    "This payment is " + Json.name(payment.status()) + ", so it can no longer be cancelled.");
        }
        Progress before = payment.progress();
        Payment emptied = payment.with(
                before.withMoney(before.received(), Money.zero(before.received().currency()), before.payer()));
        return Change.on(Transitions.Trigger.MERCHANT_CANCELLED, emptied, null)
                .posting(List.of(posting("payment_cancelled", payment, null)
                        .move(before.credited(), held(payment), owedToPayer(payment))));
    }

    /** What is taken from the amount when the payment settles. */
    public static Money fee(Payment payment) {
        return new Money(
                payment.details().applicationFee(), payment.terms().amount().currency());
    }

    private static Posting release(Payment payment, LocalDate bookingDate) {
        Posting release = posting("payment_settled", payment, bookingDate)
                .move(
                        payment.terms().amount().minus(fee(payment)),
                        held(payment),
                        Book.of(LedgerAccount.AVAILABLE, payment.terms().account()));
        return fee(payment).isZero()
                ? release
                : release.move(
                        fee(payment),
                        held(payment),
                        Book.of(
                                LedgerAccount.AVAILABLE,
                                requireNonNull(payment.details().reseller())));
    }

    private static PaymentView.@Nullable Payer payerOf(BankEntry credit, Progress before) {
        return credit.counterpartyName() == null && credit.counterpartyIban() == null
                ? before.payer()
                : new PaymentView.Payer(credit.counterpartyName(), credit.counterpartyIban());
    }

    private static Posting posting(String kind, Payment payment, @Nullable LocalDate bookingDate) {
        return Posting.of(kind, payment.terms().amount().currency(), payment.id(), bookingDate);
    }

    private static Book held(Payment payment) {
        return Book.of(LedgerAccount.HELD, payment.terms().account());
    }

    private static Book owedToPayer(Payment payment) {
        return Book.of(LedgerAccount.OWED_TO_PAYER, payment.id());
    }
}

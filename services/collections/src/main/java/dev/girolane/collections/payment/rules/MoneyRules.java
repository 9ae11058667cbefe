package dev.girolane.collections.payment.rules;

import dev.girolane.collections.ledger.Posting;
import dev.girolane.collections.ledger.Posting.Book;
import dev.girolane.events.account.FeePlan;
import dev.girolane.events.feed.BankEntry;
import dev.girolane.events.id.AccountId;
import dev.girolane.events.json.Json;
import dev.girolane.events.ledger.LedgerAccount;
import dev.girolane.events.ledger.Purpose;
import dev.girolane.events.payment.OnLate;
import dev.girolane.events.payment.PaymentStatus;
import dev.girolane.money.Money;
import dev.girolane.web.problem.Problem;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.function.UnaryOperator;

/** What booked money, the clock and the merchant do to a payment, with the postings for each. */
public final class MoneyRules {
    private MoneyRules() {}

    /**
     * Money that arrives is a fact: all of it is posted, to the merchant as far as it is wanted and otherwise to the payer.
     *
     * @param from the bank account, or suspense if the entry was there first
     */
    public static Change receive(Payment payment, BankEntry credit, Book from, FeePlan.Rate rate, Instant now) {
        boolean late = payment.status() == PaymentStatus.EXPIRED || payment.status() == PaymentStatus.FAILED;
        boolean wanted = payment.takesMoney() && !(late && payment.details().onLate() == OnLate.RETURN);
        Money forMerchant = wanted ? credit.amount().min(payment.outstanding()) : Money.zero(payment.currency());
        Money forPayer = credit.amount().minus(forMerchant);
        Payment paid = payment.with(payment.progress().paidBy(credit))
                .with(payment.funds()
                        .plusCredit(credit.amount())
                        .plusCredited(forMerchant)
                        .plusOwed(forPayer));
        boolean settles = wanted && !paid.outstanding().isPositive();
        Posting receipt = payment.posting(settles ? "payment_settled" : "payment_received", credit.bookingDate())
                .move(forMerchant, from, payment.book(LedgerAccount.HELD), Purpose.PAYMENT)
                .move(forPayer, from, payment.owedBook(), Purpose.PAYMENT);
        if (!settles) {
            return Change.on(
                            wanted ? Transitions.Trigger.PART_ARRIVED : Transitions.Trigger.UNWANTED_MONEY_ARRIVED,
                            paid,
                            payment.progress().failureReason())
                    .posting(List.of(receipt));
        }
        Payment settled = paid.with(paid.progress().settled(now, late)).with(charge(paid, rate));
        // One transaction, so money that is held for no time at all leaves no entries there.
        Posting release = receipt.move(
                payment.terms().amount(),
                payment.book(LedgerAccount.HELD),
                payment.book(LedgerAccount.AVAILABLE),
                Purpose.PAYMENT);
        return Change.on(Transitions.Trigger.ALL_ARRIVED, settled, null)
                .posting(List.of(withFees(release, settled, UnaryOperator.identity())));
    }

    /** Takes a credit back: from what is owed to the payer first, and then from the merchant, whose balance may go below zero. */
    public static Change reverse(Payment payment, Money amount, LocalDate bookingDate, Book to) {
        Funds funds = payment.funds();
        Money fromPayer = amount.min(funds.owed());
        Money fromMerchant = amount.minus(fromPayer);
        Money uncredited = fromMerchant.min(funds.credited());
        Money fromHeld = payment.hasSettled() ? Money.zero(amount.currency()) : uncredited;
        Payment after = payment.with(
                funds.minusCredit(amount).plusOwed(fromPayer.negated()).plusCredited(uncredited.negated()));
        Posting posting = payment.posting("payment_reversed", bookingDate)
                .move(fromPayer, payment.owedBook(), to, Purpose.REVERSAL)
                .move(fromHeld, payment.book(LedgerAccount.HELD), to, Purpose.REVERSAL)
                .move(fromMerchant.minus(fromHeld), payment.book(LedgerAccount.AVAILABLE), to, Purpose.REVERSAL);
        boolean undone = payment.status() == PaymentStatus.SETTLED
                ? fromMerchant.isPositive()
                : payment.status() == PaymentStatus.PARTIALLY_PAID
                        && after.funds().credited().isZero();
        Transitions.Trigger trigger = !undone
                ? Transitions.Trigger.CREDIT_REVERSED
                : payment.hasSettled() ? Transitions.Trigger.BANK_TOOK_IT_BACK : Transitions.Trigger.PARTS_TAKEN_BACK;
        return Change.on(trigger, after, payment.progress().failureReason()).posting(List.of(posting));
    }

    /** For a settlement that was the operator's mistake. */
    public static Change waiveFees(Payment payment) {
        Money zero = Money.zero(payment.currency());
        return Change.quietly(payment.with(payment.funds().charged(zero, zero)))
                .posting(List.of(withFees(payment.posting("fees_waived", null), payment, Money::negated)));
    }

    /** Undoes the reversal of a payment that had settled. Its fees were never given back, so none are taken. */
    public static Change reinstate(Payment payment, Money amount, LocalDate bookingDate, Book from) {
        Money credited = amount.min(payment.outstanding());
        Payment after = payment.with(payment.funds().plusCredit(amount).plusCredited(credited));
        return Change.on(
                        after.outstanding().isZero()
                                ? Transitions.Trigger.REVERSAL_UNDONE
                                : Transitions.Trigger.UNWANTED_MONEY_ARRIVED,
                        after,
                        null)
                .posting(List.of(payment.posting("payment_reinstated", bookingDate)
                        .move(amount, from, payment.book(LedgerAccount.AVAILABLE), Purpose.REVERSAL)));
    }

    public static Change expireIfDue(Payment payment, Instant now) {
        return now.isBefore(payment.terms().expiresAt())
                ? Change.quietly(payment)
                : Change.on(Transitions.Trigger.TIME_RAN_OUT, payment, null);
    }

    public static Change overdue(Payment payment) {
        return Change.on(Transitions.Trigger.NOTHING_ARRIVED, payment, null);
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
        Money held = payment.funds().credited();
        return Change.on(
                        Transitions.Trigger.MERCHANT_CANCELLED,
                        payment.with(
                                payment.funds().plusCredited(held.negated()).plusOwed(held)),
                        null)
                .posting(List.of(payment.posting("payment_cancelled", null)
                        .move(held, payment.book(LedgerAccount.HELD), payment.owedBook(), Purpose.REFUND)));
    }

    /** The fee is rounded once, and never leaves the merchant with less than nothing. */
    private static Funds charge(Payment payment, FeePlan.Rate rate) {
        Money amount = payment.terms().amount();
        Money fee = amount.basisPoints(rate.paymentBasisPoints())
                .plus(new Money(rate.paymentFixed(), amount.currency()))
                .min(amount.minus(payment.applicationFee()));
        return payment.funds()
                .charged(fee, fee.basisPoints(payment.details().reseller() == null ? 0 : rate.commissionBasisPoints()));
    }

    private static Posting withFees(Posting posting, Payment payment, UnaryOperator<Money> direction) {
        Book merchant = payment.book(LedgerAccount.AVAILABLE);
        Posting withFee = posting.move(direction.apply(payment.funds().fee()), merchant, Book.FEES, Purpose.FEE);
        AccountId reseller = payment.details().reseller();
        return reseller == null
                ? withFee
                : withFee.move(
                                direction.apply(payment.funds().commission()),
                                Book.FEES,
                                Book.of(LedgerAccount.AVAILABLE, reseller),
                                Purpose.COMMISSION)
                        .move(
                                direction.apply(payment.applicationFee()),
                                merchant,
                                Book.of(LedgerAccount.AVAILABLE, reseller),
                                Purpose.APPLICATION_FEE);
    }
}

package dev.girolane.collections.books.rules;

import dev.girolane.collections.ledger.Posting.Book;
import dev.girolane.collections.outbound.rules.Order;
import dev.girolane.collections.outbound.rules.Outbound;
import dev.girolane.collections.outbound.rules.State;
import dev.girolane.collections.payment.rules.MoneyRules;
import dev.girolane.collections.payment.rules.Payment;
import dev.girolane.events.feed.BankEntry;
import dev.girolane.events.id.PaymentId;
import dev.girolane.money.Money;
import dev.girolane.web.problem.Problem;
import java.time.LocalDate;

/** What a payment's own money does to it and to its refunds. */
public final class Receipts {
    private Receipts() {}

    /** What the payment cannot take goes back to the account that it came from. */
    public static void credit(Journal journal, PaymentId id, BankEntry credit, Book from) {
        Payment before = journal.payment(id);
        Payment after = journal.apply(MoneyRules.receive(before, credit, from, journal.rate(before), journal.now()));
        Refunds.sendBack(journal, id, after.funds().owed().minus(before.funds().owed()));
        if (after.details().challenge()
                && after.hasSettled()
                && !before.hasSettled()
                && Refunds.refundable(after).isPositive()) {
            // The deposit itself covers its refund, whatever else the merchant's balance holds.
            Refunds.request(
                    journal,
                    id,
                    null,
                    Order.Note.CHALLENGE,
                    State.Route.to(Refunds.payerOf(after)),
                    after.terms().amount());
        }
    }

    /** Whether a debit that names the payment takes back a credit, rather than being, say, a charge that mentions it. */
    public static boolean isReversal(Payment payment, BankEntry debit) {
        Money amount = debit.amount().negated();
        return !amount.minus(payment.funds().received()).isPositive()
                && (debit.kind() == BankEntry.Kind.REVERSAL
                        || payment.funds().credits().contains(amount.minorUnits()));
    }

    /** Cancels the payment's unsent refunds first, so that their money is there to be taken. */
    public static Payment reverse(Journal journal, PaymentId id, Money amount, LocalDate bookingDate, Book to) {
        if (amount.minus(journal.payment(id).funds().received()).isPositive()) {
            throw Problem.conflict(
                    "more_than_received",
                    "The payment has received only "
                            + journal.payment(id).funds().received() + ".");
        }
        journal.refundsOf(id).stream()
                .filter(Outbound::isUnsent)
                .forEach(refund -> Outgoing.end(journal, refund.id(), null));
        return journal.apply(MoneyRules.reverse(journal.payment(id), amount, bookingDate, to));
    }

    public static Payment cancel(Journal journal, PaymentId id) {
        Money owedBefore = journal.payment(id).funds().owed();
        Payment cancelled = journal.apply(MoneyRules.cancel(journal.payment(id)));
        Refunds.sendBack(journal, id, cancelled.funds().owed().minus(owedBefore));
        return journal.payment(id);
    }
}

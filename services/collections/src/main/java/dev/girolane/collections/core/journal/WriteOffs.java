package dev.girolane.collections.core.journal;

import dev.girolane.collections.core.credit.AccountPolicy;
import dev.girolane.collections.core.credit.Credit;
import dev.girolane.collections.core.payment.DebitRules;
import dev.girolane.collections.core.payment.MoneyRules;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.json.Json;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.money.Money;
import dev.girolane.web.problem.Problem;
import org.jspecify.annotations.Nullable;

/** Settles a payment on the part that it holds. What is written off was never in the books, so nothing is posted for it. */
public final class WriteOffs {
    private WriteOffs() {}

    /**
     * Accepting twice is no error.
     *
     * @param expected what the merchant means to write off, if it has said so
     */
    public static Payment accept(Journal journal, PaymentId id, @Nullable Long expected) {
        Payment payment = journal.payment(id);
        if (payment.status() == PaymentStatus.SETTLED && payment.hasWriteOff()) {
            requireExpected(payment.funds().writtenOff(), expected);
            return payment;
        }
        requireAcceptable(payment);
        requireExpected(payment.outstanding(), expected);
        journal.changeFunds(id, funds -> funds.writingOff(payment.outstanding()));
        if (!payment.hasHeldDebit()) {
            Receipts.release(journal, id, payment.posting("payment_settled", null));
        }
        return journal.announce(id, accepted -> MoneyRules.settled(accepted, journal.now()));
    }

    /** Accepts a small shortfall, if the payment is the account owner's and the owner has said how small. */
    static void tolerate(Journal journal, PaymentId id, Credit paidBy) {
        Payment payment = journal.payment(id);
        AccountPolicy policy = journal.policy(paidBy.account());
        Money credited = payment.funds().credited();
        if (payment.terms().account().equals(policy.owner())
                && payment.wanted().isPositive()
                && payment.outstanding().minorUnits() <= policy.tolerance()
                && credited.exceeds(payment.outstanding())) {
            accept(journal, id, null);
        }
    }

    private static void requireAcceptable(Payment payment) {
        DebitRules.refuseIfAtTheBank(payment);
        if (payment.details().challenge()) {
            throw notAcceptable("A challenge deposit goes back to its payer, so there is nothing to accept.");
        }
        if (!payment.takesMoney() || !payment.funds().credited().isPositive()) {
            throw notAcceptable("This payment is " + Json.name(payment.status())
                    + " and holds no part payment, so there is nothing to accept.");
        }
    }

    private static void requireExpected(Money writeOff, @Nullable Long expected) {
        if (expected != null && expected != writeOff.minorUnits()) {
            throw Problem.conflict(
                    "amount_differs",
                    "The write-off is " + writeOff + ", and not " + new Money(expected, writeOff.currency())
                            + ". Look at the payment again.");
        }
    }

    private static Problem notAcceptable(String detail) {
        return Problem.conflict("payment_not_acceptable", detail);
    }
}

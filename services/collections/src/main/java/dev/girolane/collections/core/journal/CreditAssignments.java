package dev.girolane.collections.core.journal;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.core.credit.Allocation;
import dev.girolane.collections.core.credit.Credit;
import dev.girolane.collections.core.customer.Match;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.model.id.CustomerId;
import dev.girolane.money.Money;
import dev.girolane.web.problem.Problem;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Books a credit in suspense as what it is said to be. */
final class CreditAssignments {
    private CreditAssignments() {}

    static void make(Journal journal, Unmatched entry, Assignment assignment) {
        Suspense.refuseIfPerhapsReversed(journal, entry, false);
        Credit credit = Suspense.open(journal, entry).credit();
        CustomerId customer = customerOf(journal, entry, assignment);
        Assignment made = assignCredit(journal, entry, assignment, customer);
        CustomerMoney.teach(journal, credit, customer);
        Suspense.note(
                journal,
                customer == null ? entry : entry.sharedWith(new Unmatched.Share(customer, entry.customerCredit())),
                null,
                made);
    }

    /** The customer whose credit the rest becomes. An entry holds credit for one customer only. */
    private static @Nullable CustomerId customerOf(Journal journal, Unmatched entry, Assignment assignment) {
        boolean wholly = assignment.allocations() == null
                && assignment.paymentId() != null
                && !journal.payment(assignment.paymentId()).isBeingDebited()
                && !isShared(journal, entry);
        CustomerId customer = assignment.customerId() == null && wholly
                ? journal.payment(requireNonNull(assignment.paymentId()))
                        .terms()
                        .customerId()
                : assignment.customerId();
        Suspense.require(
                customer == null || entry.customerCredit() == 0 || customer.equals(entry.customer()),
                "A part of this entry is another customer's credit. Undo that first.");
        return customer;
    }

    private static boolean isShared(Journal journal, Unmatched entry) {
        return entry.series() != null
                || Suspense.open(journal, entry).credit().marks().references().size() > 1;
    }

    /** Answers the assignment as it is to be kept. */
    private static Assignment assignCredit(
            Journal journal, Unmatched entry, Assignment assignment, @Nullable CustomerId customer) {
        Allocation money = Suspense.open(journal, entry);
        if (customer == null) {
            return assignCredit(journal, entry, assignment);
        }
        Assignment made =
                AssignmentBuilder.from(assignment).customerId(customer).build();
        boolean isADebits = assignment.paymentId() != null
                && DirectDebits.debitOf(journal.payment(assignment.paymentId()), money)
                        .isPresent();
        if (assignment.allocations() != null || isADebits) {
            assignCredit(journal, entry, assignment);
        } else if (assignment.paymentId() != null) {
            long wanted = journal.payment(assignment.paymentId()).wanted().minorUnits();
            List<Match.Part> parts = wanted == 0 ? List.of() : List.of(new Match.Part(assignment.paymentId(), wanted));
            CustomerMoney.pay(journal, parts, money, entry.book());
        } else {
            made = made.alsoPaying(CustomerMoney.payOpenItems(journal, customer, money, entry.book()));
        }
        CustomerMoney.keepRest(journal, money.credit(), customer, entry.book());
        return made;
    }

    private static Assignment assignCredit(Journal journal, Unmatched entry, Assignment assignment) {
        Allocation money = Suspense.open(journal, entry);
        Suspense.require(assignment.creditId() == null, "Only a debit can take a credit back.");
        Suspense.require(assignment.difference() == null, "Only a debit can have a difference.");
        if (assignment.batchId() != null) {
            return assignment.covering(BatchEntries.bookReversal(journal, entry, assignment, money));
        }
        if (assignment.allocations() != null) {
            long sum = assignment.allocations().stream()
                    .mapToLong(Assignment.Part::amount)
                    .sum();
            if (sum > money.amount().minorUnits()) {
                throw Problem.invalid(
                        "allocations",
                        "add up to " + sum + ", and only " + money.amount().minorUnits() + " of this entry is open");
            }
            for (Assignment.Part part : assignment.allocations()) {
                Money amount = new Money(part.amount(), money.amount().currency());
                DirectDebits.receiveByHand(journal, part.paymentId(), money.part(amount), entry.book());
            }
        } else if (assignment.paymentId() != null) {
            Payment payment = journal.payment(assignment.paymentId());
            DirectDebits.receiveByHand(
                    journal, payment.id(), money.part(meantFor(journal, payment, entry)), entry.book());
            WriteOffs.tolerate(journal, payment.id(), money.credit());
        } else if (assignment.outboundId() != null) {
            OutboundEntries.bookReturn(journal, assignment.outboundId(), money, entry.book());
        } else {
            Suspense.allocate(journal, money, Suspense.placeOf(assignment), entry.book(), "entry_assigned");
        }
        return assignment;
    }

    /** All of it, unless the entry is also for something else. Then the rest stays in suspense, and is not sent back as an excess. */
    private static Money meantFor(Journal journal, Payment payment, Unmatched entry) {
        boolean shared = isShared(journal, entry);
        Suspense.require(
                !shared || payment.wanted().isPositive(),
                "The payment lacks nothing, and the entry is also for others. To send money back through it, give allocations.");
        return shared ? entry.open().min(payment.wanted()) : entry.open();
    }
}

package dev.girolane.collections.core.journal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.core.credit.AccountPolicy;
import dev.girolane.collections.core.credit.Allocation;
import dev.girolane.collections.core.credit.Credit;
import dev.girolane.collections.core.credit.Place;
import dev.girolane.collections.core.credit.Use;
import dev.girolane.collections.core.customer.Attribution;
import dev.girolane.collections.core.customer.Item;
import dev.girolane.collections.core.customer.Match;
import dev.girolane.collections.core.customer.Receivables;
import dev.girolane.collections.core.customer.Spread;
import dev.girolane.collections.core.ledger.Posting.Book;
import dev.girolane.collections.core.outbound.OutboundTerms;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.ledger.Purpose;
import dev.girolane.money.Money;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A customer's money pays its payments. What is left is its credit, which waits for the next one and goes back only on request. */
public final class CustomerMoney {
    private static final Place CREDIT = Place.of(Use.CUSTOMER_CREDIT);

    private CustomerMoney() {}

    /** Pays the customer's open payments that the journal holds from what an entry has in credit. */
    public static void useCredit(Journal journal, UnmatchedId id) {
        Unmatched entry = journal.entry(id);
        Allocation credit = creditOf(journal, entry);
        if (credit.amount().isPositive() && !Suspense.mayBeReversed(journal, entry)) {
            List<Assignment.Part> paid =
                    payOpenItems(journal, requireNonNull(entry.customer()), credit, Suspense.bookOf(credit));
            Suspense.note(
                    journal,
                    entry,
                    null,
                    requireNonNullElse(
                                    entry.assignment(),
                                    Assignment.at(journal.now()).build())
                            .alsoPaying(paid));
        }
    }

    /** Sends what an entry has in credit back to the account that it came from. */
    public static void sendBack(Journal journal, UnmatchedId id, AccountId merchant) {
        Unmatched entry = journal.entry(id);
        Allocation credit = creditOf(journal, entry);
        if (credit.amount().isPositive()) {
            Suspense.refuseIfPerhapsReversed(journal, entry, true);
            Allocation freed = journal.allocations().move(credit, Place.SUSPENSE);
            journal.post(Suspense.posting(
                            "customer_credit_returned", freed, credit.credit().bookingDate())
                    .move(freed.amount(), Suspense.bookOf(credit), entry.book(), Purpose.REFUND));
            // Anyone else's money would be at risk if the bank took the credit back, so the limits on unasked refunds
            // hold.
            boolean owners = merchant.equals(journal.policy(entry.account()).owner());
            UnaskedRefunds.ofSuspense(
                    journal,
                    freed,
                    merchant,
                    owners ? OutboundTerms.Note.OWN_CUSTOMER_CREDIT : OutboundTerms.Note.CUSTOMER_CREDIT);
        }
    }

    /** One that sees each locked payment as it stands in the journal. */
    static Attribution attribution(Journal journal, CollectionAccountId account, Receivables receivables) {
        AccountPolicy policy = journal.policy(account);
        return new Attribution(
                receivables,
                policy.owner(),
                policy.tolerance(),
                item -> journal.locked(item.id())
                        .map(payment -> payment.wanted().minorUnits())
                        .orElse(item.wanted()));
    }

    /**
     * Pays what a match says and keeps the rest for its customer. Whatever is still left is put in suspense by {@code entry}.
     *
     * @param entry gives the credit's entry once the money has moved, on which the match is noted so that it can be read and undone
     */
    static void follow(Journal journal, Match match, Allocation money, Book from, Supplier<Unmatched> entry) {
        CustomerId customer = match.customer();
        List<Assignment.Part> paid = pay(journal, match.parts(), money, from);
        if (customer != null) {
            keepRest(journal, money.credit(), customer, from);
        }
        Unmatched listed = entry.get();
        if (customer != null || !paid.isEmpty()) {
            Suspense.note(
                    journal,
                    customer == null ? listed : listed.sharedWith(new Unmatched.Share(customer, 0)),
                    null,
                    Assignment.at(journal.now())
                            .matchedBy(match.reason())
                            .customerId(customer)
                            .build()
                            .alsoPaying(paid));
        }
    }

    /** Pays a match's payments, as far as they are locked. */
    static List<Assignment.Part> pay(Journal journal, List<Match.Part> parts, Allocation money, Book from) {
        List<Assignment.Part> paid = new ArrayList<>();
        Money left = money.amount();
        for (Match.Part part : parts) {
            if (journal.locked(part.payment()).isEmpty()) {
                break;
            }
            Money amount = left.min(new Money(part.amount(), left.currency()));
            Receipts.receive(journal, part.payment(), money.part(amount), from);
            WriteOffs.tolerate(journal, part.payment(), money.credit());
            paid.add(new Assignment.Part(part.payment(), amount.minorUnits()));
            left = left.minus(amount);
        }
        return paid;
    }

    static List<Assignment.Part> payOpenItems(Journal journal, CustomerId customer, Allocation money, Book from) {
        AccountPolicy policy = journal.policy(money.credit().account());
        List<Item> open = journal.payments().stream()
                .filter(payment ->
                        customer.equals(payment.terms().customerId()) && payment.isOpenItem() && !payment.isDirect())
                .filter(payment -> payment.currency().equals(money.amount().currency())
                        && Objects.equals(payment.details().accountOwner(), policy.owner()))
                .map(Item::of)
                .toList();
        return pay(
                journal,
                Spread.over(List.of(), open, money.amount().minorUnits(), policy.tolerance(), Item::wanted),
                money,
                from);
    }

    /** Makes what a credit still has in suspense the customer's credit. Its entry must name that customer. */
    static void keepRest(Journal journal, Credit credit, CustomerId customer, Book from) {
        Allocation rest = journal.allocations().at(credit, Place.SUSPENSE);
        if (rest.amount().isPositive()) {
            Suspense.allocate(journal, rest, CREDIT, from, "customer_credit");
            journal.inCredit().add(customer);
        }
    }

    /** The parts of a cancelled payment that were its customer's money are that customer's credit again. */
    static void release(Journal journal, Payment payment) {
        CustomerId customer = payment.terms().customerId();
        for (Allocation part : journal.allocations().of(payment.id(), Use.PAYMENT)) {
            if (customer != null
                    && journal.entryOf(part.credit())
                            .filter(entry -> customer.equals(entry.customer()))
                            .isPresent()) {
                Money less = part.amount().negated();
                journal.changeFunds(
                        payment.id(), funds -> funds.plusCredited(less).plusReceived(less));
                journal.post(payment.posting("customer_credit", null)
                        .move(
                                part.amount(),
                                payment.book(LedgerAccount.HELD),
                                Suspense.bookOf(journal.allocations().move(part, CREDIT)),
                                Purpose.REFUND));
                journal.inCredit().add(customer);
            }
        }
    }

    /** Where money that no payment has belongs when its refund does not go through: in the credit that it was, or else in suspense. */
    static Place homeOf(Journal journal, Credit credit, OutboundTerms refund) {
        boolean customers = refund.note().returnsCredit()
                && journal.entryOf(credit).map(Unmatched::customer).isPresent();
        return customers ? CREDIT : Place.SUSPENSE;
    }

    /** Notes that a credit's account pays for the customers whom it has gone to, and answers them. */
    static Set<CustomerId> teach(Journal journal, Credit credit, @Nullable CustomerId named) {
        Set<CustomerId> customers = Stream.concat(
                        Stream.ofNullable(named),
                        journal.allocations().of(credit).stream()
                                .filter(part -> part.use() == Use.PAYMENT)
                                .flatMap(part -> journal
                                        .locked(requireNonNull(part.place().payment()))
                                        .stream())
                                .flatMap(payment ->
                                        Stream.ofNullable(payment.terms().customerId())))
                .collect(Collectors.toSet());
        customers.forEach(customer -> journal.lessons().learn(credit, customer));
        return customers;
    }

    /** Has an entry show what its credit has in credit. */
    static Unmatched showCredit(Journal journal, Unmatched entry) {
        CustomerId customer = entry.customer();
        return customer == null
                ? entry
                : journal.put(entry.sharedWith(new Unmatched.Share(
                        customer, creditOf(journal, entry).amount().minorUnits())));
    }

    private static Allocation creditOf(Journal journal, Unmatched entry) {
        return journal.allocations().at(journal.allocations().credit(requireNonNull(entry.credit())), CREDIT);
    }
}

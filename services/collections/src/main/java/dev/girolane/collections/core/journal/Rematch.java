package dev.girolane.collections.core.journal;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.core.credit.Credit;
import dev.girolane.collections.core.credit.Place;
import dev.girolane.collections.core.customer.Attribution;
import dev.girolane.collections.core.customer.Match;
import dev.girolane.collections.core.customer.Receivables;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.CustomerId;
import java.util.List;

/** Matches credits that wait in suspense once more, since what they are for may have been entered after they came. */
public final class Rematch {
    private Rematch() {}

    /** Leaves alone an entry that anything has been done with, or that the bank may have taken back. */
    public static void all(
            Journal journal, CollectionAccountId account, List<UnmatchedId> entries, Receivables receivables) {
        Attribution attribution = CustomerMoney.attribution(journal, account, receivables);
        for (UnmatchedId id : entries) {
            Unmatched entry = journal.entry(id);
            if (isUntouched(entry) && !Suspense.mayBeReversed(journal, entry)) {
                attribution
                        .byNumbersOrAccount(entry.entry())
                        .ifPresent(match -> follow(journal, entry, match, attribution));
            }
        }
    }

    private static boolean isUntouched(Unmatched entry) {
        return entry.open().equals(entry.entry().amount())
                && entry.assignment() == null
                && entry.series() == null
                && entry.entry().kind() == BankEntry.Kind.TRANSFER;
    }

    private static void follow(Journal journal, Unmatched entry, Match match, Attribution attribution) {
        Credit credit = journal.allocations().credit(requireNonNull(entry.credit()));
        CustomerId customer = match.customer();
        List<Assignment.Part> paid = CustomerMoney.pay(
                journal, match.parts(), journal.allocations().at(credit, Place.SUSPENSE), entry.book());
        if (customer != null) {
            CustomerMoney.keepRest(journal, credit, customer, entry.book());
        }
        if (customer != null || !paid.isEmpty()) {
            Suspense.note(
                    journal,
                    customer == null ? entry : entry.sharedWith(new Unmatched.Share(customer, 0)),
                    null,
                    Assignment.at(journal.now())
                            .matchedBy(match.reason())
                            .customerId(customer)
                            .build()
                            .alsoPaying(paid));
        }
        CustomerMoney.teach(journal, credit, customer).forEach(one -> attribution.learn(entry.entry(), one));
    }
}

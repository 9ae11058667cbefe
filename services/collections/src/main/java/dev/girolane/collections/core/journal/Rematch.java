package dev.girolane.collections.core.journal;

import dev.girolane.collections.core.credit.Allocation;
import dev.girolane.collections.core.customer.Attribution;
import dev.girolane.collections.core.customer.Match;
import dev.girolane.collections.core.customer.Receivables;
import dev.girolane.model.id.CollectionAccountId;
import java.util.List;
import java.util.Map;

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
                && CreditMatcher.isPlainTransfer(entry.entry())
                && Matcher.references(entry.entry(), Map.of()).isEmpty();
    }

    private static void follow(Journal journal, Unmatched entry, Match match, Attribution attribution) {
        Allocation money = Suspense.open(journal, entry);
        CustomerMoney.follow(journal, match, money, entry.book(), () -> entry);
        CustomerMoney.teach(journal, money.credit(), match.customer())
                .forEach(one -> attribution.learn(entry.entry(), one));
    }
}

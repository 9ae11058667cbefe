package dev.girolane.collections.core.credit;

import dev.girolane.model.id.AccountId;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * What the rules know of a collection account: whose it is, and what it sends back or writes off with nobody's approval.
 *
 * @param provedThrough the place in the statement at which a balance from the bank last agreed with the books
 * @param provedDay the last booking date that this balance covers
 * @param provedDayThrough the last place that it covers on that day
 * @param owner none for the operator's
 */
public record AccountPolicy(
        long autoReturnLimit,
        long provedThrough,
        LocalDate provedDay,
        long provedDayThrough,
        @Nullable AccountId owner,
        long tolerance) {
    public boolean isOwn() {
        return owner != null;
    }

    public boolean isProved(Credit credit) {
        return credit.bookingDate().equals(provedDay)
                ? credit.sequence() <= provedDayThrough
                : credit.bookingDate().isBefore(provedDay) && credit.sequence() <= provedThrough;
    }
}

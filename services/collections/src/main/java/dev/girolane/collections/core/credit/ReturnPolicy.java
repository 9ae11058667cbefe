package dev.girolane.collections.core.credit;

import java.time.LocalDate;

/**
 * What a collection account sends back with nobody's approval.
 *
 * @param provedThrough the place in the statement at which a balance from the bank last agreed with the books
 * @param provedDay the last booking date that this balance covers
 */
public record ReturnPolicy(long autoReturnLimit, long provedThrough, LocalDate provedDay) {
    public boolean isProved(Credit credit) {
        return credit.sequence() <= provedThrough && !credit.bookingDate().isAfter(provedDay);
    }
}

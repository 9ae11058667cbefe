package dev.girolane.collections.core.credit;

import java.time.LocalDate;

/**
 * What a collection account sends back with nobody's approval.
 *
 * @param provedThrough the place in the statement at which a balance from the bank last agreed with the books
 * @param provedDay the last booking date that this balance covers
 * @param provedDayThrough the last place that it covers on that day
 */
public record ReturnPolicy(long autoReturnLimit, long provedThrough, LocalDate provedDay, long provedDayThrough) {
    public boolean isProved(Credit credit) {
        return credit.bookingDate().equals(provedDay)
                ? credit.sequence() <= provedDayThrough
                : credit.bookingDate().isBefore(provedDay) && credit.sequence() <= provedThrough;
    }
}

package dev.girolane.collections.outbound.payout;

import dev.girolane.model.account.AccountTerms;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.TemporalAdjusters;
import java.util.Optional;

/** When scheduled payouts are made: at the start of a day in UTC. Nothing for an account that is paid on request. */
final class PayoutDays {
    private PayoutDays() {}

    static Optional<Instant> nextAfter(AccountTerms.PayoutSchedule schedule, Instant now) {
        LocalDate today = LocalDate.ofInstant(now, ZoneOffset.UTC);
        Optional<LocalDate> day = switch (schedule) {
            case MANUAL -> Optional.empty();
            case DAILY -> Optional.of(today.plusDays(1));
            case WEEKLY -> Optional.of(today.with(TemporalAdjusters.next(DayOfWeek.MONDAY)));
            case MONTHLY -> Optional.of(today.with(TemporalAdjusters.firstDayOfNextMonth()));
        };
        return day.map(date -> date.atStartOfDay().toInstant(ZoneOffset.UTC));
    }
}

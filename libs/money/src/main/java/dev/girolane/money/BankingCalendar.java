package dev.girolane.money;

import com.opengamma.strata.basics.ReferenceData;
import com.opengamma.strata.basics.date.HolidayCalendar;
import com.opengamma.strata.basics.date.HolidayCalendarId;
import com.opengamma.strata.basics.date.HolidayCalendars;
import java.time.LocalDate;
import java.time.MonthDay;
import java.util.Currency;
import java.util.Set;

/** The days on which a payment system is open. */
public enum BankingCalendar {
    TARGET("EUTA"),
    GB("GBLO"),
    SE("SEST"),
    DK("DKCO"),
    NO("NOOS"),
    /** Strata has none for Finland, so {@link #isBankingDay} corrects Sweden's by the three days on which they differ. */
    FI("SEST");

    private static final MonthDay FINNISH_INDEPENDENCE_DAY = MonthDay.of(12, 6);
    private static final Set<MonthDay> ONLY_SWEDISH = Set.of(MonthDay.of(6, 6), MonthDay.of(12, 31));

    private final String strataName;

    BankingCalendar(String strataName) {
        this.strataName = strataName;
    }

    /** TARGET, for a currency that has no calendar of its own here. */
    public static BankingCalendar of(Currency currency) {
        return switch (currency.getCurrencyCode()) {
            case "GBP" -> GB;
            case "SEK" -> SE;
            case "DKK" -> DK;
            case "NOK" -> NO;
            default -> TARGET;
        };
    }

    public LocalDate plusBankingDays(LocalDate day, int count) {
        LocalDate reached = day;
        for (int left = Math.abs(count); left > 0; left--) {
            reached = count > 0 ? onOrAfter(reached.plusDays(1)) : onOrBefore(reached.minusDays(1));
        }
        return reached;
    }

    public LocalDate onOrAfter(LocalDate day) {
        return isBankingDay(day) ? day : onOrAfter(day.plusDays(1));
    }

    public LocalDate onOrBefore(LocalDate day) {
        return isBankingDay(day) ? day : onOrBefore(day.minusDays(1));
    }

    public boolean isBankingDay(LocalDate day) {
        MonthDay date = MonthDay.from(day);
        if (this == FI && date.equals(FINNISH_INDEPENDENCE_DAY)) {
            return false;
        }
        return (this == FI && ONLY_SWEDISH.contains(date))
                ? HolidayCalendars.SAT_SUN.isBusinessDay(day)
                : holidays().isBusinessDay(day);
    }

    private HolidayCalendar holidays() {
        return HolidayCalendarId.of(strataName).resolve(ReferenceData.standard());
    }
}

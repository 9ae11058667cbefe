package dev.girolane.money;

import com.opengamma.strata.basics.ReferenceData;
import com.opengamma.strata.basics.date.HolidayCalendar;
import com.opengamma.strata.basics.date.HolidayCalendarId;
import java.time.LocalDate;
import java.util.Currency;

/** The days on which a payment system is open. */
public enum BankingCalendar {
    TARGET("EUTA"),
    GB("GBLO"),
    SE("SEST"),
    DK("DKCO"),
    NO("NOOS");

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
        return holidays().shift(day, count);
    }

    private HolidayCalendar holidays() {
        return HolidayCalendarId.of(strataName).resolve(ReferenceData.standard());
    }
}

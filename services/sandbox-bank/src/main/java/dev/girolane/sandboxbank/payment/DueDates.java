package dev.girolane.sandboxbank.payment;

import static java.util.Objects.requireNonNull;

import com.opengamma.strata.basics.ReferenceData;
import com.opengamma.strata.basics.date.HolidayCalendar;
import com.opengamma.strata.basics.date.HolidayCalendarIds;
import dev.girolane.bank.order.PaymentOrder;
import dev.girolane.bank.order.Recurrence;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** When a payment is made. One for today is made at once, on any day; a later one waits for a banking day of its currency. */
final class DueDates {
    private DueDates() {}

    static Instant first(PaymentOrder order, Instant now) {
        LocalDate day = requireNonNull(order.date());
        boolean monthEnd =
                order.recurrence() != null && order.recurrence().type().atMonthEnd();
        if (!monthEnd && order.recurrence() != null && order.recurrence().movesBack()) {
            return Collections.max(List.of(now, startOf(calendar(order).previousOrSame(day))));
        }
        if (!monthEnd && !day.isAfter(LocalDate.ofInstant(now, ZoneOffset.UTC))) {
            return now;
        }
        return startOf(
                monthEnd
                        ? calendar(order).lastBusinessDayOfMonth(day)
                        : calendar(order).nextOrSame(day));
    }

    /** Of a standing order's payment, counted from 0; null if there is none. */
    static @Nullable Instant next(PaymentOrder order, int index, Instant previous) {
        Recurrence series = order.recurrence();
        if (series == null || (series.count() != Recurrence.ENDLESS && index >= series.count())) {
            return null;
        }
        LocalDate day = switch (series.type()) {
            case EVERY_MINUTE_SANDBOX_ONLY -> LocalDate.ofInstant(previous, ZoneOffset.UTC);
            case DAILY -> calendar(order).next(LocalDate.ofInstant(previous, ZoneOffset.UTC));
            default -> series.nominalDay(requireNonNull(order.date()), index);
        };
        if (series.lastDay() != null && day.isAfter(series.lastDay())) {
            return null;
        }
        if (series.type() == Recurrence.Type.EVERY_MINUTE_SANDBOX_ONLY) {
            return previous.plusSeconds(60);
        }
        return startOf(
                series.movesBack()
                        ? calendar(order).previousOrSame(day)
                        : calendar(order).nextOrSame(day));
    }

    private static Instant startOf(LocalDate day) {
        return day.atStartOfDay().toInstant(ZoneOffset.UTC);
    }

    private static HolidayCalendar calendar(PaymentOrder order) {
        return (switch (order.total().currency().getCurrencyCode()) {
                    case "SEK" -> HolidayCalendarIds.SEST;
                    case "DKK" -> HolidayCalendarIds.DKCO;
                    case "NOK" -> HolidayCalendarIds.NOOS;
                    case "GBP" -> HolidayCalendarIds.GBLO;
                    case "CHF" -> HolidayCalendarIds.CHZU;
                    default -> HolidayCalendarIds.EUTA;
                })
                .resolve(ReferenceData.standard());
    }
}

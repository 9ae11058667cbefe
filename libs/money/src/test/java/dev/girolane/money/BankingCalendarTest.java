package dev.girolane.money;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BankingCalendarTest {
    @Test
    void finlandClosesOnItsOwnHolidays() {
        Stream<String> closedWeekdays = LocalDate.of(2029, 1, 1)
                .datesUntil(LocalDate.of(2030, 1, 1))
                .filter(day ->
                        day.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) < 0 && !BankingCalendar.FI.isBankingDay(day))
                .map(day -> day.toString().substring(5));

        assertThat(closedWeekdays)
                .containsExactly(
                        "01-01", "03-30", "04-02", "05-01", "05-10", "06-22", "12-06", "12-24", "12-25", "12-26");
        assertThat(BankingCalendar.FI.isBankingDay(LocalDate.of(2027, 1, 6))).isFalse();
    }

    @Test
    void bankingDaysAreCountedOverEaster() {
        assertThat(BankingCalendar.TARGET.plusBankingDays(LocalDate.of(2029, 3, 29), 1))
                .isEqualTo("2029-04-03");
        assertThat(BankingCalendar.TARGET.plusBankingDays(LocalDate.of(2029, 4, 3), -2))
                .isEqualTo("2029-03-28");
    }
}

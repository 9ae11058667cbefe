package dev.girolane.scheduler.schedule.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.model.schedule.RecurrenceView;
import dev.girolane.model.schedule.RecurrenceView.Calendar;
import dev.girolane.model.schedule.RecurrenceView.Unit;
import dev.girolane.money.BankingCalendar;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RhythmTest {
    private static final LocalDate ORIGIN = LocalDate.of(2027, 1, 1);

    @ParameterizedTest
    @CsvSource({
        "MONTH, 1, false, , 2027-01-31, 2027-01-31 2027-02-28 2027-03-31 2027-04-30",
        "YEAR, 1, false, , 2028-02-29, 2028-02-29 2029-02-28 2030-02-28 2031-02-28 2032-02-29",
        "MONTH, 1, true, TARGET, 2029-02-01, 2029-02-28 2029-03-29 2029-04-30",
        "MONTH, 3, true, , 2027-02-28, 2027-02-28 2027-05-31 2027-08-31",
        "MONTH, 4, false, DK, 2027-01-02, 2027-01-04 2027-05-03 2027-09-02",
        "MONTH, 6, true, SE, 2027-06-01, 2027-06-30 2027-12-30",
        "YEAR, 1, true, FI, 2027-12-01, 2027-12-31 2028-12-29",
        "DAY, 1, false, TARGET, 2029-03-29, 2029-03-29 2029-04-03 2029-04-04",
        "DAY, 7, false, GB, 2027-01-09, 2027-01-11 2027-01-18",
        "WEEK, 2, false, NO, 2027-05-03, 2027-05-03 2027-05-18 2027-05-31",
        "HALF_MONTH, 1, false, , 2027-01-15, 2027-01-15 2027-01-30 2027-02-15 2027-02-28 2027-03-15",
        "HALF_MONTH, 1, false, , 2027-01-31, 2027-01-31 2027-02-16 2027-02-28 2027-03-16 2027-03-31"
    })
    void givesTheKnownDates(
            Unit unit, int every, boolean endOfMonth, Calendar calendar, LocalDate start, String dates) {
        Rhythm rhythm = Rhythm.from(new RecurrenceView(unit, every, endOfMonth, calendar), start);
        List<LocalDate> expected =
                Stream.of(dates.split(" ")).map(LocalDate::parse).toList();

        assertThat(rhythm.dates(rhythm.first(), expected.size())).isEqualTo(expected);
    }

    @Property(seed = "8", tries = 300)
    void datesAlwaysRiseAndAreBankingDays(
            @ForAll Unit unit,
            @ForAll @IntRange(min = 1, max = 3) int every,
            @ForAll Calendar calendar,
            @ForAll boolean atEnd,
            @ForAll @IntRange(max = 3000) int offset) {
        boolean endOfMonth = atEnd && (unit == Unit.MONTH || unit == Unit.YEAR);
        Rhythm rhythm = Rhythm.from(new RecurrenceView(unit, every, endOfMonth, calendar), ORIGIN.plusDays(offset));

        assertThat(rhythm.dates(rhythm.first(), 20))
                .isSorted()
                .doesNotHaveDuplicates()
                .allMatch(BankingCalendar.valueOf(calendar.name())::isBankingDay);
    }

    @Property(seed = "8", tries = 300)
    void monthlyDatesNeverDrift(
            @ForAll @IntRange(min = 1, max = 6) int every,
            @ForAll Calendar calendar,
            @ForAll @IntRange(max = 3000) int offset) {
        LocalDate start = ORIGIN.plusDays(offset);
        List<LocalDate> nominal = LongStream.range(0, 100)
                .mapToObj(index -> start.plusMonths(index * every))
                .toList();
        Rhythm moved = Rhythm.from(new RecurrenceView(Unit.MONTH, every, false, calendar), start);

        assertThat(Rhythm.from(new RecurrenceView(Unit.MONTH, every, false, null), start)
                        .dates(start, 100))
                .isEqualTo(nominal);
        assertThat(moved.dates(moved.first(), 100))
                .isEqualTo(nominal.stream()
                        .map(BankingCalendar.valueOf(calendar.name())::onOrAfter)
                        .toList());
    }

    @Property(seed = "8", tries = 200)
    void halfMonthlyDatesComeBackEachYear(@ForAll @IntRange(max = 364) int offset) {
        LocalDate start = ORIGIN.plusDays(offset);
        List<LocalDate> dates = Rhythm.from(new RecurrenceView(Unit.HALF_MONTH, 1, false, null), start)
                .dates(start, 49);

        assertThat(dates).isSorted().doesNotHaveDuplicates().endsWith(start.plusYears(2));
    }
}

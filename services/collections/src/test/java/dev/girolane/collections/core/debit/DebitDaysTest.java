package dev.girolane.collections.core.debit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.model.debit.DebitScheme;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DebitDaysTest {
    @ParameterizedTest
    @CsvSource({
        "2027-01-04T08:59:00Z, 2027-01-05",
        "2027-01-04T09:00:00Z, 2027-01-06",
        "2027-07-05T08:00:00Z, 2027-07-07",
        "2027-01-08T08:00:00Z, 2027-01-11",
        "2027-01-09T08:00:00Z, 2027-01-12",
        "2027-03-25T12:00:00Z, 2027-03-31"
    })
    void aFileMustBeAtTheBankByTenInFrankfurtOneTargetDayAhead(Instant now, LocalDate earliest) {
        assertThat(DebitDays.earliest(now, LocalTime.of(10, 0))).isEqualTo(earliest);
    }

    @ParameterizedTest
    @CsvSource({"CORE, 2027-05-19", "B2B, 2027-03-31"})
    void aBusinessHasThreeTargetDaysAndAnyoneElseEightWeeks(DebitScheme scheme, LocalDate last) {
        assertThat(DebitDays.returnableUntil(scheme, LocalDate.of(2027, 3, 24))).isEqualTo(last);
    }
}

package dev.girolane.collections.outbound.payout;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.model.account.AccountTerms;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PayoutDaysTest {
    @ParameterizedTest
    @CsvSource({
        "DAILY,2027-01-31T23:59:00Z,2027-02-01",
        "WEEKLY,2027-02-01T00:00:00Z,2027-02-08",
        "WEEKLY,2027-02-07T12:00:00Z,2027-02-08",
        "MONTHLY,2027-12-01T00:00:00Z,2028-01-01"
    })
    void theNextDayIsAlwaysAhead(AccountTerms.PayoutSchedule schedule, Instant now, LocalDate expected) {
        assertThat(PayoutDays.nextAfter(schedule, now))
                .contains(expected.atStartOfDay().toInstant(ZoneOffset.UTC));
    }
}

package dev.girolane.ais.feed;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.bank.BankUnavailable;
import dev.girolane.money.Bic;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReadLogTest {
    private static final Duration SIX_HOURS = Duration.ofHours(6);
    private static final Instant START = Instant.parse("2027-01-04T08:00:00Z");
    private static final Bic BANK = new Bic("TESTDEFF");

    private final BankUnavailable timeout = new BankUnavailable(BANK, "did not answer within 10 seconds");

    @Test
    void aBankThatAlwaysTimesOutIsReadFourTimesInAnyDay() {
        List<Instant> reads = new ArrayList<>();
        ReadLog log = ReadLog.EMPTY;
        for (Instant now = START; now.isBefore(START.plus(Duration.ofDays(5))); now = log.dueAt(SIX_HOURS, now)) {
            reads.add(now);
            log = log.beginning(now).readFailed(timeout, now, SIX_HOURS, now);
        }
        assertThat(reads.get(1)).as("the first retry comes soon").isEqualTo(START.plusSeconds(120));
        assertThat(reads).hasSizeGreaterThan(15);
        for (int i = 4; i < reads.size(); i++) {
            assertThat(Duration.between(reads.get(i - 4), reads.get(i))).isGreaterThanOrEqualTo(Duration.ofDays(1));
        }
    }

    @Test
    void aReadThatNeverReachedTheBankIsNotCounted() {
        ReadLog log = ReadLog.EMPTY
                .beginning(START)
                .readFailed(BankUnavailable.unreached(BANK, "did not answer", "url"), START, SIX_HOURS, START);
        assertThat(log.readsLeft(SIX_HOURS, START)).isEqualTo(4);
        assertThat(log.lastError()).isEqualTo("TESTDEFF did not answer.");
    }

    @Test
    void aPersonCanAskWhenNoReadsAreLeft() {
        ReadLog spent =
                ReadLog.EMPTY.beginning(START).beginning(START).beginning(START).beginning(START);
        assertThat(spent.askedFor(null, START).dueAt(SIX_HOURS, START)).isEqualTo(START.plus(Duration.ofDays(1)));
        ReadLog asked = spent.askedFor("203.0.113.7", START);
        assertThat(asked.dueAt(SIX_HOURS, START)).isEqualTo(START);
        assertThat(asked.beginning(START).reads()).hasSize(4);
    }

    @Test
    void aSuccessClearsTheErrorAndWaitsForTheInterval() {
        Instant later = START.plusSeconds(120);
        ReadLog log = ReadLog.EMPTY
                .beginning(START)
                .readFailed(timeout, START, SIX_HOURS, START)
                .beginning(later)
                .succeeded(later.plus(SIX_HOURS));
        assertThat(log.lastError()).isNull();
        assertThat(log.dueAt(SIX_HOURS, later)).isEqualTo(later.plus(SIX_HOURS));
    }

    @Test
    void readsThatAreAskedForCannotLeaveAnAccountStale() {
        ReadLog first = ReadLog.EMPTY.beginning(START);
        assertThat(first.canSpareOne(SIX_HOURS, START)).isTrue();
        assertThat(first.beginning(START).canSpareOne(SIX_HOURS, START)).isFalse();
        assertThat(first.beginning(START).canSpareOne(SIX_HOURS, START.plus(SIX_HOURS)))
                .isTrue();
    }
}

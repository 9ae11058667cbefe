package dev.girolane.collections.bank.account;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.collections.bank.account.DatabaseSighting.Mark;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class DatabaseSightingTest {
    private static final Instant NOW = Instant.parse("2027-01-04T12:00:00Z");
    private static final Instant YESTERDAY = NOW.minus(Duration.ofDays(1));
    private static final Mark RECENT = new Mark(NOW.minusSeconds(20));
    private static final Mark NONE = new Mark(null);

    @Test
    void aStandbyThatFollowedASynchronousPrimaryHasLostNothing() {
        assertThat(promoted(RECENT, YESTERDAY).mayHaveLostCommits(RECENT)).isFalse();
        assertThat(promoted(RECENT, YESTERDAY).mayHaveLostCommits(null)).isFalse();
    }

    @Test
    void aServerThatStartedAfterItsLastMarkWasRecovered() {
        assertThat(promoted(RECENT, NOW.minusSeconds(10)).mayHaveLostCommits(RECENT))
                .isTrue();
    }

    @Test
    void anAsynchronousPrimaryMayHaveKeptCommitsToItself() {
        assertThat(promoted(NONE, YESTERDAY).mayHaveLostCommits(null)).isTrue();
        assertThat(promoted(RECENT, YESTERDAY).mayHaveLostCommits(NONE)).isTrue();
    }

    @Test
    void aStandbyThatLaggedLacksTheLatestMark() {
        assertThat(promoted(RECENT, YESTERDAY).mayHaveLostCommits(new Mark(NOW.minusSeconds(15))))
                .isTrue();
        assertThat(promoted(new Mark(NOW.minusSeconds(3_600)), YESTERDAY).mayHaveLostCommits(null))
                .isTrue();
    }

    @Test
    void theMarkIsWrittenOnlyUnderSynchronousReplicationAndClearedAfterIt() {
        assertThat(unmoved(false, NONE).isWorthNoting()).isFalse();
        assertThat(unmoved(true, NONE).isWorthNoting()).isTrue();
        assertThat(unmoved(true, new Mark(NOW)).isWorthNoting()).isFalse();
        assertThat(unmoved(true, RECENT).isWorthNoting()).isTrue();
        assertThat(unmoved(false, new Mark(NOW)).isWorthNoting()).isTrue();
        assertThat(unmoved(false, NONE).mayHaveLostCommits(RECENT)).isFalse();
    }

    private static DatabaseSighting promoted(Mark mark, Instant startedAt) {
        return new DatabaseSighting("1", "2", false, true, true, mark, startedAt, NOW);
    }

    private static DatabaseSighting unmoved(boolean synchronous, Mark mark) {
        return new DatabaseSighting("1", "1", false, false, synchronous, mark, YESTERDAY, NOW);
    }
}

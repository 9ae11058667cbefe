package dev.girolane.collections.bank.account;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.collections.bank.account.DatabaseSighting.Mark;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class DatabaseSightingTest {
    private static final Instant NOW = Instant.parse("2027-01-04T12:00:00Z");
    private static final Instant YESTERDAY = NOW.minus(Duration.ofDays(1));
    private static final Mark RECENT = mark(NOW.minusSeconds(20));
    private static final Mark NONE = mark(null);

    @Test
    void aStandbyThatFollowedASynchronousPrimaryHasLostNothing() {
        assertThat(promoted(RECENT, YESTERDAY).mayHaveLostCommits(RECENT)).isFalse();
    }

    @Test
    void aReplicaThatNeverSawTheOldPrimaryCannotTellHowFarBehindTheNewOneWas() {
        assertThat(promoted(RECENT, YESTERDAY).mayHaveLostCommits(null)).isTrue();
    }

    @Test
    void aReplicaThatSawALaterMarkHoldsAlthoughAnotherHasNotedTheChange() {
        DatabaseSighting noted = new DatabaseSighting(
                "1", "2", false, false, true, new Mark("2", NOW), RECENT.replicatedAt(), YESTERDAY, NOW);

        assertThat(noted.mayHaveLostCommits(mark(NOW.minusSeconds(15)))).isTrue();
        assertThat(noted.mayHaveLostCommits(RECENT)).isFalse();
        assertThat(noted.mayHaveLostCommits(noted.mark())).isFalse();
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
        assertThat(promoted(RECENT, YESTERDAY).mayHaveLostCommits(mark(NOW.minusSeconds(15))))
                .isTrue();
        assertThat(promoted(mark(NOW.minusSeconds(3_600)), YESTERDAY).mayHaveLostCommits(null))
                .isTrue();
    }

    @Test
    void theMarkIsWrittenOnlyUnderSynchronousReplicationAndClearedAfterIt() {
        assertThat(unmoved(false, NONE).isWorthNoting()).isFalse();
        assertThat(unmoved(true, NONE).isWorthNoting()).isTrue();
        assertThat(unmoved(true, mark(NOW)).isWorthNoting()).isFalse();
        assertThat(unmoved(true, RECENT).isWorthNoting()).isTrue();
        assertThat(unmoved(false, mark(NOW)).isWorthNoting()).isTrue();
        assertThat(unmoved(false, NONE).mayHaveLostCommits(RECENT)).isFalse();
    }

    private static DatabaseSighting promoted(Mark mark, Instant startedAt) {
        return new DatabaseSighting("1", "2", false, true, true, mark, null, startedAt, NOW);
    }

    private static Mark mark(Instant at) {
        return new Mark("1", at);
    }

    private static DatabaseSighting unmoved(boolean synchronous, Mark mark) {
        return new DatabaseSighting("1", "1", false, false, synchronous, mark, null, YESTERDAY, NOW);
    }
}

package dev.girolane.database;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.database.Silence.Verdict;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SilenceTest {
    private final Silence silence = new Silence(2);

    @Test
    void aServerThatNobodyWaitsForIsLeftAlone() {
        assertThat(Stream.generate(() -> silence.tick(false, false)).limit(10)).containsOnly(Verdict.FINE);
    }

    @Test
    void aLongStatementIsNoOutageWhileTheServerAnswersOtherwise() {
        for (int round = 0; round < 10; round++) {
            assertThat(silence.tick(true, false)).isEqualTo(Verdict.ASK);
            assertThat(silence.tick(true, true)).isEqualTo(Verdict.FINE);
        }
    }

    @Test
    void aSilentServerIsAwayUntilItIsHeard() {
        assertThat(Stream.generate(() -> silence.tick(true, false)).limit(3))
                .containsExactly(Verdict.ASK, Verdict.ASK, Verdict.AWAY);
        assertThat(silence.tick(false, false)).isEqualTo(Verdict.AWAY);
        assertThat(silence.tick(false, true)).isEqualTo(Verdict.FINE);
    }
}

package dev.girolane.gateway.proxy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PatienceTest {
    private final Patience patience = new Patience();

    @Test
    void aFirstRequestIsAwaitedForLessThanALaterOne() {
        assertThat(secondsIn(Patience.State.IDLE)).isEqualTo(22);
        patience.requestBegan();
        assertThat(secondsIn(Patience.State.IDLE)).isEqualTo(76);
    }

    @Test
    void aSlowServiceIsNotTheClientsFaultButAnUnreadAnswerIs() {
        patience.requestBegan();
        assertThat(IntStream.range(0, 1_000)).noneMatch(look -> patience.isOverAfter(Patience.State.SERVING));
        assertThat(secondsIn(Patience.State.UNREAD)).isEqualTo(122);
    }

    private long secondsIn(Patience.State state) {
        int looks = 1;
        while (!patience.isOverAfter(state)) {
            looks++;
        }
        return Patience.BETWEEN_LOOKS.multipliedBy(looks).toSeconds();
    }
}

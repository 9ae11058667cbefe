package dev.girolane.webhooks.dispatch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LanesTest {
    private final Lanes lanes = new Lanes();

    @Test
    void aLaneWidensWithSuccessUpToALimitAndNarrowsAtAFailure() {
        IntStream.range(0, 100).forEach(number -> pass(true));
        lanes.enter("one");
        assertThat(lanes.room()).isEqualTo(new Lanes.Room(Map.of("one", 31), 1_023));

        pass(false);
        assertThat(lanes.room().inBusyLanes()).containsEntry("one", 7);
    }

    @Test
    void anIdleLaneIsForgotten() {
        pass(true);
        assertThat(lanes.room().inBusyLanes()).containsEntry("one", 9);
        assertThat(lanes.room().inBusyLanes()).isEmpty();
    }

    @Test
    void aClaimThatFillsALaneOrAllTheRoomMayHaveLeftSomething() {
        Lanes.Room room = new Lanes.Room(Map.of("busy", 2), 10);

        assertThat(room.isFilledBy(List.of("busy", "other"))).isFalse();
        assertThat(room.isFilledBy(List.of("busy", "busy"))).isTrue();
        assertThat(room.isFilledBy(Collections.nCopies(Lanes.NARROWEST, "other")))
                .isTrue();
        assertThat(new Lanes.Room(Map.of("busy", 0), 10).isFilledBy(List.of())).isTrue();
        assertThat(new Lanes.Room(Map.of(), 1).isFilledBy(List.of("other"))).isTrue();
    }

    private void pass(boolean acknowledged) {
        lanes.enter("one");
        lanes.leave("one", acknowledged);
    }
}

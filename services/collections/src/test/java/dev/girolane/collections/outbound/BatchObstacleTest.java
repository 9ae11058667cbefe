package dev.girolane.collections.outbound;

import static org.assertj.core.api.Assertions.assertThat;

import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BatchObstacleTest {
    @ParameterizedTest
    @CsvSource({
        "true, true, true, true, BANK_NOT_CONNECTED",
        "false, true, true, false, SENDING_STOPPED",
        "false, true, false, true, SENDING_STOPPED",
        "false, false, false, true, ITEM_HELD",
        "false, false, false, false, NO_SIGNING_PAGE",
        "false, false, true, true,",
        "false, false, true, false,"
    })
    void namesWhatMustBeMendedFirst(
            boolean disconnected,
            boolean stopped,
            boolean hasPage,
            boolean itemHeld,
            @Nullable BatchObstacle obstacle) {
        assertThat(BatchObstacle.first(disconnected, stopped, BatchObstacle.ofItself(hasPage, itemHeld)))
                .isEqualTo(obstacle);
    }
}

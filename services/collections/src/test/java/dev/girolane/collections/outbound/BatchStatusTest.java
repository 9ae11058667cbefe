package dev.girolane.collections.outbound;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.model.outbound.OutboundStatus;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BatchStatusTest {
    @ParameterizedTest
    @CsvSource({
        "PENDING FAILED, false, false, PENDING",
        "SENT, true, false, PENDING",
        "SENT COMPLETED FAILED, false, false, SENT",
        "COMPLETED, true, false, COMPLETED",
        "COMPLETED FAILED, false, false, PARTLY_COMPLETED",
        "COMPLETED RETURNED, false, false, PARTLY_COMPLETED",
        "FAILED RETURNED, false, false, FAILED",
        "CANCELLED FAILED, true, true, CANCELLED"
    })
    void followsFromTheItems(String items, boolean fileWaits, boolean cancelled, BatchStatus status) {
        Set<OutboundStatus> statuses =
                Stream.of(items.split(" ")).map(OutboundStatus::valueOf).collect(Collectors.toSet());

        assertThat(BatchStatus.of(statuses, fileWaits, cancelled)).isEqualTo(status);
    }
}

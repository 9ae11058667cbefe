package dev.girolane.portal.books;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Currency;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BatchActionsTest {
    @ParameterizedTest
    @CsvSource({
        "pending, , , , true, true, false",
        "pending, , no_signing_page, , true, true, false",
        "pending, , , not_cancellable, false, true, false",
        "sent, , , not_cancellable, false, false, false",
        "pending, , item_held, , true, false, false",
        "pending, , sending_stopped, , true, false, false",
        "pending, , bank_not_connected, bank_unavailable, false, false, false",
        "completed, , , , false, false, false",
        "pending, /file, , , true, false, true",
        "pending, /file, sending_stopped, , true, false, false",
        "sent, /file, , not_cancellable, false, false, true"
    })
    void offersNothingThatWouldBeRefused(
            String status,
            @Nullable String file,
            @Nullable String blockedBy,
            @Nullable String refusal,
            boolean cancel,
            boolean askAgain,
            boolean download) {
        BatchResource.Batch batch = new BatchResource.Batch(
                "bat_1",
                status,
                "coll_1",
                Currency.getInstance("EUR"),
                2,
                200,
                file,
                null,
                blockedBy,
                Instant.EPOCH,
                null,
                null);

        assertThat(BatchActions.of(batch, () -> Optional.ofNullable(refusal)))
                .isEqualTo(new BatchActions(cancel, askAgain, download, refusal));
    }
}

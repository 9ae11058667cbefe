package dev.girolane.webhooks.dispatch;

import dev.girolane.database.Row;
import dev.girolane.model.json.Json;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** One entry of a delivery's log, as it is stored and shown. */
@Schema(name = "DeliveryAttempt")
public record AttemptView(
        int number,
        Instant startedAt,
        long durationMs,
        boolean acknowledged,

        @Schema(description = "The HTTP status or SMTP code.") @Nullable
        Integer responseStatus,

        @Schema(description = "The first 1,000 characters of the answer.") @Nullable
        String responseBody,

        @Schema(description = "Why there was no answer.") @Nullable
        String error) {
    private static final int MOST_CHARACTERS = 1_000;

    static AttemptView of(int number, Instant started, Duration took, Outcome outcome) {
        String answer = outcome.answer();
        return new AttemptView(
                number,
                started,
                took.toMillis(),
                outcome.verdict() == Outcome.Verdict.ACKNOWLEDGED,
                outcome.status(),
                answer == null ? null : start(answer),
                outcome.error());
    }

    /** Reads the column {@code log} of a delivery. */
    public static List<AttemptView> allIn(Row row) {
        return row.texts("log").stream()
                .map(entry -> Json.read(entry, AttemptView.class))
                .toList();
    }

    private static String start(String text) {
        return text.substring(
                0, text.offsetByCodePoints(0, Math.min(MOST_CHARACTERS, text.codePointCount(0, text.length()))));
    }
}

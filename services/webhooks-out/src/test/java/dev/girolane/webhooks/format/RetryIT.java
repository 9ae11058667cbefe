package dev.girolane.webhooks.format;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.model.Mode;
import dev.girolane.model.delivery.WebhookRequest;
import dev.girolane.model.id.EventId;
import dev.girolane.webhooks.harness.ServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@QuarkusTest
class RetryIT extends ServiceTest {
    @Inject
    Formats formats;

    @ParameterizedTest
    @CsvSource({
        "standard, 0.2, failed, 5 30 120 600 1800 7200 18000 36000 50400",
        "stixbnk, 0.2, failed, 5 30 120 600 1800 7200 18000 36000 50400",
        "dapit, 0.2, failed, 5 30 120 600 1800 7200 18000 36000 50400",
        "leasecloud, 0.2, pending, 5 30 120 600 1800 7200 18000 36000 50400 50400 50400",
        "walletapp, 0, failed, 30 60 600 3600 10800 21600 86400",
        "umbrella, 0, failed, 10 100 1000 10000 30000 40000"
    })
    void triesAgainOnItsSchedule(String format, double spread, String endsAs, String waitSeconds) {
        Hook hook = subscribe(merchant, ",'format':'" + format + "'");
        hook.site().answer(500, "");
        hook.post("/test", 201);
        JsonNode delivery = hook.afterAttempts(1);

        for (String seconds : waitSeconds.split(" ")) {
            int made = delivery.get("attempts").size();
            JsonNode last = delivery.get("attempts").get(made - 1);
            Instant due = Instant.parse(delivery.get("next_attempt_at").asText());
            Instant ended = Instant.parse(last.get("started_at").asText())
                    .plusMillis(last.get("duration_ms").asLong());
            double expected = Long.parseLong(seconds) * 1_000.0;
            assertThat((double) Duration.between(ended, due).toMillis())
                    .isBetween(expected * (1 - spread), expected * (1 + spread));

            advance(Collections.max(List.of(Duration.ZERO, Duration.between(clock.instant(), due))));
            delivery = hook.afterAttempts(made + 1);
            assertThat(Instant.parse(
                            delivery.get("attempts").get(made).get("started_at").asText()))
                    .isAfterOrEqualTo(due);
        }
        assertThat(delivery.get("status").asText()).isEqualTo(endsAs);
        expect(200, merchant.request().delete(hook.path()));
    }

    @Test
    void theDefaultRetriesAreSpreadAndLastADayAtLeast() {
        RetrySchedule schedule = RetrySchedule.DEFAULT;
        assertThat(schedule.waitSeconds().stream().mapToInt(Integer::intValue).sum() * (1 - schedule.spread()))
                .isGreaterThan(86_400);
        assertThat(Stream.generate(() -> schedule.waitAfter(9)).limit(20).distinct())
                .hasSizeGreaterThan(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        standard   | 204 | ''                                  | succeeded
        standard   | 410 | ''                                  | pending
        dapit      | 202 | ''                                  | pending
        walletapp  | 404 | ''                                  | succeeded
        leasecloud | 200 | {"id":"evt:7","processed":false}    | succeeded
        leasecloud | 200 | {"id":"evt:8"}                      | pending
        leasecloud | 200 | OK                                  | pending
        leasecloud | 200 | null                                | pending
        leasecloud | 500 | {"id":"evt:7"}                      | pending
        """)
    void knowsWhatAcknowledges(String format, int status, String answer, String becomes) {
        Hook hook = subscribe(merchant, ",'format':'" + format + "'");
        hook.site().answer(status, answer);
        request(new WebhookRequest(new EventId("evt:7"), format, "order.updated", Set.of(Mode.SANDBOX), "{}"));

        assertThat(hook.afterAttempts(1).get("status").asText()).isEqualTo(becomes);
        expect(200, merchant.request().delete(hook.path()));
    }

    @Test
    void umbrellaWaitsTenSecondsForAnAnswer() {
        assertThat(formats.named("umbrella").timeLimit()).hasSeconds(10);
    }
}

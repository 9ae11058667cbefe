package dev.girolane.scheduler;

import static dev.girolane.testkit.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.model.account.AccountType;
import dev.girolane.testkit.Tenant;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Duration;
import org.junit.jupiter.api.Test;

@QuarkusTest
class SeriesIT extends ServiceTest {
    @Test
    void aSeriesEndsWithItsScheduleButNotBeforeTheLastCycleHasItsPayment() {
        collections.loseAnswers(true);
        JsonNode unbilled = create("month", ",'standing_order':true,'total_cycles':1");
        moveToNoonOf(today().plusDays(1));
        awaitStatus(unbilled.get("id").asText(), "completed");
        JsonNode cancelled = create("month", ",'standing_order':true,'start_date':'" + today().plusDays(9) + "'");
        expect(
                200,
                merchant.request().post("/v1/schedules/" + cancelled.get("id").asText() + "/cancel"));

        eventually().until(() -> hasEnded(cancelled));
        assertThat(hasEnded(unbilled)).isFalse();

        collections.loseAnswers(false);
        pass(Duration.ofMinutes(1));
        eventually().until(() -> hasEnded(unbilled));
    }

    @Test
    void aMerchantWhoseMoneyGoesToItsResellerIsRefusedASchedule() {
        Tenant linked = merchant.under(Tenant.of(AccountType.RESELLER));

        assertThat(expect(409, with(linked, body("month", "")).post("/v1/schedules"))
                        .get("code")
                        .asText())
                .isEqualTo("funds_go_to_reseller");
    }

    private boolean hasEnded(JsonNode schedule) {
        return collections.hasEnded(schedule.at("/standing_order/series_id").asText());
    }
}

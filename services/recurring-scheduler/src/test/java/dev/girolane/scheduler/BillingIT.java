package dev.girolane.scheduler;

import static dev.girolane.testkit.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.database.Statement;
import dev.girolane.model.Mode;
import dev.girolane.model.Topic;
import dev.girolane.model.account.AccountStatus;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.account.AccountView;
import dev.girolane.model.account.KybStatus;
import dev.girolane.model.json.Json;
import dev.girolane.model.schedule.Billing;
import dev.girolane.testkit.TestKafka;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@QuarkusTest
class BillingIT extends ServiceTest {
    record Settled(String id, String status, long version, Map<String, String> metadata) {}

    @Test
    void aYearOfAMonthlyScheduleRunsThroughToCompleted() {
        LocalDate start = LocalDate.of(today().getYear() + 1, 1, 31);
        String id = create("month", ",'discount_percent':5,'total_cycles':12,'start_date':'" + start + "'")
                .get("id")
                .asText();

        for (int month = 0; month < 12; month++) {
            moveToNoonOf(start.plusMonths(month));
            JsonNode cycle = awaitCycles(id, month + 1).get(0);
            assertThat(cycle.get("date").asText())
                    .isEqualTo(start.plusMonths(month).toString());
            settle(id, cycle);
        }

        assertThat(get(id).get("status").asText()).isEqualTo("completed");
        assertThat(collections.ordersOf(id))
                .hasSize(12)
                .allMatch(order -> order.amount().minorUnits() == 9405);
        assertThat(awaitMessages(id, 12))
                .allMatch(message -> message.get("text").asText().startsWith("Test Shop asks you to pay €94.05 by"));
        List<JsonNode> events = eventually()
                .until(() -> TestKafka.about(Topic.SCHEDULES, Mode.SANDBOX, id), found -> found.size() == 13);
        assertThat(events.get(12).get("type").asText()).isEqualTo("schedule.completed");
        assertThat(events.toString()).doesNotContain("ada@", "/schedules/");
    }

    @Test
    void afterDowntimeAndLostAnswersEachMissedCycleIsBilledOnce() {
        LocalDate start = today().plusDays(2);
        String id = create("day", ",'start_date':'" + start + "'").get("id").asText();
        collections.loseAnswers(true);
        moveToNoonOf(start.plusDays(5));
        eventually().until(() -> collections.ordersOf(id).size() == 6);
        collections.loseAnswers(false);
        pass(Duration.ofMinutes(1));

        JsonNode cycles = awaitCycles(id, 6);
        assertThat(cycles.findValuesAsText("date"))
                .containsExactlyInAnyOrderElementsOf(start.datesUntil(start.plusDays(6))
                        .map(LocalDate::toString)
                        .toList());
        assertThat(collections.ordersOf(id))
                .hasSize(6)
                .allMatch(order -> order.expiresAt().isAfter(clock.instant()));
        assertThat(awaitMessages(id, 6)).doesNotHaveDuplicates();
    }

    @Test
    void anUnpaidCycleIsChasedAndPausesItsSchedule() {
        LocalDate start = today().plusDays(2);
        String id = create("month", ",'pause_after_unpaid':1,'start_date':'" + start + "'")
                .get("id")
                .asText();
        moveToNoonOf(start);
        awaitCycles(id, 1);
        moveToNoonOf(start.plusDays(2));
        assertThat(awaitMessages(id, 2).get(1).get("text").asText()).startsWith("Reminder");
        moveToNoonOf(start.plusDays(5));

        assertThat(awaitStatus(id, "paused").get("status_reason").asText()).isEqualTo("unpaid");
        assertThat(awaitMessages(id, 3).get(2).get("text").asText()).contains("has not arrived");

        moveToNoonOf(start.plusMonths(2).plusDays(5));
        JsonNode resumed = expect(200, merchant.request().post("/v1/schedules/" + id + "/resume"));
        assertThat(resumed.get("next_date").asText())
                .isEqualTo(start.plusMonths(3).toString());
        assertThat(resumed.get("cycles_billed").asInt()).isEqualTo(1);
    }

    @Test
    void aSuspendedAccountsCycleWaitsUntilItIsResumed() {
        String id = create("year", ",'start_date':'" + today().plusDays(2) + "'")
                .get("id")
                .asText();
        announce(1, AccountStatus.SUSPENDED);
        assertThat(advance(id).get("status").asText()).isEqualTo("pending");
        assertThat(collections.ordersOf(id)).isEmpty();

        announce(2, AccountStatus.ACTIVE);
        eventually().until(() -> {
            pass(Duration.ofMinutes(6));
            return !collections.ordersOf(id).isEmpty();
        });
        assertThat(collections.ordersOf(id))
                .singleElement()
                .extracting(Billing.PaymentRequest::merchantName)
                .isEqualTo("New Name");
    }

    @ParameterizedTest
    @CsvSource({
        "de-AT, bittet Sie",
        "fr, vous demande",
        "sv, ber dig",
        "da, beder dig",
        "nb, ber deg",
        "no, ber deg",
        "fi, pyytää",
        "ja, asks you"
    })
    void theLinkGoesByBothChannelsInTheCustomersLanguage(String locale, String words) {
        String id = create(
                        "month",
                        ",'delivery':'both','payment_url':'https://shop.example/pay?a=1#top','locale':'" + locale + "'")
                .get("id")
                .asText();
        JsonNode cycle = advance(id);

        assertThat(cycle.get("url").asText())
                .matches("https://shop.example/pay\\?a=1&reference=RF\\w+&token="
                        + cycle.get("payment_id").asText() + "#top");
        assertThat(awaitMessages(id, 2))
                .allSatisfy(message -> assertThat(message.get("text").asText())
                        .contains(words, cycle.get("url").asText()))
                .map(message -> message.get("to").asText())
                .containsExactly("+4712345678", "ada@shop.example");
    }

    @Test
    void aCycleIsAnnouncedAsItOpensAndKeepsItsLinkWhenTheScheduleGetsAnother() {
        String id = create("month", "").get("id").asText();
        JsonNode cycle = advance(id);

        expect(200, with(merchant, "{'payment_url':'https://shop.example/pay'}").patch("/v1/schedules/" + id));

        List<JsonNode> events = eventually()
                .until(
                        () -> TestKafka.about(
                                Topic.SCHEDULES, Mode.SANDBOX, cycle.get("id").asText()),
                        found -> found.size() == 2);
        assertThat(events).map(event -> event.get("type").asText()).containsExactly("cycle.pending", "cycle.created");
        assertThat(awaitCycles(id, 1).get(0)).isEqualTo(events.get(1).get("data"));
        assertThat(advance(id).get("url").asText()).startsWith("https://shop.example/pay?");
    }

    @Test
    void aStandingOrderIsExplainedOnceAndAgainWhenItsAmountChanges() {
        JsonNode schedule = create("month", ",'standing_order':true");
        String id = schedule.get("id").asText();
        advance(id);
        expect(200, with(merchant, "{'amount':5000}").patch("/v1/schedules/" + id));

        List<JsonNode> messages = awaitMessages(id, 2);
        assertThat(messages.get(0).get("text").asText())
                .contains(
                        "€99.00",
                        schedule.at("/standing_order/transfer/reference").asText());
        assertThat(messages.get(1).get("text").asText()).contains("€50.00");
        assertThat(collections.ordersOf(id).get(0).series().value())
                .isEqualTo(schedule.at("/standing_order/series_id").asText());
    }

    private void announce(long version, AccountStatus status) {
        AccountView account = new AccountView(
                merchant.id(),
                1,
                version,
                AccountType.MERCHANT,
                "New Name",
                null,
                status,
                KybStatus.APPROVED,
                200,
                Instant.EPOCH);
        TestKafka.send(
                Topic.ACCOUNTS.nameIn(Mode.LIVE),
                merchant.id().value(),
                Json.write(TestKafka.event(
                        "account.updated", merchant.id(), merchant.id().value(), account)));
        eventually()
                .until(() -> database.one(
                                        Statement.of("SELECT version FROM merchant WHERE id = ?", merchant.id()),
                                        row -> row.number("version"))
                                .await()
                                .indefinitely()
                        == version);
    }

    private void settle(String schedule, JsonNode cycle) {
        String payment = cycle.get("payment_id").asText();
        TestKafka.send(
                Topic.PAYMENTS,
                TestKafka.event(
                        "payment.settled",
                        merchant.id(),
                        payment,
                        new Settled(payment, "settled", 2, Map.of(Billing.SCHEDULE_KEY, schedule))));
        eventually()
                .until(() ->
                        get(schedule + "/cycles").at("/data/0/status").asText().equals("paid"));
    }

    @Test
    void anAdvanceThatIsCutOffAfterItsCycleOpenedIsNotMadeAgain() {
        String id = create("month", ",'start_date':'2098-01-01'").get("id").asText();
        database.execute(Statement.of(
                        "ALTER TABLE idempotency_key ADD CHECK (key <> 'cut-off' OR body NOT LIKE '%\"open\"%')"))
                .await()
                .indefinitely();
        Supplier<JsonNode> advance = () -> expect(
                200,
                merchant.request()
                        .header("Idempotency-Key", "cut-off")
                        .post("/v1/sandbox/schedules/" + id + "/advance"));

        JsonNode first = advance.get();
        pass(Duration.ofMinutes(2));

        assertThat(advance.get()).isEqualTo(first);
        assertThat(awaitCycles(id, 1).findValuesAsText("id"))
                .containsExactly(first.get("id").asText());
    }
}

package dev.girolane.acceptance.schedules;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Payer;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.acceptance.harness.Reply;
import dev.girolane.servers.Schemas;
import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** Starting processes takes both cores, so it runs late, when the chaos run beside the first classes is over. */
@Order(Integer.MAX_VALUE - 2)
class ScheduleIT {
    private static final String SCHEMA = Schemas.roleOf(SchedulerReplica.NAME);
    private static final int SCHEDULES = 30;
    private static final int DAYS_MISSED = 40;

    private final Merchant merchant = Merchant.open();

    @Test
    void advanceLeadsToAMessageWhoseLinkCanBePaid() {
        JsonNode schedule = create("month", "'discount_percent':5");
        String id = schedule.get("id").asText();
        advance(id);

        String text = Platform.eventually()
                .until(
                        () -> merchant.api()
                                .get("/v1/sandbox/messages")
                                .json()
                                .at("/data/0/text")
                                .asText(),
                        found -> !found.isEmpty());
        Matcher link = Pattern.compile("http\\S+/checkout/(pay_\\w+)").matcher(text);
        assertThat(link.find()).as(text).isTrue();
        assertThat(Client.anonymous().get(link.group()).body()).contains("94.05", "Harbour Coffee");
        merchant.pay(link.group(1), "approve");
        awaitCycles(id, "paid");

        assertThat(text).contains(schedule.get("customer_url").asText());
        assertThat(Client.anonymous()
                        .postForm(schedule.get("customer_url").asText(), "")
                        .body())
                .contains("have ended");
    }

    @Test
    void eachTransferOfAStandingOrderPaysTheOldestOpenCycle() {
        JsonNode schedule = create("month", "'standing_order':true");
        String id = schedule.get("id").asText();
        advance(id);
        advance(id);
        String transfer = json("{'amount':9900,'currency':'EUR','creditor_iban':'%s','remittance':'%s'}")
                .formatted(
                        schedule.at("/standing_order/transfer/iban").asText(),
                        schedule.at("/standing_order/transfer/reference").asText());

        merchant.api().post("/v1/sandbox/transfers", transfer).expect(201);
        awaitCycles(id, "open", "paid");
        merchant.api().post("/v1/sandbox/transfers", transfer).expect(201);
        awaitCycles(id, "paid", "paid");
    }

    @Test
    void aStandingOrderIsApprovedOnceAtTheBankAndStoppedThereWhenTheScheduleChanges() {
        JsonNode schedule = merchant.api()
                .post(
                        "/v1/schedules",
                        json(
                                "{'amount':9900,'currency':'EUR','customer':{'email':'ada@shop.example'},'start_date':'%s','recurrence':{'unit':'month'},'standing_order':true}"
                                        .formatted(LocalDate.now(ZoneOffset.UTC))))
                .expect(201);
        String id = schedule.get("id").asText();
        String page = schedule.get("customer_url").asText();
        awaitCycles(id, "open");
        assertThat(Client.anonymous().get(page).body())
                .contains("SANDDEFF", "SANDFIHH")
                .doesNotContain("SANDGB2L");

        String abandoned = Client.anonymous()
                .postForm(page + "/standing-order", "bank=SANDDEFF")
                .header("Location");
        String atBank = Client.anonymous()
                .postForm(page + "/standing-order", "bank=SANDDEFF")
                .header("Location");
        assertThat(atBank).isNotEqualTo(abandoned);
        assertThat(Client.anonymous().get(page).body()).contains("has not confirmed");
        assertThat(Payer.approve(atBank)).startsWith(page);

        assertThat(Client.anonymous().get(page).body())
                .contains("Your bank has your standing order")
                .doesNotContain("SANDDEFF");
        assertThat(Client.anonymous()
                        .postForm(page + "/standing-order", "bank=SANDDEFF")
                        .header("Location"))
                .startsWith("/schedules/");
        awaitBankStatus(id, "approved");
        awaitCycles(id, "paid");
        assertThat(Client.anonymous().get(page).body())
                .contains("nothing more to do")
                .doesNotContain("id=\"owed\"");
        merchant.api()
                .send("PATCH", "/v1/schedules/" + id, json("{'amount':5000}"))
                .expect(200);

        awaitBankStatus(id, "ended");
        assertThat(Client.anonymous().get(page).body()).contains("50.00", "SANDDEFF");
        Platform.eventually()
                .untilAsserted(() -> assertThat(
                                merchant.api().get("/v1/sandbox/messages").body())
                        .contains("This replaces any earlier standing order"));
        merchant.api().post("/v1/schedules/" + id + "/pause", "{}").expect(200);
        assertThat(Client.anonymous().get(page).body()).contains("paused").doesNotContain("Please stop");
    }

    @Test
    void anApprovedStandingOrderDoesNotHideAnEarlierCycleThatIsUnpaid() {
        JsonNode schedule = merchant.api()
                .post(
                        "/v1/schedules",
                        json(
                                "{'amount':9900,'currency':'EUR','customer':{'name':'Ada'},'recurrence':{'unit':'month'},'standing_order':true}"))
                .expect(201);
        String page = schedule.get("customer_url").asText();
        advance(schedule.get("id").asText());
        Payer.approve(Client.anonymous()
                .postForm(page + "/standing-order", "bank=SANDDEFF")
                .header("Location"));

        assertThat(Client.anonymous().get(page).body())
                .contains("Your bank has your standing order", "does not cover everything", "/checkout/pay_")
                .doesNotContain("nothing more to do");
    }

    @Test
    void theTokenInALinkToTheMerchantsPageOpensADapitSession() {
        String id = create("month", "'payment_url':'https://shop.example/pay'")
                .get("id")
                .asText();
        advance(id);
        awaitCycles(id, "open");
        String payment = merchant.api()
                .get("/v1/schedules/" + id + "/cycles")
                .json()
                .at("/data/0/payment_id")
                .asText();
        String action = "/api/gateway/gateway.php?action=%s&token=%s";

        JsonNode invoice = Client.anonymous()
                .get(action.formatted("create_invoice", payment))
                .expect(200);
        merchant.api()
                .post(
                        "/v1/sandbox/transfers",
                        json("{'amount':9900,'currency':'EUR','creditor_iban':%s,'remittance':%s}")
                                .formatted(invoice.get("iban"), invoice.get("reference_number")))
                .expect(201);

        awaitCycles(id, "paid");
        assertThat(Client.anonymous()
                        .get(action.formatted("check_payment", payment))
                        .expect(200)
                        .get("status")
                        .asText())
                .isEqualTo("confirmed");
        Client.anonymous()
                .get(action.formatted("create_invoice", merchant.createPayment()))
                .expect(404);
    }

    @Test
    void dapitSetsTheCallersOwnSenderAndNeverShowsItsSecret() {
        Reply reply = Client.anonymous()
                .post(
                        "/api/recurring.php",
                        json("{'action':'set_config','api_key':'%s','twilio_sid':'AC%s','twilio_token':'hush-hush','twilio_phone':'+47 12345678'}")
                                .formatted(merchant.key(), "0".repeat(32)));

        assertThat(reply.expect(200).toString()).doesNotContain("hush-hush");
        assertThat(merchant.api()
                        .get("/v1/message-senders")
                        .expect(200)
                        .at("/sms/from")
                        .asText())
                .isEqualTo("+4712345678");
    }

    @Test
    void threeReplicasKilledAtRandomBillEachMissedCycleOnce() throws IOException {
        long cycles = (long) SCHEDULES * DAYS_MISSED;
        try (SchedulerReplica second = new SchedulerReplica();
                SchedulerReplica third = new SchedulerReplica()) {
            IntStream.range(0, SCHEDULES).forEach(each -> create("day", "'total_cycles':" + DAYS_MISSED));
            second.awaitReady();
            third.awaitReady();
            ProcessHandle first = ProcessHandle.of(Platform.LAUNCHER
                            .process(SchedulerReplica.NAME)
                            .get("pid")
                            .asLong())
                    .orElseThrow();
            List<Runnable> kills =
                    new ArrayList<>(List.<Runnable>of(first::destroyForcibly, second::kill, third::kill));
            Random random = new Random(8);
            Collections.shuffle(kills, random);

            goBackInTime();
            for (Runnable kill : kills) {
                long after = Math.min(cycles, payments("*") + 1 + random.nextInt(150));
                Platform.eventually().until(() -> payments("*") >= after);
                kill.run();
            }
        }

        String ofMerchant =
                "SELECT count(*) FROM %1$s.cycle c JOIN %1$s.schedule s ON s.id = c.schedule_id WHERE s.account_id = ? AND c.status <> 'pending'"
                        .formatted(SCHEMA);
        Platform.eventually().until(() -> Platform.count(ofMerchant, merchant.id()) == cycles);
        assertThat(payments("*")).isEqualTo(cycles);
        assertThat(payments("DISTINCT reference")).isEqualTo(cycles);
        Platform.eventually()
                .until(() -> merchant.api()
                                .get("/v1/schedules?status=completed&limit=200")
                                .json()
                                .path("data")
                                .size()
                        == SCHEDULES);
    }

    /** Leaves the schedules as a long outage would have. */
    private void goBackInTime() {
        String start = LocalDate.now(ZoneOffset.UTC).minusDays(DAYS_MISSED + 1).toString();
        assertThat(Platform.count("""
                WITH moved AS (
                    UPDATE %s.schedule SET bill_at = now(),
                        place = jsonb_set(jsonb_set(place::jsonb, '{rhythm,anchor}', to_jsonb(?::text)), '{next_date}', to_jsonb(?::text))::json
                    WHERE account_id = ? RETURNING id)
                SELECT count(*) FROM moved""".formatted(SCHEMA), start, start, merchant.id()))
                .isEqualTo(SCHEDULES);
    }

    private long payments(String counted) {
        return Platform.count(
                "SELECT count(" + counted + ") FROM girolane_collections.payment WHERE account_id = ?", merchant.id());
    }

    private JsonNode create(String unit, String field) {
        return merchant.api()
                .post(
                        "/v1/schedules",
                        json(
                                "{'amount':9900,'currency':'EUR','customer':{'email':'ada@shop.example'},'start_date':'2099-01-01','recurrence':{'unit':'"
                                        + unit + "'}," + field + "}"))
                .expect(201);
    }

    private void advance(String id) {
        merchant.api().post("/v1/sandbox/schedules/" + id + "/advance", "{}").expect(200);
    }

    private void awaitCycles(String id, String... newestFirst) {
        Platform.eventually()
                .untilAsserted(() -> assertThat(merchant.api()
                                .get("/v1/schedules/" + id + "/cycles")
                                .json()
                                .findValuesAsText("status"))
                        .containsExactly(newestFirst));
    }

    private static String json(String singleQuoted) {
        return singleQuoted.replace('\'', '"');
    }

    private void awaitBankStatus(String id, String status) {
        Platform.eventually()
                .until(
                        () -> merchant.api()
                                .get("/v1/schedules/" + id)
                                .json()
                                .at("/standing_order/bank_status")
                                .asText(),
                        status::equals);
    }
}

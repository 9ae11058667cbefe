package dev.girolane.acceptance.books;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.acceptance.harness.Reply;
import dev.girolane.acceptance.harness.Together;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PayoutIT {
    private final Shop shop = Shop.open();

    @Test
    void aPayoutLeavesTheReserveAndItsItemsAndTheReportsAddUp() {
        String payment = shop.paid(10_000, 10_000);
        shop.refund(payment, ",\"amount\":1000").expect(201);
        assertThat(shop.api()
                        .post("/v1/payouts", "{\"currency\":\"EUR\"}")
                        .expect(409)
                        .get("code")
                        .asText())
                .isEqualTo("no_payout_account");
        String iban = shop.addPayoutAccount();
        Platform.liveOperator()
                .send(
                        "PATCH",
                        "/v1/accounts/" + shop.merchant().id(),
                        "{\"reserves\":[{\"currency\":\"EUR\",\"amount\":500}]}")
                .expect(200);
        shop.api().post("/v1/payouts", "{\"currency\":\"EUR\",\"amount\":8401}").expect(422);

        JsonNode payout = shop.await(
                shop.api().post("/v1/payouts", "{\"currency\":\"EUR\"}").expect(201), "status", "completed");

        assertThat(shop.atBank(iban)).isEqualTo(8_400);
        JsonNode items = shop.api()
                .get("/v1/payouts/" + payout.get("id").asText() + "/items")
                .expect(200);
        assertThat(items.get("data"))
                .extracting(item -> item.get("purpose").asText() + " " + item.get("net"))
                .containsExactly("fee -100", "refund -1000", "payment 10000");
        assertThat(items.get("carried").asLong()).isEqualTo(-500);
        String yesterday =
                LocalDate.now(ZoneId.of("Pacific/Auckland")).minusDays(1).toString();
        JsonNode report = shop.api()
                .get("/v1/reports/settlement?time_zone=Pacific/Auckland&from=" + yesterday)
                .expect(200);
        assertThat(Stream.of("opening_balance", "gross", "refunds", "fees", "net", "payouts", "closing_balance")
                        .map(field -> report.get(field).asLong()))
                .containsExactly(0L, 10_000L, 1_000L, 100L, 8_900L, 8_400L, 500L);
        assertThat(shop.api()
                        .with("Accept", "text/csv")
                        .get("/v1/reports/settlement?currency=EUR")
                        .body())
                .startsWith("date,currency,opening_balance,gross")
                .endsWith(",500\r\n");
        assertThat(shop.api()
                        .get("/v1/reports/summary")
                        .expect(200)
                        .at("/data/0/all_time/amount")
                        .asLong())
                .isEqualTo(10_000);
        assertThat(Platform.operator()
                        .get("/v1/reports/trial-balance")
                        .expect(200)
                        .get("balanced")
                        .asBoolean())
                .isTrue();
    }

    @Test
    void ledgerEntriesComeInPagesWithNoneLeftOut() {
        shop.paid(100, 100);
        shop.refund(shop.paid(200, 200), ",\"amount\":50").expect(201);
        List<String> paged = new ArrayList<>();

        for (boolean more = true; more; ) {
            JsonNode page = shop.api()
                    .get("/v1/ledger-entries?limit=1"
                            + (paged.isEmpty() ? "" : "&after=" + paged.get(paged.size() - 1)))
                    .expect(200);
            paged.add(page.at("/data/0/id").asText());
            more = page.get("has_more").asBoolean();
        }

        assertThat(paged)
                .hasSize(4)
                .isEqualTo(shop.api().get("/v1/ledger-entries").expect(200).findValuesAsText("id"));
    }

    @Test
    void payoutsAtOnceNeverTakeMoreThanThereIs() throws Exception {
        shop.paid(1_000, 1_000);
        shop.addPayoutAccount();

        List<Reply> replies =
                Together.times(8, () -> shop.api().post("/v1/payouts", "{\"currency\":\"EUR\",\"amount\":400}"));

        assertThat(replies).filteredOn(reply -> reply.status() == 201).hasSize(2);
        assertThat(shop.available()).isEqualTo(200);
    }

    @Test
    void afterAReturnWithAChargeAndAReversalTheBooksStillEqualTheBank() {
        String payment = shop.paid(5_000, 5_000);
        JsonNode transfer = shop.merchant().payment(payment).get("transfer");
        shop.addPayoutAccount();
        JsonNode payout = shop.await(
                shop.api().post("/v1/payouts", "{\"currency\":\"EUR\"}").expect(201), "status", "completed");

        Platform.operator()
                .post("/v1/sandbox/returns", "{\"charge\":150,\"reference\":" + payout.get("transfer_reference") + "}")
                .expect(201);
        Platform.operator()
                .post("/v1/sandbox/reversals", "{\"reference\":" + transfer.get("reference") + "}")
                .expect(201);

        assertThat(shop.await(payout, "status", "returned")
                        .get("amount_returned")
                        .asLong())
                .isEqualTo(4_850);
        shop.merchant().awaitStatus(payment, "reversed");
        assertThat(shop.available()).isEqualTo(-150);
        Platform.eventually()
                .untilAsserted(() -> assertThat(
                                Shop.reconciliation(transfer.get("iban").asText())
                                        .get("difference")
                                        .toString())
                        .isEqualTo("0"));
    }
}

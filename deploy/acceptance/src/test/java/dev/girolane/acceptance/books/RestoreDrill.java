package dev.girolane.acceptance.books;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.deployment.Cluster;
import dev.girolane.acceptance.harness.Platform;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RestoreDrill {
    private static final String BANK = "girolane_sandbox_bank";
    private static final List<String> OTHERS =
            List.of("gateway", "identity", "collections", "webhooks-out", "sandbox-bank");
    private static final List<String> PIS = List.of("pis-gateway");
    private static final List<String> AIS = List.of("ais-gateway");

    @TempDir
    Path backups;

    @Test
    void aRestoredDumpHasTheSameBalancesGoesOnWorkingAndSendsNothingTwice() throws Exception {
        try (Cluster cluster = new Cluster("restore", "")) {
            cluster.servers.startEmpty();
            cluster.start(Stream.of(OTHERS, PIS, AIS).flatMap(List::stream).toList());
            cluster.install();
            Shop shop = Shop.open();
            String account = shop.merchant()
                    .payment(shop.paid(10_000, 10_000))
                    .at("/transfer/iban")
                    .asText();
            String merchantsIban = shop.addPayoutAccount();
            JsonNode overpaid = shop.ask(1_000, "");
            cluster.stop(PIS);
            JsonNode unsentInDump = payOut(shop, 1_000);
            List<JsonNode> balances = balances(shop);

            cluster.servers.postgres("pg_dump", "--format=custom", "--file=" + backups.resolve("all"));

            cluster.start(PIS);
            shop.await(unsentInDump, "status", "completed");
            shop.await(payOut(shop, 2_000), "status", "completed");
            shop.transfer(overpaid.get("transfer"), 1_500);
            shop.await(refundOf(shop, overpaid), "status", "completed");
            long payersBalance = shop.atBank(shop.payerIban());

            loseEverythingButTheBank(cluster);
            cluster.start(Stream.concat(OTHERS.stream(), PIS.stream()).toList());

            Platform.eventually().untilAsserted(() -> assertThat(balances(shop)).isEqualTo(balances));
            Platform.eventually()
                    .until(() -> Platform.count("SELECT count(*) FROM girolane_collections.restore_hold") == 1);
            JsonNode askedAgain = payOut(shop, 2_000);
            cluster.start(AIS);
            shop.await(unsentInDump, "status", "completed");
            JsonNode madeAgain = refundOf(shop, overpaid);
            String payoutsDebit = "/v1/unmatched-entries/"
                    + Shop.awaitUnmatched("\"amount\":-2000").get("id").asText() + "/assign";
            String refundsDebit = "/v1/unmatched-entries/"
                    + Shop.awaitUnmatched("\"amount\":-400").get("id").asText() + "/assign";
            assertThat(Shop.reconciliation(account).get("sending_stopped").asText())
                    .isEqualTo("unknown_debit");
            for (String debit : List.of(payoutsDebit, refundsDebit)) {
                assertThat(Platform.operator()
                                .post(debit, "{\"ledger_account\":\"operator_funds\"}")
                                .expect(409)
                                .get("code")
                                .asText())
                        .isEqualTo("would_send_again");
            }
            Platform.operator()
                    .post(payoutsDebit, "{\"payout_id\":" + askedAgain.get("id") + "}")
                    .expect(200);
            Platform.operator()
                    .post(refundsDebit, "{\"refund_id\":" + madeAgain.get("id") + "}")
                    .expect(200);

            String later = shop.paid(700, 700);
            shop.await(payOut(shop, 300), "status", "completed");
            Platform.eventually()
                    .until(() -> shop.api()
                            .get("/v1/events?object_id=" + later)
                            .body()
                            .contains("payment.settled"));
            assertThat(shop.atBank(merchantsIban)).isEqualTo(3_300);
            assertThat(shop.atBank(shop.payerIban())).isEqualTo(payersBalance - 700);
            assertThat(shop.available()).isEqualTo(11_700 - 3_300);
            JsonNode books = Shop.reconciliation(account);
            assertThat(Stream.of("difference", "suspense", "in_flight")
                            .map(field -> books.get(field).toString()))
                    .containsOnly("0");
        }
    }

    /** The bank is the outside world, and forgets nothing. */
    private void loseEverythingButTheBank(Cluster cluster) throws Exception {
        cluster.stop(cluster.services());
        cluster.servers.postgres("pg_dump", "--format=custom", "--schema=" + BANK, "--file=" + backups.resolve("bank"));
        cluster.servers.stop();
        cluster.servers.startEmpty();
        for (String dump : List.of("all", "bank")) {
            cluster.servers.postgres(
                    "pg_restore",
                    "--clean",
                    "--if-exists",
                    "--single-transaction",
                    backups.resolve(dump).toString());
        }
    }

    private static JsonNode payOut(Shop shop, long amount) {
        return shop.api()
                .with("Idempotency-Key", "payout-" + amount)
                .post("/v1/payouts", "{\"currency\":\"EUR\",\"amount\":" + amount + "}")
                .expect(201);
    }

    private static JsonNode refundOf(Shop shop, JsonNode payment) {
        return Platform.eventually()
                .until(
                        () -> shop.api()
                                .get("/v1/refunds?payment_id="
                                        + payment.get("id").asText())
                                .json()
                                .at("/data/0"),
                        JsonNode::isObject);
    }

    private static List<JsonNode> balances(Shop shop) {
        return List.of(
                shop.api().get("/v1/balances").expect(200).get("data"),
                Platform.operator().get("/v1/reports/trial-balance").expect(200).get("data"));
    }
}

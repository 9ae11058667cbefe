package dev.girolane.acceptance.books;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Payer;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.acceptance.harness.Reply;
import dev.girolane.model.id.Ids;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ErasureIT {
    // An earlier run on the same platform may have left its payer behind.
    private static final String RUN = Ids.secret().substring(0, 8);
    private static final String NAME = "Ottilie " + RUN;
    private static final String EMAIL = "ottilie." + RUN + "@example.com";
    private static final String CUSTOMER = "\"customer\":{\"name\":\"" + NAME + "\",\"email\":\"" + EMAIL + "\"}";
    /** Counts the rows with a text in them, in every table of every service but the bank. */
    private static final String ROWS_WITH = """
            SELECT coalesce(sum((xpath('//n/text()', query_to_xml(
                format('SELECT count(*) AS n FROM %I.%I t WHERE t::text ILIKE %L', schemaname, tablename, '%' || ? || '%'), false, true, '')))[1]::text::bigint), 0)
            FROM pg_tables WHERE schemaname LIKE 'girolane\\_%' AND schemaname <> 'girolane_sandbox_bank'""";

    @Test
    void noServiceKeepsOrLogsThePayerAndTheBooksStayWhole() throws IOException {
        Merchant merchant = Merchant.open();
        Shop shop = new Shop(merchant, Shop.bankAccount(merchant, NAME, 100_000));
        JsonNode payment = shop.api()
                .with("Idempotency-Key", "erased")
                .post("/v1/payments", "{\"amount\":4500,\"currency\":\"EUR\"," + CUSTOMER + "}")
                .expect(201);
        String id = payment.get("id").asText();
        Payer.goToBank(id);
        shop.transfer(
                payment.get("transfer"),
                4_500,
                "From " + NAME + " " + payment.at("/transfer/reference").asText());
        merchant.awaitStatus(id, "settled");
        shop.await(shop.refund(id, ",\"amount\":500").expect(201), "status", "completed");
        String schedule = billedOnce(merchant);
        List<String> personal = List.of(NAME, EMAIL, shop.payerIban());
        personal.forEach(text -> assertThat(Platform.count(ROWS_WITH, text)).isPositive());

        assertThat(shop.api()
                        .post("/v1/erasures", "{\"email\":\"" + EMAIL + "\"}")
                        .expect(200)
                        .get("payment_ids"))
                .hasSize(2);

        Platform.eventually()
                .untilAsserted(() -> assertThat(shop.api()
                                .get("/v1/sandbox/messages")
                                .expect(200)
                                .get("data"))
                        .isEmpty());
        Platform.eventually()
                .pollInterval(Duration.ofSeconds(1))
                .untilAsserted(() -> personal.forEach(text ->
                        assertThat(Platform.count(ROWS_WITH, text)).as(text).isZero()));
        assertThat(shop.api()
                        .get("/v1/schedules/" + schedule)
                        .expect(200)
                        .get("status")
                        .asText())
                .isEqualTo("cancelled");
        assertThat(createSchedule(merchant).status()).isEqualTo(410);
        assertThat(shop.available()).isEqualTo(4_000);
        assertThat(Platform.operator()
                        .get("/v1/reports/trial-balance")
                        .expect(200)
                        .get("balanced")
                        .asBoolean())
                .isTrue();
        try (Stream<Path> logs = Files.list(Platform.LAUNCHER.data().resolve("logs"))) {
            for (Path log : logs.toList()) {
                assertThat(Files.readString(log, StandardCharsets.ISO_8859_1))
                        .as(log.toString())
                        .doesNotContain(personal);
            }
        }
    }

    /** Answers a schedule that has written to its customer, and whose payment is cancelled. */
    private static String billedOnce(Merchant merchant) {
        String schedule = createSchedule(merchant).expect(201).get("id").asText();
        merchant.api().post("/v1/sandbox/schedules/" + schedule + "/advance", "{}");
        Platform.eventually()
                .until(() -> merchant.api().get("/v1/sandbox/messages").body().contains(EMAIL));
        String payment = merchant.api()
                .get("/v1/schedules/" + schedule + "/cycles")
                .expect(200)
                .at("/data/0/payment_id")
                .asText();
        merchant.api().post("/v1/payments/" + payment + "/cancel", "{}").expect(200);
        return schedule;
    }

    private static Reply createSchedule(Merchant merchant) {
        return merchant.api()
                .with("Idempotency-Key", "erased-schedule")
                .post(
                        "/v1/schedules",
                        "{\"amount\":900,\"currency\":\"EUR\"," + CUSTOMER
                                + ",\"recurrence\":{\"unit\":\"month\"},\"start_date\":\"2099-01-01\"}");
    }
}

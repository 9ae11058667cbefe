package dev.girolane.acceptance.books;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Platform;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class SuspenseIT {
    private final Shop shop = Shop.open();
    private final String marker = UUID.randomUUID().toString();

    @Test
    void aMistypedReferenceIsSuggestedAssignedAndUndone() {
        JsonNode payment = shop.ask(1_234, "");
        String id = payment.get("id").asText();
        shop.transfer(
                payment.get("transfer"),
                1_234,
                marker + " " + payment.at("/transfer/reference").asText().substring(0, 15));
        JsonNode entry = Shop.awaitUnmatched(marker);
        String path = "/v1/unmatched-entries/" + entry.get("id").asText();

        assertThat(entry.at("/suggestions/0/payment_id").asText()).isEqualTo(id);
        assertThat(shop.merchant().payment(id).get("status").asText()).isEqualTo("pending");
        shop.api().post(path + "/assign", "{\"payment_id\":\"" + id + "\"}").expect(404);
        Platform.operator()
                .post(path + "/assign", "{\"payment_id\":\"" + id + "\"}")
                .expect(200);
        assertThat(shop.available()).isEqualTo(1_234);
        Platform.operator()
                .post(path + "/assign", "{\"payment_id\":\"" + id + "\"}")
                .expect(409);

        assertThat(Platform.operator()
                        .send("POST", path + "/unassign", null)
                        .expect(200)
                        .get("status")
                        .asText())
                .isEqualTo("open");
        assertThat(shop.available()).isZero();
    }

    @Test
    void anUnmatchedCreditIsSentBackWhole() {
        shop.transfer(shop.ask(1, "").get("transfer"), 777, marker);

        Platform.operator()
                .send(
                        "POST",
                        "/v1/unmatched-entries/"
                                + Shop.awaitUnmatched(marker).get("id").asText() + "/return",
                        null)
                .expect(200);

        Platform.eventually().until(() -> shop.atBank(shop.payerIban()) == 100_000);
    }

    @Test
    void aSeriesPaysItsOldestOpenPaymentOrWaitsForTheNext() {
        JsonNode series =
                shop.api().post("/v1/payment-series", "{\"currency\":\"EUR\"}").expect(201);
        String inSeries = ",\"series_id\":" + series.get("id");
        shop.transfer(series.get("transfer"), 900);
        Shop.awaitUnmatched(series.at("/transfer/reference").asText());

        shop.merchant().awaitStatus(shop.ask(900, inSeries).get("id").asText(), "settled");
        String older = shop.ask(900, inSeries).get("id").asText();
        String newer = shop.ask(900, inSeries).get("id").asText();
        shop.transfer(series.get("transfer"), 900);

        shop.merchant().awaitStatus(older, "settled");
        assertThat(shop.merchant().payment(newer).get("status").asText()).isEqualTo("pending");
    }

    @Test
    void aFileOfWhatTheApiHasShownAddsNothing() {
        JsonNode transfer = shop.merchant().payment(shop.paid(4_321, 4_321)).get("transfer");

        JsonNode result = Platform.operator()
                .post(
                        "/v1/statements?iban=" + transfer.get("iban").asText(),
                        "Date;Amount;Text\n" + LocalDate.now(ZoneOffset.UTC) + ";43,21;"
                                + transfer.get("reference").asText())
                .expect(201);

        assertThat(result.get("new_entries").asLong()).isZero();
    }
}

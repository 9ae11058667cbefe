package dev.girolane.acceptance.books;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.acceptance.harness.Reply;
import dev.girolane.money.Country;
import dev.girolane.money.Iban;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CorrectionsIT {
    private static final String PAYER = "DE89370400440532013000";

    private final Client operator = Platform.operator();
    private final Merchant merchant = Merchant.open();
    private final LocalDate today = LocalDate.now(ZoneOffset.UTC);
    private final String iban = Iban.of(
                    new Country("DE"),
                    "%018d".formatted(ThreadLocalRandom.current().nextLong(1_000_000_000_000_000L)))
            .value();
    private final String account = "/v1/collection-accounts/"
            + operator.post("/v1/collection-accounts", """
                    {"iban":"%s","currency":"MKD","holder":"Files & Co","feed":"files","opening_balance":10000,"opening_date":"%s"}""".formatted(iban, today.minusDays(3)))
                    .expect(201)
                    .get("id")
                    .asText();

    @BeforeEach
    void makeItTheDefault() {
        change("{\"default\":true}").expect(200);
    }

    @Test
    void aPreviewSaysWhatWouldSettleAndGoBackAndChangesNothing() {
        JsonNode payment = ask();

        JsonNode preview = operator.post(
                        "/v1/statements?dry_run=true&iban=" + iban,
                        csv(payment, "+13.00") + today + ";+2.00;;what is this")
                .expect(200);
        JsonNode effects = operator.get(
                        "/v1/statement-previews/" + preview.at("/preview/id").asText())
                .expect(200)
                .at("/effects/0");

        assertThat(amounts(effects, "settled", "sent_back", "suspense")).containsExactly(1_000L, 300L, 200L);
        assertThat(status(payment)).isEqualTo("pending");
        merchant.api()
                .get("/v1/statement-previews/" + preview.at("/preview/id").asText())
                .expect(404);
    }

    @Test
    void moneyGoesBackUnaskedOnlyOnceATypedBalanceHasProvedIt() {
        JsonNode payment = ask();
        settle(payment, "+13.00");
        assertThat(books().get("unproved").asLong()).isEqualTo(1_300);

        operator.post(account + "/balances", "{\"date\":\"%s\",\"amount\":11400}".formatted(today))
                .expect(201);
        assertThat(books().get("sending_stopped").asText()).isEqualTo("balance_differs");
        assertThat(refundOf(payment).get("waiting_for").asText()).isNotEqualTo("signature");
        operator.send("DELETE", account + "/balances/" + today, null).expect(200);
        assertThat(books().get("sending_stopped").isNull()).isTrue();
        operator.post(account + "/balances", "{\"date\":\"%s\",\"amount\":11300}".formatted(today))
                .expect(201);

        assertThat(books().get("unproved").asLong()).isZero();
        Platform.eventually()
                .until(() -> refundOf(payment).get("waiting_for").asText().equals("signature"));
        operator.post(account + "/balances", "{\"date\":\"%s\",\"amount\":1}".formatted(today.plusDays(2)))
                .expect(422);
    }

    @Test
    void aWithdrawalSaysWhatHasLeftAndImportingAgainDoesNotSendItTwice() {
        JsonNode payment = ask();
        String statement = sendBackTooMuch(payment);

        JsonNode effects = operator.send("DELETE", statement + "?dry_run=true", null)
                .expect(200)
                .at("/effects/0");
        assertThat(amounts(effects, "unsettled", "already_left")).containsExactly(1_000L, 300L);
        assertThat(status(payment)).isEqualTo("settled");
        merchant.api().send("DELETE", statement, null).expect(404);
        Platform.liveOperator().send("DELETE", statement, null).expect(404);

        operator.send("DELETE", statement, null).expect(200);
        assertThat(status(payment)).isEqualTo("pending");
        assertThat(merchant.timeline(payment.get("id").asText())).contains("payment.reversed");
        assertThat(operator.get(statement).expect(200).hasNonNull("withdrawn_by"))
                .isTrue();
        assertThat(operator.send("DELETE", statement, null).expect(200).get("effects"))
                .isEmpty();

        settle(payment, "+13.00");
        assertThat(refundOf(payment).get("status").asText()).isEqualTo("sent");
        assertThat(books().get("difference").asLong()).isZero();
    }

    @Test
    void effectsCountTheRefundsThatCompleteAndTheEntriesThatLeaveSuspense() {
        JsonNode payment = ask();
        sendBackTooMuch(payment);
        String file = "Date;Amount;Text\n%s;-3.00;%s\n%s;+2.00;what is this"
                .formatted(today, refundOf(payment).get("transfer_reference").asText(), today);
        String preview = operator.post("/v1/statements?dry_run=true&iban=" + iban, file)
                .expect(200)
                .at("/preview/id")
                .asText();
        assertThat(amounts(
                        operator.get("/v1/statement-previews/" + preview)
                                .expect(200)
                                .at("/effects/0"),
                        "completed",
                        "reopened",
                        "suspense"))
                .containsExactly(300L, 0L, 200L);
        String statement = operator.post("/v1/statements?iban=" + iban, file)
                .expect(201)
                .get("id")
                .asText();
        Platform.eventually()
                .until(() -> refundOf(payment).get("status").asText().equals("completed"));

        JsonNode effects = operator.send("DELETE", "/v1/statements/" + statement, null)
                .expect(200)
                .at("/effects/0");

        assertThat(amounts(effects, "completed", "reopened", "unlisted")).containsExactly(0L, 300L, 200L);
    }

    @Test
    void anAccountIsCorrectedWithoutAnInventedEntry() {
        settle(ask(), "+10.00");
        operator.post(account + "/balances", "{\"date\":\"%s\",\"amount\":26000}".formatted(today))
                .expect(201);
        assertThat(books().get("difference").asLong()).isEqualTo(15_000);

        JsonNode changed = change("{\"opening_balance\":25000,\"holder\":\"Files Ltd\",\"bic\":\"COBADEFFXXX\"}")
                .expect(200);

        assertThat(changed.get("holder").asText()).isEqualTo("Files Ltd");
        assertThat(Stream.of("difference", "unproved", "ledger_balance")
                        .map(field -> books().get(field).asLong()))
                .containsExactly(0L, 0L, 26_000L);
        assertThat(change("{\"opening_date\":\"" + today.plusDays(1) + "\"}")
                        .expect(409)
                        .get("code")
                        .asText())
                .isEqualTo("entries_before_opening_date");
        change("{\"feed\":\"bank\"}").expect(422);
        assertThat(change("{\"active\":false}").expect(200).get("default").asBoolean())
                .isFalse();
        change("{\"default\":true}").expect(422);
        JsonNode opening = operator.get(account + "/corrections").expect(200).at("/data/1");
        assertThat(opening.get("changes").toString())
                .contains("{\"field\":\"opening_balance\",\"before\":\"10000\",\"after\":\"25000\"}");
        assertThat(opening.at("/author/credential").asText()).startsWith("key_");
    }

    private JsonNode ask() {
        return merchant.api()
                .post("/v1/payments", "{\"amount\":1000,\"currency\":\"MKD\"}")
                .expect(201);
    }

    private String csv(JsonNode payment, String amount) {
        return "Date;Amount;Counterparty IBAN;Text\n%s;%s;%s;%s\n"
                .formatted(
                        today, amount, PAYER, payment.at("/transfer/reference").asText());
    }

    /** Answers the import's path. */
    private String settle(JsonNode payment, String amount) {
        String id = operator.post("/v1/statements?iban=" + iban, csv(payment, amount))
                .expect(201)
                .get("id")
                .asText();
        merchant.awaitStatus(payment.get("id").asText(), "settled");
        return "/v1/statements/" + id;
    }

    private String status(JsonNode payment) {
        return merchant.payment(payment.get("id").asText()).get("status").asText();
    }

    private JsonNode refundOf(JsonNode payment) {
        JsonNode refunds = merchant.api()
                .get("/v1/refunds?payment_id=" + payment.get("id").asText())
                .expect(200)
                .get("data");
        assertThat(refunds).hasSize(1);
        return refunds.get(0);
    }

    private Reply change(String body) {
        return operator.send("PATCH", account, body);
    }

    private JsonNode books() {
        return Shop.reconciliation(iban);
    }

    /** Returns the path of the import that overpaid it, once the excess is in a batch. */
    private String sendBackTooMuch(JsonNode payment) {
        String statement = settle(payment, "+13.00");
        operator.post(account + "/balances", "{\"date\":\"%s\",\"amount\":11300}".formatted(today))
                .expect(201);
        Platform.eventually()
                .until(() -> operator.post(
                                        "/v1/outbound-batches",
                                        "{\"collection_account_id\":\"" + account.replaceAll(".*/", "") + "\"}")
                                .status()
                        == 201);
        return statement;
    }

    private static Stream<Long> amounts(JsonNode effects, String... tallies) {
        return Stream.of(tallies).map(tally -> effects.get(tally).get("amount").asLong());
    }
}

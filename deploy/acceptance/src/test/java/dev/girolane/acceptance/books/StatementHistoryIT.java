package dev.girolane.acceptance.books;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.money.Country;
import dev.girolane.money.Iban;
import dev.girolane.testkit.StatementHistory;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Currency;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** One true history arrives as overlapping camt, MT940 and CSV files in any order, with wrong files imported and withdrawn among them. */
class StatementHistoryIT {
    /** One that no other test takes payments in. */
    private static final Currency CURRENCY = Currency.getInstance("MDL");

    private final Client operator = Platform.operator();
    private final Merchant merchant = Merchant.open();
    private final Iban iban = Iban.of(
            new Country("DE"), "%018d".formatted(ThreadLocalRandom.current().nextLong(1_000_000_000_000_000L)));
    private final LocalDate firstDay = LocalDate.now(ZoneOffset.UTC).minusDays(4);

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("girolane.histories", 5)).map(number -> 1_000 + number);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void itEndsWithEachEntryBookedOnceAndEachPaymentRight(long seed) {
        String account = openAccount();
        Map<StatementHistory.Due, String> payments = new LinkedHashMap<>();
        Stream.concat(StatementHistory.AMOUNTS.stream(), StatementHistory.AMOUNTS.stream())
                .forEach(amount -> {
                    JsonNode payment = merchant.api()
                            .post("/v1/payments", "{\"amount\":%d,\"currency\":\"%s\"}".formatted(amount, CURRENCY))
                            .expect(201);
                    payments.put(
                            new StatementHistory.Due(
                                    payment.at("/transfer/reference").asText(), amount),
                            payment.get("id").asText());
                });
        StatementHistory history =
                new StatementHistory(new Random(seed), iban, CURRENCY, firstDay, List.copyOf(payments.keySet()));

        history.play(new StatementHistory.Importer() {
            @Override
            public String upload(String file) {
                return operator.post("/v1/statements?iban=" + iban, file)
                        .expect(201)
                        .get("id")
                        .asText();
            }

            @Override
            public void withdraw(String id) {
                operator.send("DELETE", "/v1/statements/" + id, null).expect(200);
            }
        });

        Platform.eventually()
                .until(
                        () -> operator.get("/v1/collection-accounts/" + account + "/feed")
                                .expect(200),
                        feed -> feed.get("entries_read").equals(feed.get("entries_posted")));
        assertThat(operator.get("/v1/bank-entries?limit=200&collection_account_id=" + account)
                        .expect(200)
                        .get("data")
                        .findValuesAsText("amount"))
                .containsExactlyInAnyOrderElementsOf(history.transfers().stream()
                        .map(one -> Long.toString(one.amount()))
                        .toList());
        payments.forEach((due, id) -> {
            long sent = sum(history, text -> text.equals(due.reference()));
            JsonNode payment = merchant.payment(id);
            assertThat(List.of(
                            payment.get("status").asText(),
                            payment.get("amount_received").asLong()))
                    .isEqualTo(List.of(sent == 0 ? "pending" : "settled", sent));
        });
        JsonNode books = Shop.reconciliation(iban.value());
        assertThat(Stream.of("ledger_balance", "difference", "suspense")
                        .map(field -> books.get(field).asLong()))
                .containsExactly(history.closingBalance(), 0L, sum(history, text -> !text.startsWith("RF")));
    }

    private String openAccount() {
        String id = operator.post("/v1/collection-accounts", """
                        {"iban":"%s","currency":"%s","holder":"Files & Co","feed":"files","opening_balance":%d,"opening_date":"%s"}""".formatted(
                                iban, CURRENCY, StatementHistory.OPENING_BALANCE, firstDay))
                .expect(201)
                .get("id")
                .asText();
        operator.send("PATCH", "/v1/collection-accounts/" + id, "{\"default\":true}")
                .expect(200);
        return id;
    }

    private static long sum(StatementHistory history, Predicate<String> text) {
        return history.transfers().stream()
                .filter(one -> text.test(one.text()))
                .mapToLong(StatementHistory.Transfer::amount)
                .sum();
    }
}

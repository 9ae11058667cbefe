package dev.girolane.acceptance.payments;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.acceptance.harness.Reply;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class BadInputIT {
    private static final Merchant MERCHANT = Merchant.open();

    static Stream<Arguments> badBodies() {
        String good = "{\"amount\":4500,\"currency\":\"EUR\",%s}";
        return Stream.of(
                Arguments.of("broken JSON", "{\"amount\":4500,", 400, "not valid JSON at line 1"),
                Arguments.of("no body", "", 400, "JSON object"),
                Arguments.of("an array", "[]", 400, "JSON object"),
                Arguments.of("a repeated field", good.formatted("\"amount\":1"), 400, "Duplicate field 'amount'"),
                Arguments.of(
                        "a fraction", "{\"amount\":45.5,\"currency\":\"EUR\"}", 422, "amount must be a whole number"),
                Arguments.of(
                        "a quoted amount",
                        "{\"amount\":\"4500\",\"currency\":\"EUR\"}",
                        422,
                        "amount must be a whole number"),
                Arguments.of(
                        "a negative amount", "{\"amount\":-1,\"currency\":\"EUR\"}", 422, "amount must be more than 0"),
                Arguments.of(
                        "an overflow",
                        "{\"amount\":9223372036854775808,\"currency\":\"EUR\"}",
                        422,
                        "amount is too large"),
                Arguments.of("a huge exponent", "{\"amount\":1e999999999,\"currency\":\"EUR\"}", 422, "amount"),
                Arguments.of(
                        "an unknown currency",
                        "{\"amount\":1,\"currency\":\"EUX\"}",
                        422,
                        "currency must be an ISO 4217"),
                Arguments.of(
                        "a currency with no account",
                        "{\"amount\":1,\"currency\":\"JPY\"}",
                        422,
                        "no sandbox collection account in JPY"),
                Arguments.of("an unknown field", good.formatted("\"colour\":1"), 422, "colour is not a known field"),
                Arguments.of(
                        "a NUL",
                        good.formatted("\"description\":\"a\\u0000b\""),
                        422,
                        "description must not contain a NUL"),
                Arguments.of(
                        "a NUL in metadata",
                        good.formatted("\"metadata\":{\"a\\u0000\":\"b\"}"),
                        422,
                        "metadata has a name"),
                Arguments.of("2 MiB", good.formatted("\"description\":\"" + "x".repeat(2 << 20) + "\""), 413, "1 MiB"),
                Arguments.of(
                        "deep nesting",
                        good.formatted("\"metadata\":" + "[".repeat(1000) + "]".repeat(1000)),
                        400,
                        "32 levels"),
                Arguments.of(
                        "a script URL",
                        good.formatted("\"success_url\":\"javascript:alert(1)\""),
                        422,
                        "success_url must be an absolute https URL"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("badBodies")
    void isRefusedByNameAndStoresNothing(String name, String body, int status, String cause) {
        Reply reply = MERCHANT.api().with("Idempotency-Key", name).post("/v1/payments", body);

        assertThat(reply.expect(status).get("detail").asText()).contains(cause);
        assertThat(reply.header("Content-Type")).startsWith("application/problem+json");
        assertThat(reply.json().get("request_id").asText()).isEqualTo(reply.header("Request-Id"));
        assertThat(MERCHANT.api().get("/v1/payments").expect(200).get("data")).isEmpty();
        assertThat(Platform.count(
                        "SELECT count(*) FROM girolane_collections.idempotency_key WHERE account_id = ?",
                        MERCHANT.id()))
                .isZero();
    }

    @Test
    void everyBadFieldIsNamedAtOnce() {
        JsonNode problem = MERCHANT.api().post("/v1/payments", """
                {"amount":1.5,"currency":"x","items":[{"unit_amount":-1}],"extra":true}""").expect(422);

        assertThat(problem.get("errors").findValuesAsText("field"))
                .containsExactlyInAnyOrder("amount", "currency", "extra", "items[0].name", "items[0].unit_amount");
    }

    @ParameterizedTest
    @CsvSource({
        "/v1/payments?limit=0,422",
        "/v1/payments?limit=x,422",
        "/v1/payments?status=paid,422",
        "/v1/payments?reference=%00,422",
        "/v1/payments?after=1,422",
        "/v1/payments?created_from=soon,422",
        "/v1/payments/pay_none,404",
        "/v1/payments/%00,404",
        "/v1/nothing,404",
        "/checkout/pay_none,404",
        "/checkout/sandbox/?pr=%00,422"
    })
    void aBadUrlIsRefused(String url, int status) {
        assertThat(MERCHANT.api().get(url).status()).isEqualTo(status);
    }
}

package dev.girolane.acceptance.compat;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.acceptance.harness.Reply;
import dev.girolane.acceptance.harness.Site;
import dev.girolane.model.json.Json;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the tests of the compatible APIs share. */
final class Fixtures {
    private Fixtures() {}

    /** Every field of the sample is there with the same JSON type, and with the same value unless the sample's is {@code "?"} or -1. */
    static JsonNode like(JsonNode actual, String sample) {
        like(actual, json(sample), actual + " at ");
        return actual;
    }

    /** Reads JSON that is written with single quotes. */
    static JsonNode json(String sample) {
        return Json.read(body(sample), JsonNode.class);
    }

    static String body(String sample) {
        return sample.replace('\'', '"');
    }

    static String key(String account, String request) {
        return Platform.liveOperator()
                .post("/v1/accounts/" + account + "/api-keys", body(request))
                .expect(201)
                .get("secret")
                .asText();
    }

    static void change(String account, String terms) {
        Platform.liveOperator()
                .send("PATCH", "/v1/accounts/" + account, body(terms))
                .expect(200);
    }

    static void chargeForRefunds(Merchant merchant) {
        change(
                merchant.id(),
                "{'fee_plan_id':%s}"
                        .formatted(Platform.liveOperator()
                                .post("/v1/fee-plans", body("{'name':'Refunds','rates':[{'refund_fixed':100}]}"))
                                .expect(201)
                                .get("id")));
    }

    static void verifyPayoutAccount(String account, String currency, String iban) {
        String path = "/v1/accounts/" + account + "/payout-accounts";
        String id = Platform.liveOperator()
                .post(path, body("{'currency':'%s','iban':'%s','holder':'Own Account Ltd'}".formatted(currency, iban)))
                .expect(201)
                .get("id")
                .asText();
        Platform.liveOperator().send("POST", path + "/" + id + "/verify", null).expect(200);
    }

    /** The first webhook whose body has all these texts. */
    static JsonNode webhook(Site site, String... texts) {
        return Platform.eventually()
                .until(
                        () -> site.webhooks().stream()
                                .filter(one -> Stream.of(texts).allMatch(one.body()::contains))
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow()
                .json();
    }

    static JsonNode until(Callable<JsonNode> read, String pointer, String value) {
        return Platform.eventually().until(read, now -> now.at(pointer).asText().equals(value));
    }

    /** Comes back from the bank as a browser would, and answers where it is sent. */
    static String returnFromBank(String payment) {
        Reply reply = Client.anonymous().get("/checkout/" + payment + "/return");
        assertThat(reply.status()).isEqualTo(302);
        return reply.header("Location");
    }

    private static void like(JsonNode actual, JsonNode sample, String where) {
        assertThat(actual.getNodeType()).as(where).isEqualTo(sample.getNodeType());
        if (sample.isObject()) {
            sample.properties()
                    .forEach(
                            field -> like(actual.path(field.getKey()), field.getValue(), where + "/" + field.getKey()));
        } else if (sample.isArray()) {
            IntStream.range(0, sample.size()).forEach(i -> like(actual.path(i), sample.get(i), where + "/" + i));
        } else if (sample.isNumber() && sample.intValue() != -1) {
            assertThat(actual.decimalValue()).as(where).isEqualByComparingTo(sample.decimalValue());
        } else if (!sample.isNumber() && !sample.asText().equals("?")) {
            assertThat(actual).as(where).isEqualTo(sample);
        }
    }
}

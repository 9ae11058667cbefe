package dev.girolane.acceptance.harness;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collections;
import java.util.List;

/** A merchant of its own for one test, so that tests share nothing and need no cleaning up. */
public record Merchant(String id, String key, Client api) {
    public static Merchant open() {
        return open("\"type\":\"merchant\"");
    }

    /** @param fields of the new account's JSON, other than its name */
    public static Merchant open(String fields) {
        Client operator = Platform.liveOperator();
        String id = operator.post("/v1/accounts", "{" + fields + ",\"name\":\"Harbour Coffee\"}")
                .expect(201)
                .get("id")
                .asText();
        operator.send("PATCH", "/v1/accounts/" + id, "{\"kyb_status\":\"approved\"}")
                .expect(200);
        String key = operator.post("/v1/accounts/" + id + "/api-keys", "{\"mode\":\"sandbox\"}")
                .expect(201)
                .get("secret")
                .asText();
        return new Merchant(id, key, new Client(key));
    }

    /** Asks for 45.00 EUR, and answers the payment's id. */
    public String createPayment() {
        return api.post("/v1/payments", "{\"amount\":4500,\"currency\":\"EUR\"}")
                .expect(201)
                .get("id")
                .asText();
    }

    public JsonNode payment(String payment) {
        return api.get("/v1/payments/" + payment).expect(200);
    }

    public JsonNode pay(String payment, String outcome) {
        return api.post("/v1/sandbox/payments/" + payment + "/pay", "{\"outcome\":\"" + outcome + "\"}")
                .expect(200);
    }

    public JsonNode awaitStatus(String payment, String status) {
        return Platform.eventually()
                .until(
                        () -> api.get("/v1/payments/" + payment).json(),
                        found -> found.path("status").asText().equals(status));
    }

    /** The types of the payment's events, oldest first. */
    public List<String> timeline(String payment) {
        List<String> types = api.get("/v1/payments/" + payment + "/timeline")
                .expect(200)
                .get("data")
                .findValuesAsText("type");
        Collections.reverse(types);
        return types;
    }

    public JsonNode balance(String currency) {
        return api.get("/v1/balances")
                .expect(200)
                .get("data")
                .valueStream()
                .filter(balance -> balance.get("currency").asText().equals(currency))
                .findFirst()
                .orElseThrow();
    }
}

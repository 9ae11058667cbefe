package dev.girolane.acceptance.orders;

import static dev.girolane.acceptance.orders.Stock.add;
import static dev.girolane.acceptance.orders.Stock.idOf;
import static dev.girolane.acceptance.orders.Stock.json;
import static dev.girolane.acceptance.orders.Stock.scoped;
import static dev.girolane.acceptance.orders.Stock.tree;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.acceptance.harness.Reply;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;

/** A reseller of its own with partner checkout, who sells the launcher's example products. */
final class Partner {
    static final String API = "/api/partner-checkout";
    private static final int[] ABN_WEIGHTS = {3, 5, 7, 9, 11, 13, 15, 17, 19};
    private static final int[] IRD_WEIGHTS = {3, 2, 7, 6, 5, 4, 3, 2};

    final String id = idOf(add(Platform.liveOperator(), "accounts", "{'type':'reseller','name':'Ledger Partners'}"));
    final Client api = scoped(id, "*");

    Partner() {
        switchOn(true);
    }

    void switchOn(boolean on) {
        Platform.liveOperator()
                .send("PATCH", "/v1/accounts/" + id, json("{'partner_checkout':%s}", on))
                .expect(200);
    }

    static String newEmail() {
        return UUID.randomUUID() + "@client.example";
    }

    static String newAbn() {
        String body = String.valueOf(ThreadLocalRandom.current().nextInt(100_000_000, 1_000_000_000));
        return (99 - weighted(body, ABN_WEIGHTS) % 89) + body;
    }

    static String newIrdNumber() {
        String body = String.valueOf(ThreadLocalRandom.current().nextInt(10_000_000, 15_000_000));
        int check = Math.floorMod(-weighted(body, IRD_WEIGHTS), 11);
        return check == 10 ? newIrdNumber() : body + check;
    }

    JsonNode product(String name) {
        return api.get(API + "/options").expect(200).findParents("product_id").stream()
                .filter(product -> product.get("name").asText().equals(name))
                .findFirst()
                .orElseThrow()
                .get("product_id");
    }

    /** An Australian customer who is new, on the monthly plan. */
    ObjectNode request() {
        return (ObjectNode) tree("""
                {'dry_run':false,'customer':{'first_name':'Ada','last_name':'Ng','email':'%s','phone':'0400 111 222'},'company':{'legal_name':'Reef <Tours> Pty','abn':'%s'},
                'billing_address':{'address_1':'1 Quay St','city':'Cairns','postcode':'4870','zone_code':'qld'},'order':{'product_id':%s}}""", newEmail(), newAbn(), product("Payroll, monthly"));
    }

    static ObjectNode with(ObjectNode request, String part, String fields) {
        ObjectNode copy = request.deepCopy();
        copy.withObjectProperty(part).setAll((ObjectNode) tree("{%s}", fields));
        return copy;
    }

    Reply preview(ObjectNode request) {
        return api.post(API + "/orders", request.deepCopy().put("dry_run", true).toString());
    }

    Reply execute(ObjectNode request, String key) {
        return api.with("Idempotency-Key", key).post(API + "/orders", request.toString());
    }

    private static int weighted(String digits, int[] weights) {
        return IntStream.range(0, weights.length)
                .map(i -> (digits.charAt(i) - '0') * weights[i])
                .sum();
    }
}

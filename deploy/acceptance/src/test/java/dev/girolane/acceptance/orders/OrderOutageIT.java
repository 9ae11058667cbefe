package dev.girolane.acceptance.orders;

import static dev.girolane.acceptance.orders.Stock.add;
import static dev.girolane.acceptance.orders.Stock.awaitStatus;
import static dev.girolane.acceptance.orders.Stock.idOf;
import static dev.girolane.acceptance.orders.Stock.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Platform;
import org.junit.jupiter.api.Test;

class OrderOutageIT {
    @Test
    void withCollectionsDownEveryKindOfOrderIsTakenAndCanBePaidAfterwards() {
        CarWash wash = new CarWash();
        Client api = wash.merchant.api();
        String cart = json(
                "{'shop_id':'%s','items':[{'product_id':'%s'}]}",
                idOf(add(api, "shops", "{'name':'Web shop'}")), idOf(wash.product));
        Partner partner = new Partner();
        try (Leasing leasing = new Leasing()) {
            JsonNode order;
            JsonNode code;
            Platform.LAUNCHER.run("stop", "collections");
            try {
                order = api.with("Idempotency-Key", "one")
                        .post("/v1/shop-orders", cart)
                        .expect(201);
                api.post("/v1/shop-orders/" + idOf(order) + "/cancel", "{}").expect(503);
                code = wash.generate(wash.device, ",'customer_identifier':'1'")
                        .expect(200)
                        .get("data");
                partner.execute(partner.request(), "one").expect(200);
                JsonNode lease = leasing.create();
                Leasing.sign(lease, Leasing.APPROVED);
                assertThat(leasing.api
                                .send("POST", Leasing.pathOf(lease) + "/shipped", null)
                                .status())
                        .isEqualTo(200);
            } finally {
                Platform.LAUNCHER.run("start", "collections");
            }

            assertThat(api.with("Idempotency-Key", "one")
                            .post("/v1/shop-orders", cart)
                            .expect(201))
                    .isEqualTo(order);
            wash.merchant.awaitStatus(order.get("payment_id").asText(), "pending");
            wash.merchant.pay(order.get("payment_id").asText(), "approve");
            wash.pay(code);
            awaitStatus(api, "/v1/shop-orders/" + idOf(order), "paid");
            assertThat(api.get("/v1/payments").expect(200).get("data")).hasSize(2);
            assertThat(wash.merchant.balance("EUR").get("available").asLong()).isEqualTo(4_500);
            assertThat(leasing.api.get("/v1/schedules").expect(200).get("data")).hasSize(1);
        }
    }
}

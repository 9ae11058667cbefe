package dev.girolane.acceptance.orders;

import static dev.girolane.acceptance.orders.Stock.add;
import static dev.girolane.acceptance.orders.Stock.idOf;
import static dev.girolane.acceptance.orders.Stock.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.acceptance.harness.Reply;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class OrderErasureIT {
    @Test
    void anErasedCustomerLeavesShopOrdersAndCodes() {
        CarWash wash = new CarWash();
        Client api = wash.merchant.api();
        String cart = json(
                "{'shop_id':'%s','items':[{'product_id':'%s'}],'discount_percent':100,'customer':{'name':'Ada','email':'Ada@client.example'}}",
                idOf(add(api, "shops", "{'name':'Web shop'}")), idOf(wash.product));
        String order = "/v1/shop-orders/"
                + idOf(api.with("Idempotency-Key", "one")
                        .post("/v1/shop-orders", cart)
                        .expect(201));
        Client giving = wash.scanner("'discount_percent':100");
        JsonNode code = wash.generate(giving, ",'email':'ada@client.example','customer_identifier':'1444'")
                .expect(200)
                .get("data");
        JsonNode other = wash.generate(giving, ",'email':'bo@client.example'")
                .expect(200)
                .get("data");

        erase(api, "ada@client.example");

        Platform.eventually()
                .until(() -> api.get(order).expect(200).get("customer").isNull());
        api.with("Idempotency-Key", "one").post("/v1/shop-orders", cart).expect(410);
        assertThat(wash.check(giving, code).get("user")).allMatch(JsonNode::isNull);
        assertThat(wash.check(giving, other).at("/user/email").asText()).isEqualTo("bo@client.example");
        assertThat(Platform.count(
                        "SELECT count(customer_email) + count(customer_identifier) FROM girolane_checkout_orders.promotion_customer WHERE account_id = ?",
                        wash.merchant.id()))
                .isOne();
    }

    @Test
    void aCancelledSignUpIsErased() {
        Partner partner = new Partner();
        ObjectNode request = partner.request();
        JsonNode number = partner.execute(request, "one").expect(200).get("order_id");
        partner.api
                .post(Partner.API + "/orders/cancel", json("{'order_id':%s}", number))
                .expect(200);

        erase(partner.api, request.at("/customer/email").asText());

        Platform.eventually()
                .untilAsserted(() -> assertThat(partner.api
                                .get(Partner.API + "/orders/" + number)
                                .expect(200)
                                .toString())
                        .contains("Reef")
                        .doesNotContain("Ada", "client.example", "Quay", "0400 111"));
        partner.execute(request, "one").expect(410);
        partner.api
                .post(
                        "/v1/partner-orders/"
                                + idOf(partner.api
                                        .get("/v1/partner-orders")
                                        .expect(200)
                                        .at("/data/0")) + "/welcome-email",
                        "{}")
                .expect(409);
    }

    @Test
    void aLeaseThatBindsKeepsItsPeopleAndOneThatDoesNotLosesThem() {
        try (Leasing shop = new Leasing()) {
            JsonNode signed = shop.create();
            JsonNode unsigned = shop.create();
            Leasing.sign(signed, Leasing.APPROVED);
            Supplier<Reply> lateSignature = Leasing.readyToSign(unsigned, Leasing.APPROVED);

            erase(shop.api, "asa@fjall.example");

            Platform.eventually()
                    .until(() -> shop.api
                            .get(Leasing.pathOf(unsigned))
                            .expect(200)
                            .get("billing")
                            .isNull());
            assertThat(lateSignature.get().status()).isEqualTo(409);
            assertThat(shop.api
                            .get(Leasing.pathOf(signed))
                            .expect(200)
                            .at("/billing/lastName")
                            .asText())
                    .isEqualTo("Berg");
        }
    }

    private static void erase(Client owner, String email) {
        assertThat(owner.post("/v1/erasures", json("{'email':'%s'}", email)).status())
                .isBetween(200, 202);
    }
}

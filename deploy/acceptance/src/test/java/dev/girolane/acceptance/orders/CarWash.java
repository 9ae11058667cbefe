package dev.girolane.acceptance.orders;

import static dev.girolane.acceptance.orders.Stock.add;
import static dev.girolane.acceptance.orders.Stock.idOf;
import static dev.girolane.acceptance.orders.Stock.json;
import static dev.girolane.acceptance.orders.Stock.key;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.acceptance.harness.Reply;

/** A merchant with a promotion, a product of 25.00, a location, and a scanner that gives 20% off. */
final class CarWash {
    final Merchant merchant = Merchant.open();
    final JsonNode product =
            add(merchant.api(), "products", "{'name':'Premium wash','unit_amount':2500,'currency':'EUR'}");
    final JsonNode location = add(merchant.api(), "locations", "{'name':'Harbour','address':'Kade 1'}");
    final JsonNode promotion = add(merchant.api(), "promotions", "{'name':'Spring'}");
    final Client device = scanner("'discount_percent':20");

    Client scanner(String fields) {
        JsonNode key = key(merchant.id(), "promotion_codes.write");
        add(merchant.api(), "scanners", "{'name':'Gate','api_key_id':'" + idOf(key) + "'," + fields + "}");
        return new Client(key.get("secret").asText());
    }

    Reply ask(Client as, String route, String fields) {
        return as.post(
                "/promotion/" + route,
                json(
                        "{'organization_identifier':'%s','promotion_identifier':%s,%s}",
                        merchant.id(), promotion.get("identifier"), fields));
    }

    Reply generate(Client as, String customer) {
        return ask(
                as,
                "generate-payment-code",
                "'product_id':" + product.get("number") + ",'location_id':" + location.get("number") + customer);
    }

    JsonNode check(Client as, JsonNode code) {
        return ask(as, "check-code-status", "'code':" + code.get("code"))
                .expect(200)
                .get("data");
    }

    /** Answers the code's status once it is active. */
    JsonNode pay(JsonNode code) {
        String url = code.get("checkout_url").asText();
        String payment = url.substring(url.lastIndexOf('/') + 1);
        merchant.awaitStatus(payment, "pending");
        merchant.pay(payment, "approve");
        return Platform.eventually()
                .until(
                        () -> check(device, code),
                        status -> status.at("/status/paid").asBoolean());
    }
}

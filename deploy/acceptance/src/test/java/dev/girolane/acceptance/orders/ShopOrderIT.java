package dev.girolane.acceptance.orders;

import static dev.girolane.acceptance.orders.Stock.add;
import static dev.girolane.acceptance.orders.Stock.hmac;
import static dev.girolane.acceptance.orders.Stock.idOf;
import static dev.girolane.acceptance.orders.Stock.json;
import static dev.girolane.acceptance.orders.Stock.scoped;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.acceptance.harness.Site;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ShopOrderIT {
    private final Merchant merchant = Merchant.open();
    private final Client api = merchant.api();
    private final Storefront site = new Storefront();
    private final String shop = idOf(add(api, "shops", "{'name':'Web shop'}"));
    private final String webhook = "/v1/shops/" + shop + "/webhook";
    private final String items = Stream.of(6_833, 6_833, 5_750, 8_500)
            .map(amount -> "{'product_id':'"
                    + idOf(add(
                            api,
                            "products",
                            "{'name':'Kettle','unit_amount':" + amount + ",'currency':'EUR','tax_percent':20}"))
                    + "'}")
            .collect(Collectors.joining(","));

    @AfterEach
    void stopListening() {
        site.close();
    }

    @Test
    void theShopsWebhookReportsEachStatusSignedAndLogged() throws GeneralSecurityException {
        JsonNode hook = setWebhook("/hook", true);
        assertThat(hook.toString())
                .contains(json("'webhook_url':'%s','is_validated':false,'is_active':true", site.url("/hook")));
        JsonNode paid = place();
        JsonNode failed = place();
        JsonNode canceled = place();
        assertThat(merchant.payment(paid.get("payment_id").asText()).toString())
                .contains(
                        "\"amount\":33499",
                        site.url("/thanks"),
                        paid.get("checkout_url").toString());
        assertThat(Client.anonymous().get(paid.get("checkout_url").asText()).body())
                .contains("Kettle", "334.99");

        merchant.pay(paid.get("payment_id").asText(), "approve");
        merchant.pay(failed.get("payment_id").asText(), "insufficient_funds");
        api.post("/v1/payments/" + canceled.get("payment_id").asText() + "/cancel", "{}")
                .expect(200);

        for (Map.Entry<String, JsonNode> step : Map.of(
                        "open", paid, "paid", paid, "failed", failed, "canceled", canceled)
                .entrySet()) {
            Site.Received call = site.awaitWebhook(json(
                    "{'order_id':'%s','brand_id':'%s','order_status':'%s'}",
                    idOf(step.getValue()), shop, step.getKey()));
            assertThat(call.header("wllt-signature"))
                    .isEqualTo(hmac(hook.get("webhook_key").asText(), call.body()));
            assertThat(call.header("wllt-message-id")).isNotBlank();
        }
        assertThat(api.get("/v1/shop-orders?status=paid&shop_id=" + shop)
                        .expect(200)
                        .get("data"))
                .extracting(Stock::idOf)
                .containsExactly(idOf(paid));
        assertThat(awaitLogs(paid, 2).findValuesAsText("event_type"))
                .containsExactly("shop_order.paid", "shop_order.open");
        assertThat(api.get(webhook).expect(200).toString())
                .contains(json("'webhook_key':null"), json("'is_validated':true"));
        assertThat(setWebhook("/elsewhere", true).get("is_validated").asBoolean())
                .isFalse();
        api.post("/v1/shop-orders/" + idOf(paid) + "/cancel", "{}").expect(409);
    }

    @Test
    void aServerErrorIsTriedAgainAfterThirtySecondsAndAClientErrorIsNot() {
        setWebhook("/hook", false);
        JsonNode unreported = place();
        setWebhook("/hook", true);
        site.answerWith(503);
        JsonNode retried = awaitLogs(place(), 1).get(0);
        site.answerWith(404);
        JsonNode dropped = awaitLogs(place(), 1).get(0);

        assertThat(Duration.between(
                        Instant.parse(retried.at("/attempts/0/started_at").asText()),
                        Instant.parse(retried.get("next_attempt_at").asText())))
                .isBetween(Duration.ofSeconds(30), Duration.ofSeconds(59));
        assertThat(dropped.get("status").asText()).isEqualTo("succeeded");
        assertThat(api.get(webhook).expect(200).get("is_validated").asBoolean()).isFalse();
        assertThat(awaitLogs(unreported, 0)).isEmpty();
    }

    @Test
    void anOrderAndItsCancellationTotalTheSame() {
        JsonNode order = place();
        assertThat(scoped(merchant.id(), "orders.write")
                        .post("/v1/shop-orders/" + idOf(order) + "/cancel", "{}")
                        .expect(403)
                        .get("detail")
                        .asText())
                .contains("payments.write");

        JsonNode canceled =
                api.post("/v1/shop-orders/" + idOf(order) + "/cancel", "{}").expect(200);

        assertThat(order.get("bill").toString())
                .endsWith(json("'subtotal':27916,'discount':0,'tax':5583,'total':33499}"));
        assertThat(canceled.get("cancellation").toString())
                .endsWith(json("'subtotal':-27916,'discount':0,'tax':-5583,'total':-33499}"));
        assertThat(canceled.at("/cancellation/lines").findValues("total").stream()
                        .mapToLong(JsonNode::asLong)
                        .sum())
                .isEqualTo(-33_499);
        merchant.awaitStatus(order.get("payment_id").asText(), "cancelled");
    }

    @Test
    void aRefusedOrderCanBeCancelledSoThatItsLinkNoLongerPays() {
        JsonNode order = place();
        String path = "/v1/shop-orders/" + idOf(order);
        merchant.pay(order.get("payment_id").asText(), "decline");
        Platform.eventually()
                .until(() -> api.get(path).json().get("status").asText().equals("failed"));

        assertThat(api.post(path + "/cancel", "{}").expect(200).get("status").asText())
                .isEqualTo("canceled");
        merchant.awaitStatus(order.get("payment_id").asText(), "cancelled");
    }

    private JsonNode place() {
        return add(
                api,
                "shop-orders",
                "{'shop_id':'" + shop + "','items':[" + items + "],'success_url':'" + site.url("/thanks") + "'}");
    }

    private JsonNode setWebhook(String path, boolean active) {
        return api.send("PUT", webhook, json("{'webhook_url':'%s','is_active':%s}", site.url(path), active))
                .expect(200);
    }

    private JsonNode awaitLogs(JsonNode order, int count) {
        return Platform.eventually()
                .until(
                        () -> api.get("/v1/shop-orders/" + idOf(order) + "/webhook-logs")
                                .expect(200)
                                .get("data"),
                        logs -> logs.size() == count
                                && logs.findValues("response_status").size() >= count);
    }
}

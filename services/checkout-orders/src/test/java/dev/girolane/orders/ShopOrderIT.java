package dev.girolane.orders;

import static dev.girolane.testkit.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.model.Mode;
import dev.girolane.model.Topic;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.testkit.TestKafka;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@QuarkusTest
class ShopOrderIT extends ServiceTest {
    @Test
    void theStatusFollowsThePaymentsNewestNewsAndEventsNameNobody() {
        JsonNode order =
                add(merchant, "shop-orders", order("EUR", ",'customer':{'name':'Ada','email':'ada@shop.example'}"));
        String path = "/v1/shop-orders/" + idOf(order);
        String payment = order.get("payment_id").asText();
        assertThat(collections.order(payment).orElseThrow().amount().minorUnits())
                .isEqualTo(2_420);

        announce(payment, PaymentStatus.EXPIRED, 3);
        announce(payment, PaymentStatus.SETTLED, 5);
        announce(payment, PaymentStatus.FAILED, 4);
        assertThat(awaitStatus(merchant, path, "paid").get("paid_at").isNull()).isFalse();
        announce(payment, PaymentStatus.REVERSED, 6);

        List<JsonNode> events = eventually()
                .until(() -> TestKafka.about(Topic.ORDERS, Mode.SANDBOX, idOf(order)), found -> found.size() == 4);
        assertThat(events)
                .extracting(event -> event.get("type").asText())
                .containsExactly("shop_order.created", "shop_order.failed", "shop_order.paid", "shop_order.failed");
        assertThat(events.toString()).doesNotContain("Ada", "ada@");
    }

    @Test
    void anUndoneAssignmentOpensItAgainAndEachSettlementCountsOnce() {
        JsonNode order = add(merchant, "shop-orders", order("EUR", ""));
        String payment = order.get("payment_id").asText();
        Instant first = Instant.parse("2027-01-04T09:00:00Z");
        Instant last = first.plusSeconds(60);

        announce(payment, PaymentStatus.SETTLED, 2, first);
        announce(payment, PaymentStatus.SETTLED, 3, first);
        announce(payment, PaymentStatus.PENDING, 5);
        announce(payment, PaymentStatus.REVERSED, 4);
        announce(payment, PaymentStatus.SETTLED, 6, first);
        announce(payment, PaymentStatus.SETTLED, 9, last);

        List<JsonNode> events = eventually()
                .until(
                        () -> TestKafka.about(Topic.ORDERS, Mode.SANDBOX, idOf(order)),
                        found -> found.toString().contains(last.toString()));
        assertThat(events)
                .extracting(event -> event.get("type").asText())
                .containsExactly(
                        "shop_order.created",
                        "shop_order.paid",
                        "shop_order.open",
                        "shop_order.paid",
                        "shop_order.updated");
        assertThat(expect(200, merchant.request().get("/v1/shop-orders/" + idOf(order))))
                .isEqualTo(events.get(4).get("data"));
    }

    @Test
    void erasingItsCustomerIsANewVersion() {
        String id = idOf(add(merchant, "shop-orders", order("EUR", ",'customer':{'email':'ada@shop.example'}")));

        JsonNode told = erase(merchant, "ada@shop.example", id);

        assertThat(told.get("version").asInt()).isEqualTo(2);
        assertThat(expect(200, merchant.request().get("/v1/shop-orders/" + id))).isEqualTo(told);
    }

    @ParameterizedTest
    @EnumSource(names = {"DOWN", "LOSING_ANSWERS"})
    void anOrderThatMeetsAnOutageGetsOnePaymentAfterIt(StubCollections.Health outage) {
        String body = order("EUR", "");
        collections.behave(outage);
        JsonNode order = expect(
                201, with(merchant, body).header("Idempotency-Key", "one").post("/v1/shop-orders"));
        assertThat(expect(
                        201,
                        with(merchant, body).header("Idempotency-Key", "one").post("/v1/shop-orders")))
                .isEqualTo(order);

        collections.behave(StubCollections.Health.WELL);

        announce(order.get("payment_id").asText(), PaymentStatus.SETTLED, 2);
        awaitStatus(merchant, "/v1/shop-orders/" + idOf(order), "paid");
        assertThat(collections.ordersOf(merchant.id())).hasSize(1);
    }

    @Test
    void aCurrencyThatCannotBeTakenIsRefusedOrFailsOnceThatIsKnown() {
        String body = order("JPY", "");
        assertThat(badFields(with(merchant, body).post("/v1/shop-orders"))).containsExactly("items");

        collections.behave(StubCollections.Health.DOWN);
        JsonNode order = add(merchant, "shop-orders", body);
        collections.behave(StubCollections.Health.WELL);

        awaitStatus(merchant, "/v1/shop-orders/" + idOf(order), "failed");
    }

    @Test
    void aRepeatGetsItsFirstAnswerAfterTheProductIsWithdrawn() {
        String body = order("EUR", "");
        JsonNode order = expect(
                201, with(merchant, body).header("Idempotency-Key", "one").post("/v1/shop-orders"));
        expect(
                200,
                with(merchant, "{'active':false}")
                        .patch("/v1/products/"
                                + order.at("/bill/lines/0/product_id").asText()));

        assertThat(expect(
                        201,
                        with(merchant, body).header("Idempotency-Key", "one").post("/v1/shop-orders")))
                .isEqualTo(order);
        assertThat(badFields(with(merchant, body).post("/v1/shop-orders"))).containsExactly("items[0].product_id");
    }

    @Test
    void anOrderWithNothingToPayIsPaidAtOnce() {
        JsonNode order = add(merchant, "shop-orders", order("EUR", ",'discount_percent':100"));

        assertThat(order.get("status").asText()).isEqualTo("paid");
        assertThat(order.get("checkout_url").isNull()).isTrue();
        assertThat(collections.ordersOf(merchant.id())).isEmpty();
    }

    private String order(String currency, String more) {
        return "{'shop_id':'%s','items':[{'product_id':'%s','quantity':2}]%s}"
                .formatted(
                        idOf(add(merchant, "shops", "{'name':'Web shop'}")),
                        idOf(add(
                                merchant,
                                "products",
                                "{'name':'Mug','unit_amount':1000,'currency':'" + currency + "','tax_percent':21}")),
                        more);
    }
}

package dev.girolane.orders;

import static dev.girolane.testkit.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.database.Statement;
import dev.girolane.model.Mode;
import dev.girolane.model.Topic;
import dev.girolane.model.id.Ids;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.testkit.Tenant;
import dev.girolane.testkit.TestKafka;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Duration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class PromotionCodeIT extends ServiceTest {
    private String promotion = "";
    private String sale = "";

    @BeforeEach
    void furnish() {
        JsonNode location = add(merchant, "locations", "{'name':'Harbour','address':'Kade 1'}");
        promotion = "'organization_identifier':'%s','promotion_identifier':'%s'"
                .formatted(
                        merchant.id(),
                        add(merchant, "promotions", "{'name':'Spring'}")
                                .get("identifier")
                                .asText());
        sale = "{%s,'product_id':%s,'location_id':%s,'customer_identifier':'1444'}"
                .formatted(
                        promotion,
                        add(merchant, "products", "{'name':'Wash','unit_amount':2500,'currency':'EUR'}")
                                .get("number"),
                        location.get("number"));
        // A test's token names a key whose id the route would refuse.
        String key = Ids.next("key", clock.instant());
        String scanner = idOf(add(
                merchant,
                "scanners",
                "{'name':'Gate','api_key_id':'%s','location_id':'%s'}".formatted(key, idOf(location))));
        database.execute(Statement.of(
                        "UPDATE catalogue_entry SET fields = replace(fields::text, ?, 'key_test')::json WHERE id = ?",
                        key,
                        scanner))
                .await()
                .indefinitely();
    }

    @Test
    void aCodeCanBeRedeemedFor91DaysAndNoLonger() {
        JsonNode early = paidCode();
        JsonNode late = paidCode();

        clock.advance(Duration.ofDays(91).minusHours(1));
        expect(200, redeem(early));
        clock.advance(Duration.ofHours(1));

        assertThat(expect(410, redeem(late)).get("code").asText()).isEqualTo("code_expired");
    }

    @Test
    void aReversedPaymentTakesTheCodeBackAndNoEventHoldsTheCode() {
        JsonNode code = paidCode();

        announce(code.get("payment_id").asText(), PaymentStatus.REVERSED, 4);
        awaitStatus(merchant, "/v1/promotion-codes/" + idOf(code), "unpaid");

        assertThat(expect(409, redeem(code)).get("code").asText()).isEqualTo("code_unpaid");
        assertThat(eventually()
                        .until(
                                () -> TestKafka.about(Topic.ORDERS, Mode.SANDBOX, idOf(code)),
                                found -> found.size() == 3)
                        .toString())
                .doesNotContain("WLNT", "\"1444\"");
    }

    @Test
    void aCredentialThatOnlyReadsIsNotShownTheCode() {
        JsonNode code = paidCode();
        Tenant reader = merchant.withScopes("*.read");

        assertThat(code.get("code").isTextual()).isTrue();
        assertThat(expect(200, reader.request().get("/v1/promotion-codes/" + idOf(code)))
                        .get("code")
                        .isNull())
                .isTrue();
        assertThat(expect(200, reader.request().get("/v1/promotion-codes"))
                        .at("/data/0/code")
                        .isNull())
                .isTrue();
    }

    private JsonNode paidCode() {
        String path = "/v1/promotion-codes/"
                + expect(200, with(merchant, sale).post("/promotion/generate-payment-code"))
                        .at("/data/order_id")
                        .asText();
        announce(expect(200, merchant.request().get(path)).get("payment_id").asText(), PaymentStatus.SETTLED, 3);
        return awaitStatus(merchant, path, "active");
    }

    private io.restassured.response.Response redeem(JsonNode code) {
        return with(
                        merchant,
                        "{%s,'code':'%s'}".formatted(promotion, code.get("code").asText()))
                .post("/promotion/redeem-code");
    }
}

package dev.girolane.acceptance.portal;

import static dev.girolane.acceptance.portal.Dashboard.MARKUP;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class OrderPortalIT {
    private static final int[] ABN_WEIGHTS = {3, 5, 7, 9, 11, 13, 15, 17, 19};

    @AutoClose
    private final Dashboard portal = new Dashboard();

    @Test
    void aMerchantStocksItsCatalogueAndPlacesAnOrder() {
        portal.signIn(Person.in(Merchant.open().id(), "owner"));
        portal.open("/catalogue");
        portal.press("Add a shop");
        portal.submit("name", "Web shop");
        portal.expect("The shop is added");
        portal.press("Add a product");
        portal.submit("name", MARKUP, "amount", "20", "tax", "19");
        portal.expect("The product is added");
        portal.press("Edit");
        portal.submit("amount", "10");
        portal.expect("The product is saved");
        portal.inspect("catalogue");

        portal.open("/orders");
        portal.press("Place an order");
        portal.submit("quantity1", "3");
        portal.expect("The order is placed");
        assertThat(portal.text("main")).contains("€35.70 order", "3 × " + MARKUP);
        portal.inspect("order");
        portal.look("/orders", "€35.70");
    }

    @Test
    void aResellerWelcomesASignUpAgainAndIsInvoicedForIt() {
        String customer = Person.unknown().email();
        String reseller = Platform.liveOperator()
                .post("/v1/accounts", "{\"type\":\"reseller\",\"name\":\"Ledger Partners\"}")
                .expect(201)
                .get("id")
                .asText();
        Platform.liveOperator()
                .send("PATCH", "/v1/accounts/" + reseller, "{\"partner_checkout\":true}")
                .expect(200);
        Client api = new Client(Platform.liveOperator()
                .post("/v1/accounts/" + reseller + "/api-keys", "{\"mode\":\"sandbox\"}")
                .expect(201)
                .get("secret")
                .asText());
        JsonNode product = api.get("/api/partner-checkout/options").expect(200).findParents("product_id").stream()
                .filter(offer -> offer.get("name").asText().equals("Payroll, monthly"))
                .findFirst()
                .orElseThrow();
        api.with("Idempotency-Key", "one")
                .post("/api/partner-checkout/orders", """
                {"dry_run":false,"customer":{"first_name":"A","last_name":"Customer","email":"%s","phone":"0400 111 222"},
                 "company":{"legal_name":"Reef <b>Tours","abn":"%s"},"order":{"product_id":%s},
                 "billing_address":{"address_1":"1 Quay St","city":"Cairns","postcode":"4870","zone_code":"qld"}}""".formatted(customer, newAbn(), product.get("product_id")))
                .expect(200);
        portal.signIn(Person.in(reseller, "owner"));

        portal.look("/partner-orders", "Reef <b>Tours");
        assertThat(portal.confirm("main", "Welcome again")).contains(customer);
        portal.expect("A new welcome e-mail is on its way");
        Platform.eventually()
                .until(() -> api.get("/v1/sandbox/messages")
                        .expect(200)
                        .get("data")
                        .valueStream()
                        .anyMatch(message -> message.get("to").asText().equals(customer)
                                && message.get("text").asText().contains("ticket=")));
        portal.open("/invoices");
        portal.press("Invoice this month now");
        portal.expect("invoiced");
        portal.inspect("invoices");
        portal.browser.click("a.name");
        portal.browser.awaitText("tbody", "1 × Payroll, monthly");
        portal.inspect("invoice");
    }

    @Test
    void theOperatorDecidesOnALease() {
        Client shop = Merchant.open().api();
        String id = Leases.signedAt(shop);
        portal.signIn(Person.ofTheOperator());

        portal.look("/financing", "Fjord AB");
        portal.confirm("#" + id, "Approve");
        portal.expect("approved");
        assertThat(shop.get("/v1/financed-orders/" + id)
                        .expect(200)
                        .get("status")
                        .asText())
                .isEqualTo("ok");
    }

    private static String newAbn() {
        String body = String.valueOf(ThreadLocalRandom.current().nextInt(100_000_000, 1_000_000_000));
        return (99
                        - IntStream.range(0, 9)
                                        .map(i -> (body.charAt(i) - '0') * ABN_WEIGHTS[i])
                                        .sum()
                                % 89)
                + body;
    }
}

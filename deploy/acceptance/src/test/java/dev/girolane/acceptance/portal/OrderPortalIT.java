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
    void aResellerIsInvoicedForItsSignUps() {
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
                 "billing_address":{"address_1":"1 Quay St","city":"Cairns","postcode":"4870","zone_code":"qld"}}""".formatted(
                                Person.unknown().email(), newAbn(), product.get("product_id")))
                .expect(200);
        portal.signIn(Person.in(reseller, "owner"));

        portal.look("/partner-orders", "Reef <b>Tours");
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
        JsonNode order = shop.post("/v1/orders", """
                {"totalAmount":800000,"VAT":200000,"shippingAmount":0,"shippingVAT":0,"currency":"SEK","locale":"en","country":"se","months":24,
                 "items":[{"name":"Laptop","productId":"1","quantity":1,"unitAmount":800000,"totalAmount":800000,"VAT":200000}],
                 "partner":{"name":"Office shop","domain":"shop.example",
                            "urls":{"terms":"https://shop.example/t","checkout":"https://shop.example/c","confirmation":"https://shop.example/d"}}}""").expect(200);
        String frame = between(order.get("html").asText(), "<iframe src=\"");
        Client.anonymous()
                .postForm(
                        frame,
                        "months=24&org_number=556888-8886&billing_company=Fjord+AB&billing_first_name=A&billing_last_name=Customer"
                                + "&billing_email=a@shop.example&billing_phone=0812345678&billing_address=Storgatan+1&billing_postal_code=11122&billing_city=Stockholm");
        Client.anonymous()
                .postForm(
                        frame + "/sign",
                        "name=A+Customer&accept=on&version="
                                + between(Client.anonymous().get(frame).body(), "name=\"version\" value=\""));
        String id = shop.get("/v1/financed-orders").expect(200).at("/data/0/id").asText();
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

    private static String between(String html, String opening) {
        assertThat(html).contains(opening);
        int start = html.indexOf(opening) + opening.length();
        return html.substring(start, html.indexOf('"', start));
    }
}

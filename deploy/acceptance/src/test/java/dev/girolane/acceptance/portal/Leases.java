package dev.girolane.acceptance.portal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Client;

/** Financed orders that wait for the operator. */
final class Leases {
    private Leases() {}

    /** Has Fjord AB sign one in that shop, and answers its id. */
    static String signedAt(Client shop) {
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
        return shop.get("/v1/financed-orders").expect(200).at("/data/0/id").asText();
    }

    private static String between(String html, String opening) {
        assertThat(html).contains(opening);
        int start = html.indexOf(opening) + opening.length();
        return html.substring(start, html.indexOf('"', start));
    }
}

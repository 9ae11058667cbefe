package dev.girolane.acceptance.orders;

import static dev.girolane.acceptance.orders.Stock.tree;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Reply;
import java.net.URLEncoder;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** A shop that leases, and its customer without a browser. */
final class Leasing implements AutoCloseable {
    static final String APPROVED = "556677-8899";
    static final Map<String, String> CONTACT = Map.of(
            "company",
            "Fjäll <Design> AB",
            "first_name",
            "Åsa",
            "last_name",
            "Berg",
            "email",
            "asa@fjall.example",
            "phone",
            "08-123 456 78",
            "address",
            "Storgatan 1",
            "postal_code",
            "111 22",
            "city",
            "Stockholm");
    static final String ITEMS = """
            [{'name':'Studio bundle','productId':'13','articleNr':'ST-1','bundleId':'b','quantity':1,'unitAmount':3400000,'totalAmount':3400000,'VAT':850000},
            {'name':'Display','productId':'14','bundleId':'b','quantity':2,'unitAmount':0,'totalAmount':0,'VAT':0},
            {'name':'Phone','productId':'233','quantity':2,'unitAmount':1200000,'totalAmount':2400000,'VAT':600000}]""";

    final Merchant merchant = Merchant.open();
    final Client api = merchant.api();
    final Storefront site = new Storefront();

    ObjectNode cart() {
        return (ObjectNode) tree("""
                {'totalAmount':5800000,'shippingAmount':20000,'shippingVAT':5000,'currency':'SEK','locale':'sv-se','country':'se','VAT':1450000,'months':24,'items':%s,
                'partner':{'name':'Kontorsbutiken','domain':'127.0.0.1','urls':{'terms':'%s','checkout':'%s','confirmation':'%s'}},'reseller':{'id':'SE1','name':'Nord AB'}}""", ITEMS, site.url("/terms"), site.url("/checkout"), site.url("/done?cart=1"));
    }

    JsonNode create() {
        return api.post("/v1/orders", cart().toString()).expect(200);
    }

    static String pathOf(JsonNode created) {
        return "/v2/orders/" + created.get("orderId").asText();
    }

    static String frameOf(JsonNode created) {
        return between(created.get("html").asText(), "<iframe src=\"");
    }

    static Reply apply(JsonNode created, String orgNumber) {
        return Client.anonymous()
                .postForm(
                        frameOf(created),
                        "months=24&org_number=" + orgNumber
                                + CONTACT.entrySet().stream()
                                        .map(field -> "&billing_" + field.getKey() + "="
                                                + URLEncoder.encode(field.getValue(), UTF_8))
                                        .collect(Collectors.joining()));
    }

    /** Fills the first step in, and answers the click on the second. */
    static Supplier<Reply> readyToSign(JsonNode created, String orgNumber) {
        assertThat(apply(created, orgNumber).status()).isEqualTo(303);
        String version = between(Client.anonymous().get(frameOf(created)).body(), "name=\"version\" value=\"");
        return () ->
                Client.anonymous().postForm(frameOf(created) + "/sign", "name=Asa+Berg&accept=on&version=" + version);
    }

    static void sign(JsonNode created, String orgNumber) {
        assertThat(readyToSign(created, orgNumber).get().status()).isEqualTo(303);
    }

    String status(JsonNode created) {
        return api.get(pathOf(created)).expect(200).get("status").asText();
    }

    private static String between(String html, String opening) {
        assertThat(html).contains(opening);
        int start = html.indexOf(opening) + opening.length();
        return html.substring(start, html.indexOf('"', start));
    }

    @Override
    public void close() {
        site.close();
    }
}

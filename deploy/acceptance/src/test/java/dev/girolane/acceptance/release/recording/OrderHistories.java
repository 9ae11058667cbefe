package dev.girolane.acceptance.release.recording;

import static dev.girolane.acceptance.release.Api.id;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.release.Api;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;

/** A catalogue, and each kind of order that is made from one. */
final class OrderHistories {
    private static final String PARTNERS = "/api/partner-checkout";
    private static final int[] ABN_WEIGHTS = {3, 5, 7, 9, 11, 13, 15, 17, 19};

    private final Stage stage;

    OrderHistories(Stage stage) {
        this.stage = stage;
    }

    void tell() {
        Tenant merchant = stage.merchant("Orders");
        JsonNode product = merchant.api()
                .post(
                        "/v1/products",
                        "{'name':'Wash','unit_amount':2500,'currency':'EUR','tax_percent':21,'cash_register_column':'12345'}");
        shopOrders(merchant, product);
        promotionCodes(merchant, product);
        partnerOrders();
        leases();
    }

    /** A reseller who may use the partner checkout. */
    Tenant partner(String name) {
        Tenant partner = stage.reseller(name);
        stage.setTerms(partner, "{'partner_checkout':true}");
        return partner;
    }

    JsonNode signUp(Tenant partner, String more) {
        return partner.api()
                .with("Idempotency-Key", UUID.randomUUID().toString())
                .post(
                        PARTNERS + "/orders",
                        """
                        {'dry_run':false,'send_customer_welcome_email':true,'company':{'legal_name':'Reef Tours','abn':'%s'},
                         'customer':{'first_name':'Partner','last_name':'Customer','email':'%s@client.example','phone':'0400 111 222'},
                         'billing_address':{'address_1':'1 Quay St','address_2':'Level 2','city':'Cairns','postcode':'4870','zone_code':'qld'},
                         'order':{'product_id':%s""" + more + "}}",
                        newAbn(),
                        UUID.randomUUID(),
                        productNumber(partner, "Payroll, monthly"));
    }

    /** Answers the order's id once its customer has signed. */
    String signedLease(Tenant shop, String organisationNumber) {
        JsonNode order = shop.api().post("/v1/orders", """
                {'totalAmount':3400000,'VAT':850000,'shippingAmount':20000,'shippingVAT':5000,'currency':'SEK','locale':'sv-se','country':'se',
                 'months':24,'reseller':{'id':'SE1','name':'Nord AB'},
                 'items':[{'name':'Studio','productId':'13','articleNr':'ST-1','bundleId':'b','quantity':1,'unitAmount':3400000,'totalAmount':3400000,'VAT':850000}],
                 'partner':{'name':'Office Shop','domain':'shop.example','urls':{'terms':'https://shop.example/terms',
                  'checkout':'https://shop.example/checkout','confirmation':'https://shop.example/done'}}}""");
        String frame = Pages.find(order.get("html").asText(), "<iframe src=\"([^\"]+)");
        String contact =
                "&#company=Design+AB&#first_name=Lease&#last_name=Customer&#email=lease%40client.example&#phone=08-123+456+78"
                        + "&#address=Storgatan+1&#address2=Plan+2&#postal_code=111+22&#city=Stockholm&#state=Stockholm";
        Api customer = shop.api().anonymous();
        String form = "months=24&ship_elsewhere=on&org_number=" + organisationNumber + contact.replace("#", "billing_")
                + contact.replace("#", "shipping_");
        assertThat(customer.postForm(frame, form).status()).isEqualTo(303);
        String version = Pages.field(customer.send("GET", frame, "").body(), "version");
        assertThat(customer.postForm(frame + "/sign", "name=Lease+Customer&accept=on&version=" + version)
                        .status())
                .isEqualTo(303);
        return order.get("orderId").asText();
    }

    private void shopOrders(Tenant merchant, JsonNode product) {
        Api api = merchant.api();
        String shop = id(api.post("/v1/shops", "{'name':'Web shop'}"));
        api.call(
                "PUT",
                "/v1/shops/" + shop + "/webhook",
                "{'webhook_url':'%s','is_active':true}",
                stage.site.url("/shop"));
        String cart = """
                {'shop_id':'%s','items':[{'product_id':'%s','quantity':2}],'discount_percent':10,'reference':'order-1','metadata':{'cart':'7'},
                 'customer':{'name':'First Payer','email':'first@example.com'},'expires_in':86400}""";
        JsonNode paid = api.post("/v1/shop-orders", cart, shop, id(product));
        pay(api, paid.get("payment_id").asText());
        api.await("/v1/shop-orders/" + id(paid), "status", "paid");
        stage.leave(
                "shop order", merchant, "/v1/shop-orders/" + id(api.post("/v1/shop-orders", cart, shop, id(product))));
    }

    private void promotionCodes(Tenant merchant, JsonNode product) {
        Api api = merchant.api();
        JsonNode location = api.post("/v1/locations", "{'name':'Harbour','address':'Kade 1'}");
        JsonNode promotion = api.post("/v1/promotions", "{'name':'Spring','product_ids':['%s']}", id(product));
        JsonNode key = api.post(
                "/v1/accounts/" + merchant.id() + "/api-keys", "{'mode':'sandbox','scopes':['promotion_codes.write']}");
        api.post(
                "/v1/scanners",
                "{'name':'Gate','api_key_id':'%s','discount_percent':20,'channel':'gates','location_id':'%s','references':[{'promotion_id':'%s','reference':'A1'}]}",
                id(key),
                id(location),
                id(promotion));
        Api scanner = api.withKey(key.get("secret").asText());
        String request = "{'organization_identifier':'%s','promotion_identifier':%s,'location_id':%s,"
                .formatted(merchant.id(), promotion.get("identifier"), location.get("number"));
        JsonNode code = scanner.post(
                        "/promotion/generate-payment-code",
                        request + "'product_id':%s,'email':'first@example.com','customer_identifier':'1444'}",
                        product.get("number"))
                .get("data");
        pay(api, code.get("checkout_url").asText().replaceAll(".*/", ""));
        api.await("/v1/promotion-codes", "data/0/status", "active");
        scanner.post("/promotion/redeem-code", request + "'code':%s}", code.get("code"));
    }

    private void partnerOrders() {
        Tenant partner = partner("Partner");
        JsonNode addOn = stage.operator.post("/v1/partner-products", """
                {'name':'Rosters, monthly','type':'add_on','billing_cycle':'monthly','owned_add_on_key':'rosters',
                 'prices':[{'currency':'AUD','unit_amount':900,'retail_amount':1100}]}""");
        stage.operator.post("/v1/partner-terms", """
                {'reseller_id':'%s','required_owned_add_on_keys':['rosters'],'welcome_offer':{'name':'Welcome','discount_percent':10}}""", partner.id());
        String more = ",'add_on_product_ids':[" + addOn.get("number")
                + "],'client_reference':'client-1','metadata':{'desk':'3'}";
        signUp(partner, more);
        partner.api()
                .post(
                        PARTNERS + "/orders/cancel",
                        "{'order_id':%s,'reason':'Signed up twice'}",
                        signUp(partner, more).get("order_id"));
        String invoice = "/v1/partner-invoices/"
                + id(partner.api().post("/v1/sandbox/partner-invoices", "{}").at("/data/0"));
        stage.awaitRow("SELECT FROM girolane_checkout_orders.partner_invoice WHERE sent AND account_id = '"
                + partner.id() + "'");
        stage.operator.post(invoice + "/settle", "{}");
    }

    private void leases() {
        Tenant shop = stage.merchantOf(stage.reseller("Leasing reseller"), "Leasing");
        shop.api().post("/v2/orders/" + signedLease(shop, "556677-8899") + "/shipped");
        shop.api().awaitListed("/v1/schedules", JsonNode::isObject);
    }

    private static void pay(Api merchant, String payment) {
        Api.eventually("the order has its payment")
                .until(() -> merchant.send("GET", "/v1/payments/" + payment, "").status() == 200);
        merchant.post("/v1/sandbox/payments/" + payment + "/pay", "{'outcome':'approve'}");
    }

    private static JsonNode productNumber(Tenant partner, String name) {
        return partner.api().get(PARTNERS + "/options").findParents("product_id").stream()
                .filter(product -> product.get("name").asText().equals(name))
                .findFirst()
                .orElseThrow()
                .get("product_id");
    }

    private static String newAbn() {
        String body = String.valueOf(ThreadLocalRandom.current().nextInt(100_000_000, 1_000_000_000));
        int sum = IntStream.range(0, ABN_WEIGHTS.length)
                .map(place -> (body.charAt(place) - '0') * ABN_WEIGHTS[place])
                .sum();
        return (99 - sum % 89) + body;
    }
}

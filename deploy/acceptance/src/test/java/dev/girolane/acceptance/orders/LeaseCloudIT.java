package dev.girolane.acceptance.orders;

import static dev.girolane.acceptance.orders.Leasing.pathOf;
import static dev.girolane.acceptance.orders.Leasing.readyToSign;
import static dev.girolane.acceptance.orders.Stock.add;
import static dev.girolane.acceptance.orders.Stock.hmac;
import static dev.girolane.acceptance.orders.Stock.idOf;
import static dev.girolane.acceptance.orders.Stock.json;
import static dev.girolane.acceptance.orders.Stock.scoped;
import static dev.girolane.acceptance.orders.Stock.together;
import static dev.girolane.acceptance.orders.Stock.tree;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.girolane.acceptance.harness.Browser;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.acceptance.harness.Reply;
import dev.girolane.acceptance.harness.Site;
import dev.girolane.acceptance.harness.Subscriber;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

class LeaseCloudIT {
    private final Leasing shop = new Leasing();
    private final Client api = shop.api;
    private final String secret = add(
                    api, "webhook-endpoints", "{'url':'" + shop.site.url("/hook") + "','format':'leasecloud'}")
            .get("secret")
            .asText();

    @AfterEach
    void stopListening() {
        shop.close();
    }

    @Test
    void aLeaseIsSignedInTheShopsFrameShippedAndBilledMonthly() throws Exception {
        JsonNode created = shop.create();
        String id = created.get("orderId").asText();
        try (Browser browser = new Browser()) {
            ObjectNode foreign = shop.cart();
            foreign.withObjectProperty("partner").put("domain", "other.example");
            enter(browser, api.post("/v1/orders", foreign.toString()).expect(200), 1280);
            assertThat(browser.driver().executeScript("return location.protocol"))
                    .as("in a page of another domain")
                    .isEqualTo("chrome-error:");

            enter(browser, created, 390);
            assertThat(browser.scrollsSideways()).isFalse();
            browser.screenshot("leasing-details-390");
            enter(browser, created, 1280);
            assertThat(browser.driver().findElements(By.cssSelector(".term")))
                    .extracting(term -> term.getText().replaceAll("\\D", ""))
                    .containsExactly("12529620", "24282270", "36197880");
            browser.screenshot("leasing-details-1280");
            browser.click("[name=months][value='36']");
            browser.click("[name=ship_elsewhere]");
            browser.find("[name=org_number]").sendKeys("556677-8898");
            Leasing.CONTACT.forEach((field, value) -> {
                browser.find("[name=billing_" + field + "]").sendKeys(value);
                browser.find("[name=shipping_" + field + "]").sendKeys(field.equals("city") ? "Solna" : value);
            });
            browser.click("#continue");
            browser.awaitText(".fault", "Kontrollera numret");
            browser.find("[name=org_number]").clear();
            browser.sendWith("[name=org_number]", Leasing.APPROVED, Keys.ENTER);
            browser.awaitText("#instalment", "473,50");

            enter(browser, created, 390);
            assertThat(browser.scrollsSideways()).isFalse();
            browser.screenshot("leasing-review-390");
            enter(browser, created, 1280);
            assertThat(browser.find("#terms").getDomAttribute("href")).isEqualTo(shop.site.url("/terms"));
            browser.find("[name=name]").sendKeys("  ");
            browser.click("[name=accept]");
            browser.click("#sign");
            browser.awaitText(".alert", "namn");
            assertThat(browser.driver().getCurrentUrl())
                    .as("a refusal stays in the frame")
                    .startsWith(shop.site.url("/"));
            browser.find("[name=name]").sendKeys("Åsa Berg");
            browser.click("[name=accept]");
            browser.screenshot("leasing-review-1280");
            browser.click("#sign");
            assertThat(browser.awaitUrl(shop.site.url("/done"))).hasQuery("cart=1&leasecloud_order_id=" + id);
        }

        JsonNode order = api.get(pathOf(created)).expect(200);
        String address =
                "{'firstName':'Åsa','lastName':'Berg','email':'asa@fjall.example','phone':'08-123 456 78','company':'Fjäll <Design> AB','address':'Storgatan 1','address2':'','city':'Stockholm','state':'','postalCode':'111 22','country':'SE'}";
        assertThat(order)
                .isEqualTo(tree(
                        "{'id':'%s','orgNumber':'5566778899','status':'OK','totalAmount':5800000,'VAT':1450000,'shippingAmount':20000,'shippingVAT':5000,'currency':'SEK','months':36,'billing':%s,'shipping':%s,'items':%s,'createdAt':%s,'updatedAt':%s}",
                        id,
                        address,
                        address.replace("Stockholm", "Solna"),
                        Leasing.ITEMS,
                        order.get("createdAt"),
                        order.get("updatedAt")));
        assertThat(order.get("createdAt").asText()).matches(".{19}\\.\\d{3}Z");
        assertThat(webhook(created, "OK").get("data")).isEqualTo(order);
        shop.site.awaitWebhook(id, "order.created", "PENDING");
        shop.site.awaitWebhook(id, "order.updated", "PENDING", "Solna");
        assertTooLate(api.send("POST", pathOf(created) + "/cancel", null));
        assertTooLate(api.send("PATCH", "/v1/orders/" + id, shop.cart().toString()));

        assertEmpty(api.post(pathOf(created) + "/shipped", json("{'shippedAt':'2017-07-20T15:37:00+02:00'}")));
        assertThat(webhook(created, "DONE").at("/data/shippedAt").asText()).isEqualTo("2017-07-20T13:37:00.000Z");
        assertTooLate(api.send("POST", pathOf(created) + "/shipped", null));
        JsonNode schedule = schedule(api, created);
        assertThat(schedule.toString())
                .contains(
                        json("'amount_due':247350,'currency':'SEK'"),
                        json("'unit':'month'"),
                        json("'total_cycles':36"),
                        "asa@fjall.example");
        String instalment = api.post("/v1/sandbox/schedules/" + idOf(schedule) + "/advance", "{}")
                .expect(200)
                .get("payment_id")
                .asText();
        assertThat(shop.merchant.payment(instalment).get("amount").asLong()).isEqualTo(247_350);
        assertThat(Subscriber.read("girolane.sandbox.orders.v1", id).toString())
                .contains("financed_order.signed")
                .doesNotContain("Berg", "fjall", "5566778899");
    }

    @Test
    void theLeasingCompanyDecidesOnceAndIsPaidTheInstalments() throws GeneralSecurityException {
        Merchant lessor = Merchant.open();
        Client decider = scoped(lessor.id(), "financing.decide");
        JsonNode approved = shop.create();
        JsonNode declined = shop.create();
        JsonNode automatic = shop.create();
        decide(decider, approved, "approved").expect(404);
        Stream.of(approved, declined).forEach(order -> Leasing.sign(order, "5568888886"));
        Leasing.sign(automatic, "5569999997");
        assertThat(shop.status(approved)).isEqualTo("PENDING");
        assertTooLate(api.send("POST", pathOf(approved) + "/shipped", null));
        assertThat(decider.get("/v1/financing-applications?limit=200")
                        .expect(200)
                        .findValues("id"))
                .contains(approved.get("orderId"))
                .doesNotContain(automatic.get("orderId"));
        decide(api, approved, "approved").expect(403);

        decide(decider, approved, "approved").expect(200);
        decide(decider, declined, "declined").expect(200);

        decide(decider, declined, "approved").expect(409);
        webhook(declined, "CANCELLED");
        webhook(automatic, "CANCELLED");
        assertEmpty(api.send("POST", pathOf(approved) + "/shipped", null));
        assertThat(schedule(lessor.api(), approved).get("amount").asLong()).isEqualTo(352_838);
    }

    @Test
    void aCancelThatRacesASignatureHasOneWinner() throws Exception {
        for (int round = 0; round < 10; round++) {
            JsonNode created = shop.create();
            Supplier<Reply> sign = readyToSign(created, Leasing.APPROVED);

            List<String> outcomes = together(
                    2,
                    i -> i == 0
                            ? "sign " + sign.get().status()
                            : "cancel "
                                    + api.send("POST", pathOf(created) + "/cancel", null)
                                            .status());

            assertThat(shop.status(created) + outcomes.stream().sorted().toList())
                    .isIn("OK[cancel 409, sign 303]", "CANCELLED[cancel 200, sign 409]");
        }
    }

    @Test
    void theCheckoutSpeaksTheOrdersLanguageOrElseTheBrowsers() {
        Client polish = Client.anonymous().with("Accept-Language", "pl");
        Function<String, String> page = locale -> polish.get(Leasing.frameOf(api.post(
                                "/v1/orders",
                                shop.cart()
                                        .put("locale", locale)
                                        .put("totalAmount", 700_000)
                                        .toString())
                        .expect(200)))
                .body();

        assertThat(page.apply("de-DE")).contains("lang=\"de\"", "Laufzeit wählen", "7.000,00");
        assertThat(page.apply("ja-JP")).contains("Wybierz okres umowy");
        assertThat(polish.get("/financing/unknown").body()).contains("Nie można wyświetlić tej strony");
    }

    @Test
    void nobodySignsAnOrderThatChangedAfterTheyReadIt() throws GeneralSecurityException {
        JsonNode created = shop.create();
        Supplier<Reply> sign = readyToSign(created, Leasing.APPROVED);
        ObjectNode update =
                shop.cart().put("totalAmount", 700_000).put("locale", "en-GB").without("partner");
        update.set(
                "partnerUrls",
                tree(
                        "{'terms':'https://shop.example/t','checkout':'https://shop.example/c','confirmation':'https://shop.example/new'}"));

        for (String method : List.of("PATCH", "POST")) {
            assertThat(api.send(method, "/v1/orders/" + created.get("orderId").asText(), update.toString())
                            .expect(200))
                    .isEqualTo(created);
        }

        assertThat(sign.get())
                .satisfies(
                        page -> assertThat(page.status()).isEqualTo(409),
                        page -> assertThat(page.body())
                                .contains("The order has changed", "7,000.00", "Fjäll &lt;Design&gt; AB"));
        assertThat(Client.anonymous()
                        .postForm(Leasing.frameOf(created) + "/sign", "name=Asa&version=4")
                        .status())
                .isEqualTo(422);
        assertThat(readyToSign(created, Leasing.APPROVED).get().header("Location"))
                .startsWith("https://shop.example/new?leasecloud_order_id=");

        JsonNode unsigned = shop.create();
        assertEmpty(api.send("POST", pathOf(unsigned) + "/cancel", null));
        assertThat(webhook(unsigned, "CANCELLED").at("/data/billing").isNull()).isTrue();
    }

    @Test
    void refusalsAreInLeaseCloudsForm() {
        assertThat(api.post("/v1/orders", shop.cart().without("totalAmount").toString())
                        .expect(400))
                .isEqualTo(
                        tree(
                                "{'error':{'code':'InvalidOrder','message':'Validation error','fields':[{'title':'notNull Violation','message':'totalAmount cannot be null','field':'totalAmount'}]}}"));
        Stream.of(
                        "'totalAmount':5800000|'totalAmount':599999|totalAmount",
                        "'shippingVAT':5000|'shippingVAT':'x'|shippingVAT",
                        "'VAT':1450000|'VAT':null|VAT",
                        "'VAT':850000|'VAT':1.5|items[0].VAT",
                        "'SEK'|'EUR'|currency",
                        "'months':24|'months':7|months",
                        "'totalAmount':0|'totalAmount':1|items[1].totalAmount",
                        "'domain':'127.0.0.1'|'domain':'shop.example/path'|partner.domain",
                        "'terms':'http|'terms':'ftp|partner.urls.terms",
                        "'Phone'|'%s'|items[2].name".formatted("a".repeat(256)),
                        "'partner'|'other'|partner")
                .map(row -> json(row).split("\\|", 3))
                .forEach(row -> assertThat(
                                api.post("/v1/orders", shop.cart().toString().replace(row[0], row[1]))
                                        .expect(400)
                                        .findValuesAsText("field"))
                        .containsExactly(row[2]));
        assertThat(api.get("/v1/financed-orders").expect(200).get("data")).isEmpty();

        String path = pathOf(shop.create());
        assertThat(api.post(path + "/shipped", json("{'shippedAt':'soon'}"))
                        .expect(400)
                        .findValuesAsText("field"))
                .containsExactly("shippedAt");
        assertThat(Client.anonymous().get(path).expect(401).at("/error/code").asText())
                .isEqualTo("Unauthorized");
        assertThat(Merchant.open().api().get(path).expect(404).at("/error/code").asText())
                .isEqualTo("NotFound");
    }

    private void enter(Browser browser, JsonNode created, int width) {
        shop.site.show(created.get("html").asText());
        browser.driver().switchTo().defaultContent();
        browser.resize(width, width < 600 ? 1_600 : 1_200);
        browser.open(shop.site.url("/checkout"));
        browser.driver().switchTo().frame(browser.find("#leasecloud_leaseflow_container iframe"));
    }

    private JsonNode webhook(JsonNode created, String status) throws GeneralSecurityException {
        Site.Received call = shop.site.awaitWebhook(created.get("orderId").asText(), json("'status':'%s'", status));
        String time = call.header("leasecloud-signature").replaceAll("^t=|,.*", "");
        assertThat(call.header("leasecloud-signature"))
                .isEqualTo("t=" + time + ",v1=" + hmac(secret, time + "." + call.body()));
        assertThat(call.header("leasecloud-version")).isEqualTo("1.0.0");
        return call.json();
    }

    private JsonNode schedule(Client lessor, JsonNode created) {
        String id = api.get("/v1/financed-orders/" + created.get("orderId").asText())
                .expect(200)
                .get("schedule_id")
                .asText();
        return Platform.eventually()
                .until(() -> lessor.get("/v1/schedules/" + id), reply -> reply.status() == 200)
                .json();
    }

    private static Reply decide(Client as, JsonNode created, String decision) {
        return as.post(
                "/v1/financing-applications/" + created.get("orderId").asText() + "/decide",
                json("{'decision':'%s'}", decision));
    }

    private static void assertTooLate(Reply reply) {
        assertThat(reply.expect(409).at("/error/code").asText()).isEqualTo("OrderCantBeModified");
    }

    private static void assertEmpty(Reply reply) {
        assertThat(reply.status() + reply.body()).isEqualTo("200");
    }
}

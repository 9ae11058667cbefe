package dev.girolane.acceptance.compat;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Browser;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.acceptance.harness.Shared;
import dev.girolane.acceptance.harness.Site;
import dev.girolane.model.json.Json;
import java.io.IOException;
import java.net.URI;
import java.security.GeneralSecurityException;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;

class StixbnkIT {
    private static final String ROUTE = "/api/v1/payments/merchant/requests";
    private static final String TYPE = "open_banking.collection.updated";

    private final Merchant merchant = Merchant.open();
    private final Client api = Client.anonymous().with("X-API-Key", merchant.key());

    @Test
    void theReferencesOwnSandboxRequestCanBePaid() throws Exception {
        String body = Pattern.compile("-d '(\\{\\s*\"sandbox\": true[^']*)'")
                .matcher(Shared.read("reference/stixbnk-merchant.txt"))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);

        payInBrowser(body);
    }

    @Test
    void aRequestIsPaidReportedAndThenGone() throws Exception {
        payInBrowser(request("\"success_url\":\"https://shop.example/done\","));
    }

    @Test
    void aDeclineIsReportedAsFailed() {
        try (Site site = new Site()) {
            site.subscribe(merchant, "stixbnk");
            String id = api.post(ROUTE, request(""))
                    .expect(200)
                    .get("payment_request_id")
                    .asText();

            merchant.pay(id, "decline");

            assertThat(site.awaitWebhook(TYPE, id)
                            .json()
                            .at("/data/collection_status")
                            .asText())
                    .isEqualTo("failed");
        }
    }

    @Test
    void refusalsAreInItsOwnWords() {
        String request = request("");
        api.post(ROUTE, request).expect(200);

        assertThat(api.post(ROUTE, request).expect(409).get("error").asText()).isEqualTo("duplicate_reference");
        assertThat(api.post(ROUTE, request("").replace("19.99", "10.005"))
                        .expect(400)
                        .get("message")
                        .asText())
                .contains("amount");
        assertThat(api.post(ROUTE, request("\"iban\":\"DE89370400440532013000\","))
                        .expect(400)
                        .get("message")
                        .asText())
                .contains("iban");
        assertThat(api.post(ROUTE, "{").expect(400).get("success").asBoolean(true))
                .isFalse();
        assertThat(Client.anonymous()
                        .with("X-API-Key", "wrong")
                        .post(ROUTE, request(""))
                        .expect(400)
                        .get("error")
                        .asText())
                .isEqualTo("invalid_api_key");
    }

    @Test
    void theProductsLabelAndThePoundsMarketAreChecked() {
        String label = "\"product_name\":\"Tea\"";
        for (String bad : List.of(
                "\"description\":\"Tea\"",
                "\"product_name\":\" \"",
                "\"product_name\":\"" + "a".repeat(256) + "\"",
                "\"product\":\"Tea\"",
                "\"product\":[]")) {
            assertInvalid(request("").replace(label, bad), "product");
        }
        api.post(ROUTE, request("").replace("Tea", "a".repeat(255))).expect(200);
        assertInvalid(request("").replace("EUR", "GBP"), "market");
        assertInvalid(request("").replace("EUR", "SEK"), "currency");
        assertInvalid(request("\"failure_url\":\"failed\","), "failure_url");
    }

    @Test
    void aSuspendedMerchantIsRefused() {
        Platform.liveOperator()
                .post("/v1/accounts/" + merchant.id() + "/suspend", "{}")
                .expect(200);

        Fixtures.like(
                Fixtures.until(() -> api.post(ROUTE, request("")).json(), "/error", "merchant_disabled"),
                "{'success':false,'message':'?'}");
        api.post(ROUTE, request("")).expect(403);
    }

    private void assertInvalid(String request, String field) {
        assertThat(Fixtures.like(api.post(ROUTE, request).expect(400), "{'success':false,'error':'invalid_request'}")
                        .get("message")
                        .asText())
                .contains(field);
    }

    private void payInBrowser(String body) throws IOException, GeneralSecurityException {
        JsonNode request = Json.read(body, JsonNode.class);
        try (Browser browser = new Browser();
                Site site = new Site()) {
            String secret = site.subscribe(merchant, "stixbnk");
            JsonNode created = api.post(ROUTE, body).expect(200);
            String id = created.get("payment_request_id").asText();
            assertThat(id).startsWith("sb_");
            assertThat(created.get("checkout_url").asText())
                    .isEqualTo(Platform.baseUrl() + "/checkout/sandbox/?pr=" + id);

            browser.open(created.get("checkout_url").asText());
            browser.click("#open-bank");
            browser.logInAtBank("stixbank_sandbox");
            browser.click("#approve");

            URI returned = browser.awaitUrl(request.get("success_url").asText());
            Site.Received webhook = site.awaitWebhook(TYPE, id);
            JsonNode data = webhook.json().get("data");
            assertThat(returned)
                    .hasParameter("payment_request_id", id)
                    .hasParameter("reference", request.get("reference").asText())
                    .hasParameter("ob_status")
                    .hasParameter("transaction_id", data.get("transaction_id").asText());
            assertThat(webhook.header("x-webhook-signature")).isEqualTo(hmac(secret, webhook.body()));
            assertThat(webhook.header("x-webhook-id"))
                    .isEqualTo(webhook.json().get("id").asText());
            assertThat(data.get("collection_status").asText()).isEqualTo("completed");
            assertThat(data.get("amount").decimalValue())
                    .isEqualByComparingTo(request.get("amount").decimalValue());
            assertThat(data.get("sandbox").asBoolean()).isTrue();
            assertThat(Client.anonymous()
                            .get(created.get("checkout_url").asText())
                            .status())
                    .isEqualTo(410);
        }
    }

    private static String request(String more) {
        return "{%s\"sandbox\":true,\"amount\":19.99,\"currency\":\"EUR\",\"market\":\"DE\",\"reference\":\"a&b #%s\",\"product_name\":\"Tea\"}"
                .formatted(more, UUID.randomUUID());
    }

    private static String hmac(String secret, String body) throws GeneralSecurityException {
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(new SecretKeySpec(secret.getBytes(UTF_8), "HmacSHA256"));
        return HexFormat.of().formatHex(mac.doFinal(body.getBytes(UTF_8)));
    }
}

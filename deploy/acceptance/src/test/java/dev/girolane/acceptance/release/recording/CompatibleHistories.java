package dev.girolane.acceptance.release.recording;

import static dev.girolane.acceptance.release.Api.id;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.release.Api;
import dev.girolane.acceptance.release.BankFeed;
import java.util.List;
import java.util.UUID;

/** Payments that are approved at a bank, challenge deposits, and the payments of each compatible API. */
final class CompatibleHistories {
    private static final String DAPIT = "/api/gateway/gateway.php?action=";
    private static final String UMBRELLA = "/api/services/payments/";

    private final Stage stage;
    private final BankFeed bank;
    private final Till till;
    private final Api api;

    CompatibleHistories(Stage stage, BankFeed bank) {
        this.stage = stage;
        this.bank = bank;
        this.till = Till.open(stage, bank, "checkout");
        this.api = till.api();
    }

    void tell() {
        for (String format : List.of("standard", "stixbnk", "dapit", "umbrella")) {
            api.post("/v1/webhook-endpoints", "{'url':'%s','format':'%s'}", stage.site.url("/" + format), format);
        }
        till.merchant().live().call("PUT", "/v1/checkout-branding", "{'colour':'#0a7d4f','logo':'%s'}", Pictures.png());
        atTheBank();
        challengeDeposit();
        aryze();
        umbrella();
        dapit();
        dapitWithoutItsCallback();
        stixbnk();
    }

    private void atTheBank() {
        approve(id(till.ask("approved-at-the-bank", 4_500)), "settled");
        JsonNode declined = till.ask("declined-at-the-bank", 4_600);
        api.post("/v1/sandbox/payments/" + id(declined) + "/pay", "{'outcome':'decline'}");
        till.await(declined, "status", "failed");
    }

    private void challengeDeposit() {
        JsonNode deposit = api.post("/v1/challenge-deposits", """
                {'name':'Sandbox Payer','currency':'EUR','return_personal_data':true,'reference':'challenge-deposit','locale':'en',
                 'return_url':'https://shop.example/verified'}""");
        till.completeReturnOf(approve(deposit.get("payment_id").asText(), "settled"));
    }

    private void aryze() {
        JsonNode created = api.post(
                "/v1/payments/initiate",
                "{'redirectUrl':'https://shop.example/return','amount':100.50,'currencyCode':'EUR','reference':'aryze','metadata':'web'}");
        approve(created.get("transactionId").asText(), "settled");
    }

    private void umbrella() {
        String request = "{'referenceId':'%s','transactionDescription':'Order 7','currency':'EUR','amount':100.50,%s}";
        String hosted = "'returnUrl':'https://shop.example/back','storedBIC':'SANDDEFF','language':'CZ','country':'DE'";
        approve(umbrella("initiate", request, "umbrella", hosted.replace('\'', '"')), "settled");
        String own = "\"IBAN\":\"" + till.addPayoutAccount().iban() + "\"";
        approve(umbrella("initiate", request, "umbrella-straight-to-the-merchant", own), "executed");
        till.completeReturnOf(approve(umbrella("challenge-deposit", """
                {'amount':0.10,'currency':'EUR','referenceId':'umbrella-challenge','firstName':'S.','lastName':'Payer','piiToggle':1,
                 'nameMatchLogic':'fuzzy'}"""), "settled"));
    }

    private String umbrella(String action, String body, Object... values) {
        return api.post(UMBRELLA + action, body, values).get("transactionId").asText();
    }

    private void dapit() {
        JsonNode session = api.post(DAPIT + "create_session", """
                {'amount':5,'currency':'EUR','order_id':'dapit','customer_email':'first@example.com','customer_name':'First Payer',
                 'items':[{'name':'Credits','qty':1,'price':5,'total':5}],'expires_minutes':1440,'callback_url':'%s'}""", stage.site.url("/dapit-callback"));
        String token = "{'token':" + session.get("session_token") + "}";
        String reference = api.anonymous()
                .post(DAPIT + "create_invoice", token)
                .get("reference_number")
                .asText();
        String payment = "/v1/payments/" + session.get("payment_id").asText();
        api.anonymous().post(DAPIT + "confirm_paid", token);
        bank.credit(api, till.stranger(), 300, reference);
        api.await(payment, "status", "partially_paid");
        api.anonymous().post(DAPIT + "check_payment", token);
        bank.credit(api, till.buyer(), 500, reference);
        till.completeReturnOf(api.await(payment, "status", "settled"));
        api.get(DAPIT + "list_refunds");
    }

    private void dapitWithoutItsCallback() {
        stage.awaitRow("SELECT FROM girolane_collections.dapit_session WHERE called_back");
        stage.holds.jobs("collections", "dapit-callback");
        JsonNode session = api.post(
                DAPIT + "create_session",
                "{'amount':6,'currency':'EUR','order_id':'dapit-not-called-back','callback_url':'%s'}",
                stage.site.url("/dapit-callback"));
        JsonNode invoice = api.anonymous().post(DAPIT + "create_invoice", "{'token':%s}", session.get("session_token"));
        bank.credit(api, till.buyer(), 600, invoice.get("reference_number").asText());
        api.await("/v1/payments/" + session.get("payment_id").asText(), "status", "settled");
    }

    private void stixbnk() {
        String request = """
                {'sandbox':true,'amount':45.00,'currency':'EUR','market':'FR','reference':'%s','locale':'fr','store_name':'Tea House',
                 'product':{'product_name':'Tea','image_url':'https://shop.example/tea.png','subtitle':'Green'},'description':'A tin',
                 'subtotal_amount':35.00,'tax_amount':5.00,'shipping_amount':5.00,'customer_email':'first@example.com',
                 'shipping_address':{'name':'First Payer','line1':'2 Quay','postal_code':'69001','city':'Lyon','country':'FR'},
                 'success_url':'https://shop.example/ok','failure_url':'https://shop.example/ko'""";
        JsonNode direct = api.post("/api/v1/payments/merchant/requests", request + "}", "stixbnk-" + UUID.randomUUID());
        api.anonymous()
                .with("Accept-Language", "fr")
                .send("GET", direct.get("checkout_url").asText(), "");
        approve(direct.get("payment_request_id").asText(), "settled");

        Tenant reseller = stage.reseller("StixBNK reseller");
        Tenant linked = stage.merchantOf(reseller, "StixBNK resold");
        JsonNode resold = reseller.live()
                .post(
                        "/api/v1/payments/reseller/requests",
                        request + ",'merchant_id':%s}",
                        "stixbnk-reseller-" + UUID.randomUUID(),
                        linked.number());
        approve(linked.api(), resold.get("payment_request_id").asText(), "settled");
    }

    private JsonNode approve(String payment, String status) {
        return approve(api, payment, status);
    }

    private static JsonNode approve(Api merchant, String payment, String status) {
        JsonNode approved = merchant.post("/v1/sandbox/payments/" + payment + "/pay", "{'outcome':'approve'}");
        return merchant.await(Till.pathOf(approved), "status", status);
    }
}

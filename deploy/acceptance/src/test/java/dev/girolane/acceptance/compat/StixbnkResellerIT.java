package dev.girolane.acceptance.compat;

import static dev.girolane.acceptance.compat.Fixtures.body;
import static dev.girolane.acceptance.compat.Fixtures.change;
import static dev.girolane.acceptance.compat.Fixtures.key;
import static dev.girolane.acceptance.compat.Fixtures.like;
import static dev.girolane.acceptance.compat.Fixtures.returnFromBank;
import static dev.girolane.acceptance.compat.Fixtures.until;
import static dev.girolane.acceptance.compat.Fixtures.verifyPayoutAccount;
import static dev.girolane.acceptance.compat.Fixtures.webhook;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.DatabaseChange;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.acceptance.harness.Reply;
import dev.girolane.acceptance.harness.Site;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StixbnkResellerIT {
    private static final String ROUTE = "/api/v1/payments/reseller/requests";
    private static final String EUROS = "'currency':'EUR','market':'FR'";
    private static final String POUNDS = "'currency':'GBP','market':'GB'";

    private final String resellerId = Platform.liveOperator()
            .post("/v1/accounts", body("{'type':'reseller','name':'Quay Partners'}"))
            .expect(201)
            .get("id")
            .asText();
    private final String liveKey = key(resellerId, "{'mode':'live'}");
    private final JsonNode linked = new Client(liveKey)
            .post("/v1/accounts", body("{'type':'merchant','name':'Tea House'}"))
            .expect(201);
    private final String linkedId = linked.get("id").asText();

    @ParameterizedTest
    @CsvSource({"platform,stixpay,COMPLETED", "reseller,reseller,SENT"})
    void theResellerHearsOfItsMerchantsPayment(String setting, String destination, String transferStatus) {
        change(linkedId, "{'kyb_status':'approved','funds_destination':'" + setting + "'}");
        try (Site site = new Site()) {
            site.subscribe(new Merchant(resellerId, liveKey, new Client(liveKey)), "stixbnk");
            String reference = "a&b #" + UUID.randomUUID();
            String request = EUROS
                    + ",'sandbox':true,'urlok':'https://shop.example/ok?cart=7#top','urlko':'https://shop.example/ko','customer_firstname':'Jo','customer_last_name':'Doe'";
            String id = like(ask(reference, request).expect(200), """
                    {'success':true,'payment_request_id':'?','checkout_url':'?','checkout_expires_at':'?','merchant_id':%s,'merchant_business_name':'Tea House',
                     'funds_destination':'%s','sandbox':true}""".formatted(linked.get("number"), destination))
                    .get("payment_request_id")
                    .asText();
            like(ask(reference, request).expect(409), "{'success':false,'error':'duplicate_reference'}");
            String key = key(linkedId, "{'mode':'sandbox'}");
            String payment = like(
                            new Merchant(linkedId, key, new Client(key)).pay(id, "approve"),
                            "{'customer':{'name':'Jo Doe'}}")
                    .get("id")
                    .asText();

            like(webhook(site, id), """
                    {'id':'?','type':'open_banking.collection.updated','created':-1,'data':{'source':'open_banking','actor_type':'reseller','payment_request_id':'%s',
                     'reference':'%s','amount':45,'currency':'EUR','market':'FR','collection_status':'completed','transfer_status':'%s','transaction_id':'%s',
                     'linked_merchant_id':%s,'callback_error':null,'callback_error_reason':null,'transaction_status':'completed','sandbox':true}}""".formatted(id, reference, transferStatus, payment, linked.get("number")));
            assertThat(returnFromBank(payment))
                    .isEqualTo(
                            "https://shop.example/ok?cart=7&payment_request_id=%s&reference=%s&ob_status=completed&transaction_id=%s#top"
                                    .formatted(id, reference.replace("a&b #", "a%26b%20%23"), payment));
        }
    }

    @Test
    void theMerchantAndTheResellersAccountAreChecked() {
        like(ask(EUROS).expect(403), "{'error':'merchant_not_active'}");
        like(
                new Client(key(linkedId, "{'mode':'live'}"))
                        .post("/api/v1/payments/merchant/requests", request("kyb", EUROS))
                        .expect(403),
                "{'error':'kyb_not_approved'}");
        change(linkedId, "{'kyb_status':'approved','funds_destination':'reseller'}");
        like(
                ask(EUROS).expect(422),
                "{'success':false,'error':'missing_bank_account','reason':'reseller_eur_iban','message':'?'}");
        like(ask(POUNDS).expect(422), "{'reason':'reseller_gbp_iban'}");
        verifyPayoutAccount(resellerId, "GBP", "NL91ABNA0417164300");
        like(ask(POUNDS).expect(422), "{'reason':'reseller_verified_no_iban'}");
        for (String bad : List.of(
                "'recipient':{}",
                "'return_url':'https://shop.example'",
                "'urlok':'/relative'",
                "'customer_email':'nobody'")) {
            like(ask(EUROS + "," + bad).expect(400), "{'error':'invalid_request'}");
        }
        String other = Platform.liveOperator()
                .post("/v1/accounts", body("{'type':'reseller','name':'Other'}"))
                .expect(201)
                .get("id")
                .asText();
        like(
                new Client(key(other, "{'mode':'live'}"))
                        .post(ROUTE, request("foreign", EUROS))
                        .expect(400),
                "{'error':'invalid_merchant'}");
        like(
                new Client(liveKey)
                        .post(ROUTE, request("unknown", EUROS).replaceFirst(":\\d+", ":999999999"))
                        .expect(400),
                "{'error':'invalid_merchant'}");
        like(Client.anonymous().post(ROUTE, request("nobody", EUROS)).expect(401), "{'error':'invalid_api_key'}");
        Platform.liveOperator()
                .post("/v1/accounts/" + linkedId + "/suspend", "{}")
                .expect(200);
        like(ask(EUROS).expect(403), "{'error':'merchant_disabled'}");
        Platform.liveOperator()
                .post("/v1/accounts/" + resellerId + "/suspend", "{}")
                .expect(200);
        like(until(() -> ask(EUROS).expect(403), "/error", "reseller_disabled"), "{'success':false,'message':'?'}");
    }

    @Test
    void anOperatorWithNoLiveCollectionAccountIsNamedAsTheReason() {
        change(linkedId, "{'kyb_status':'approved'}");

        like(ask(EUROS).expect(422), "{'success':false,'error':'missing_bank_account','reason':'platform_eur_iban'}");
        like(ask(POUNDS).expect(422), "{'reason':'platform_collection_settings'}");

        // No route removes a collection account, and the other tests count on there being no live one.
        new DatabaseChange("""
                INSERT INTO girolane_collections.collection_account (id, mode, iban, currency, holder, feed, opening_balance, opening_date, created_at)
                VALUES ('coll_zloty', 'live', 'PL61109010140000071219812874', 'PLN', 'Operator', 'files', 0, current_date, now())""", "DELETE FROM girolane_collections.collection_account WHERE id = 'coll_zloty'")
                .during(() -> like(
                        ask(POUNDS).expect(422),
                        "{'success':false,'error':'missing_bank_account','reason':'platform_gbp_iban','message':'?'}"));
    }

    @Test
    void theLivePageShowsTheOrderInThePayersLanguageAndNotesItsFirstViewer() {
        change(linkedId, "{'kyb_status':'approved','funds_destination':'reseller'}");
        verifyPayoutAccount(resellerId, "EUR", "NL91ABNA0417164300");
        JsonNode created = ask(EUROS
                        + ",'product_image_url':'https://img.example/tea.png','subtitle':'First <flush>','tax':7.50,'shipping':4,'shipping_address':{'line1':'1 Quay','zip':'75001','city':'Paris'}")
                .expect(200);
        String url = created.get("checkout_url").asText();
        assertThat(created.has("sandbox")).isFalse();
        assertThat(url)
                .isEqualTo(Platform.baseUrl() + "/checkout/payment/?pr="
                        + created.get("payment_request_id").asText());

        Reply page =
                Client.anonymous().with("Accept-Language", "da, en-GB;q=0.8").get(url);
        assertThat(page.body())
                .contains(
                        "Own Account Ltd is the merchant of record",
                        "Tea House",
                        "https://img.example/tea.png",
                        "First &lt;flush&gt;",
                        "€7.50",
                        "€33.50",
                        "75001 Paris");
        assertThat(page.header("Content-Security-Policy")).contains("img-src https://img.example 'self'");
        Client polish = Client.anonymous().with("CF-IPCountry", "PL");
        assertThat(polish.get(url).body()).contains("lang=\"pl\">\n<head>", "45,00");
        assertThat(polish.with("Accept-Language", "sv").get(url).body()).contains("Betala Tea House");
        assertThat(polish.postForm(url, "ui_lang=it").body()).contains("Paga Tea House");
        assertThat(Platform.count(
                        "SELECT count(*) FROM girolane_collections.stixbnk_request WHERE id = ? AND checkout_accept_language = ? AND checkout_payer_ip IS NOT NULL",
                        created.get("payment_request_id").asText(),
                        "da, en-GB;q=0.8"))
                .isOne();

        String french = ask(EUROS + ",'language':'fr','shipping_address':'2 Quay, Lyon'")
                .expect(200)
                .get("checkout_url")
                .asText();
        assertThat(polish.with("Accept-Language", "sv").get(french).body()).contains("Payer Tea House", "2 Quay, Lyon");
        Reply chosen = polish.get(french + "&lang=de");
        assertThat(chosen.body()).contains("Zahlung an Tea House");
        assertThat(polish.with("Cookie", chosen.header("Set-Cookie").replaceFirst(";.*", ""))
                        .get(french)
                        .body())
                .contains("Zahlung an Tea House");
    }

    private Reply ask(String fields) {
        return ask(UUID.randomUUID().toString(), fields);
    }

    private Reply ask(String reference, String fields) {
        return Client.anonymous().with("X-API-Key", liveKey).post(ROUTE, request(reference, fields));
    }

    private String request(String reference, String fields) {
        return body("{'merchant_id':%s,'amount':45.00,'reference':'%s','product':{'product_name':'Tea'},%s}"
                .formatted(linked.get("number"), reference, fields));
    }
}

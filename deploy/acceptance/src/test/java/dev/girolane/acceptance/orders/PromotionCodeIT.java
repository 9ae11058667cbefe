package dev.girolane.acceptance.orders;

import static dev.girolane.acceptance.orders.Stock.idOf;
import static dev.girolane.acceptance.orders.Stock.json;
import static dev.girolane.acceptance.orders.Stock.together;
import static dev.girolane.acceptance.orders.Stock.tree;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.acceptance.harness.Reply;
import dev.girolane.model.json.Json;
import dev.girolane.servers.Programs;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PromotionCodeIT {
    private final CarWash wash = new CarWash();
    private final String site = json("{'id':%s,'title':'Harbour','address':'Kade 1'}", wash.location.get("number"));

    @Test
    void aCodeIsPaidForFoundAndRedeemedByOneOfTwentyScanners() throws Exception {
        JsonNode answer = wash.generate(wash.device, ",'email':' Ada@Client.example','customer_identifier':'1444'")
                .expect(200);
        JsonNode code = answer.get("data");
        JsonNode unpaid = wash.check(wash.device, code);
        assertThat(answer)
                .isEqualTo(tree(
                        """
                {'success':true,'message':'Bijbetaling payment created successfully','data':{'code':%s,'checkout_url':%s,'order_id':%s,'email':'ada@client.example','customer_identifier':'1444',
                'user_id':%d,'external_user_id':%d,'product':{'id':%s,'title':'Premium wash','original_price':'25.00'},'location':{'id':%s,'title':'Harbour'},
                'bijbetaling':{'amount':'20.00','discount_percentage':20,'currency':'EUR'},'expiration_date':'%s'}}""",
                        code.get("code"),
                        code.get("checkout_url"),
                        code.get("order_id"),
                        code.get("user_id").asLong(),
                        code.get("external_user_id").asLong(),
                        wash.product.get("number"),
                        wash.location.get("number"),
                        LocalDateTime.parse(
                                        unpaid.at("/dates/created_at").asText().replace(' ', 'T'))
                                .plusDays(91)
                                .format(DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss"))));
        assertThat(code.get("code").asText()).matches("WLNT-\\w{3}-\\w{3}-\\w{4}");
        assertThat(unpaid)
                .isEqualTo(tree("""
                {'code':%s,'status':{'activated':false,'redeemed':false,'paid':false},'dates':{'created_at':%s,'activation_date':null,'redeemed_at':null,'expiration_date':%s},
                'user':{'email':'ada@client.example','external_identifier':'1444'},'redemption_location':null,'bijbetaling':{'required':true,'amount':'20.00','paid':false,'paid_at':null}}""", code.get("code"), unpaid.at("/dates/created_at"), code.get("expiration_date")));
        String redemption = "'code':" + code.get("code") + ",'location_id':" + wash.location.get("number");
        wash.ask(wash.device, "redeem-code", redemption).expect(409);

        JsonNode active = wash.pay(code);
        assertThat(active.get("status")).isEqualTo(tree("{'activated':true,'redeemed':false,'paid':true}"));
        assertThat(active.get("qr_image_url").asText())
                .isEqualTo(Platform.baseUrl() + "/qrcode/" + code.get("code").asText());
        assertThat(wash.merchant.balance("EUR").get("available").asLong()).isEqualTo(2_000);

        List<Client> scanners = Stream.generate(() -> wash.scanner("'channel':'gates'"))
                .limit(20)
                .toList();
        assertThat(together(
                        20,
                        i -> wash.ask(scanners.get(i), "redeem-code", redemption)
                                .status()))
                .containsOnly(200, 409)
                .containsOnlyOnce(200);

        JsonNode used = wash.check(wash.device, code);
        assertThat(used.has("qr_image_url")).isFalse();
        assertThat(used.get("redemption_location")).hasToString(site);
        assertThat(used.get("dates")).allMatch(JsonNode::isTextual);
        String listed = json(
                """
                'total_codes':1,'codes':[{'code':%s,'status':{'activated':true,'redeemed':true,'paid':true},'dates':%s,'locations':{'activation_location':%s,'redemption_location':%s},
                'product':{'id':%s,'title':'Premium wash','price':'25.00'},'bijbetaling':{'required':true,'amount':'20.00','paid':true,'paid_at':%s}}]""",
                code.get("code"),
                used.get("dates"),
                site,
                site,
                wash.product.get("number"),
                used.at("/dates/activation_date"));
        assertThat(wash.ask(wash.device, "codes-by-email", "'email':'ADA@client.example'")
                        .expect(200))
                .isEqualTo(tree(
                        "{'success':true,'message':'Codes retrieved successfully','data':{'email':'ada@client.example',%s}}",
                        listed));
        assertThat(wash.ask(wash.device, "codes-by-customer-identifier", "'customer_identifier':'1444'")
                        .expect(200)
                        .get("data"))
                .isEqualTo(tree("{'customer_identifier':'1444',%s}", listed));
        assertThat(wash.ask(scanners.get(0), "codes-by-customer-identifier", "'customer_identifier':'1444'")
                        .expect(200))
                .as("in another channel")
                .isEqualTo(
                        tree(
                                "{'success':true,'message':'No codes found for this customer identifier','data':{'customer_identifier':'1444','total_codes':0,'codes':[]}}"));
        assertThat(wash.generate(wash.device, ",'email':'ada@client.example'")
                        .expect(200)
                        .at("/data/user_id"))
                .isEqualTo(code.get("user_id"));
    }

    @Test
    void zbarReadsTheImageThatEachKindOfScannerIsGiven(@TempDir Path folder) throws Exception {
        boolean installed = Programs.onPath("zbarimg").isPresent();
        assertThat(installed || System.getenv("CI") == null)
                .as("zbarimg is on the PATH")
                .isTrue();
        Assumptions.assumeTrue(installed, "This test needs zbarimg on the PATH.");
        JsonNode free = wash.generate(wash.scanner("'discount_percent':100"), ",'customer_identifier':'7'")
                .expect(200)
                .get("data");
        String text = free.get("code").asText();
        Client manual = wash.scanner("'response_type':'manual'");
        Client referring = wash.scanner("'response_type':'manual','references':[{'promotion_id':'"
                + idOf(wash.promotion) + "','reference':'Till_7.a'}]");
        assertThat(wash.check(manual, free).get("bijbetaling"))
                .isEqualTo(tree("{'required':false,'amount':'0.00','paid':true,'paid_at':null}"));

        assertThat(decode(wash.check(wash.device, free), folder)).isEqualTo("QR-Code:" + text);
        assertThat(decode(wash.check(manual, free), folder)).isEqualTo("CODE-128:" + text);
        assertThat(decode(wash.check(referring, free), folder)).isEqualTo("CODE-128:Till_7.a");
        wash.merchant
                .api()
                .send("PATCH", "/v1/products/" + idOf(wash.product), json("{'cash_register_column':'12345'}"))
                .expect(200);
        assertThat(decode(wash.check(referring, free), folder)).isEqualTo("CODE-128:12345");
        Client.anonymous().get("/qrcode/WLNT-AAA-AAA-AAAA").expect(404);
    }

    @Test
    void aRefusalIsInWalletAppsFormAndMakesNothing() {
        String customer = ",'customer_identifier':'7'";
        refused(401, wash.generate(Client.anonymous(), customer));
        refused(403, wash.generate(wash.merchant.api(), customer));
        refused(403, wash.generate(new CarWash().device, customer));
        assertThat(refused(422, wash.generate(wash.device, ""))
                        .at("/errors/email/0")
                        .asText())
                .contains("customer_identifier");
        refused(422, wash.generate(wash.device, ",'email':'no address'"));
        refused(404, wash.ask(wash.device, "generate-payment-code", "'product_id':0,'location_id':0" + customer));
        refused(404, wash.ask(wash.device, "check-code-status", "'code':'WLNT-AAA-AAA-AAAA'"));
        refused(415, wash.device.postForm("/promotion/check-code-status", "code=1"));
        wash.merchant
                .api()
                .send("PATCH", "/v1/promotions/" + idOf(wash.promotion), json("{'active':false}"))
                .expect(200);
        refused(409, wash.generate(wash.device, customer));

        assertThat(wash.merchant.api().get("/v1/promotion-codes").expect(200).get("data"))
                .isEmpty();
        assertThat(wash.merchant.api().get("/v1/payments").expect(200).get("data"))
                .isEmpty();
    }

    @Test
    void theLaunchersExampleScannerSellsACode() throws IOException {
        ObjectNode example = Json.read(
                        Files.readString(Platform.LAUNCHER.data().resolve("orders.json")), JsonNode.class)
                .withObjectProperty("promotion_codes");
        Client device = new Client(example.remove("device_token").asText());

        assertThat(device.post(
                                "/promotion/generate-payment-code",
                                example.put("customer_identifier", "1").toString())
                        .expect(200)
                        .at("/data/bijbetaling/amount")
                        .asText())
                .isEqualTo("20.00");
    }

    private static JsonNode refused(int status, Reply reply) {
        JsonNode body = reply.expect(status);
        assertThat(body.toString()).startsWith(json("{'success':false,'message':'"));
        return body;
    }

    private static String decode(JsonNode code, Path folder) throws IOException {
        Path image = folder.resolve("code.png");
        try (InputStream bytes =
                URI.create(code.get("qr_image_url").asText()).toURL().openStream()) {
            Files.copy(bytes, image, StandardCopyOption.REPLACE_EXISTING);
        }
        return Programs.run(List.of("zbarimg", "--quiet", "--nodbus", image.toString()));
    }
}

package dev.girolane.acceptance.orders;

import static dev.girolane.acceptance.orders.Partner.API;
import static dev.girolane.acceptance.orders.Partner.with;
import static dev.girolane.acceptance.orders.Stock.idOf;
import static dev.girolane.acceptance.orders.Stock.json;
import static dev.girolane.acceptance.orders.Stock.scoped;
import static dev.girolane.acceptance.orders.Stock.together;
import static dev.girolane.acceptance.orders.Stock.tree;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.acceptance.harness.Together;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PartnerCheckoutIT {
    private final Partner partner = new Partner();
    private final Client api = partner.api;
    private final ObjectNode request = partner.request();

    @Test
    void aSignUpIsPreviewedMadeReplayedCancelledAndInvoiced() {
        ObjectNode full = with(
                request,
                "order",
                "'add_on_product_ids':[" + partner.product("Timesheets, monthly")
                        + "],'extra_company_qty':9,'client_reference':'c-1','metadata':{'seats':[1,2]}");
        String email = full.at("/customer/email").asText();
        String availability = API + "/availability?email=" + email.toUpperCase(Locale.ROOT) + "&abn="
                + full.at("/company/abn").asText();

        JsonNode preview = partner.preview(full).expect(200);
        assertThat(preview.toString())
                .startsWith(
                        json(
                                "{'mode':'preview','validated':true,'customer_id':null,'address_id':null,'order_id':null,'subscription_id':null"));
        assertThat(preview.get("totals"))
                .hasToString(
                        json(
                                "{'currency':'AUD','subtotal':212.00,'promo_discount':4.00,'promo_name':'Welcome offer','tax':20.80,'total':228.80}"));
        assertThat(preview.get("order_lines"))
                .extracting(line -> line.get("type").asText() + " " + line.get("quantity") + " " + line.get("total"))
                .containsExactly(
                        "subscription 1 39.60", "implementation 1 132.00", "add_on 1 13.20", "extra_company 5 44.00");
        assertThat(preview.get("warnings").toString()).contains("capped at 5", "trial month");
        assertThat(preview.get("billing_address").toString())
                .contains(json("'zone_code':'QLD','zone_name':'Queensland','country_code':'AU'"));
        assertThat(Platform.count(
                        "SELECT (SELECT count(*) FROM girolane_checkout_orders.partner_customer WHERE customer_email = ?) + (SELECT count(*) FROM girolane_checkout_orders.post_pay WHERE account_id = ?) + (SELECT count(*) FROM girolane_checkout_orders.idempotency_key WHERE account_id = ?)",
                        email,
                        partner.id,
                        partner.id))
                .isZero();
        assertThat(api.get(availability).expect(200).get("email"))
                .isEqualTo(tree(
                        "{'provided':true,'normalized':'%s','valid_format':true,'exists':false,'available':true,'message':'Available.','required_owned_add_ons':[],'has_all_required_owned_add_ons':null}",
                        email));

        api.post(API + "/orders", full.toString()).expect(400);
        partner.execute(full, "k".repeat(256)).expect(400);
        ObjectNode made = (ObjectNode) partner.execute(full, "one").expect(200);
        Stream.of("totals", "order_lines", "warnings", "billing_address")
                .forEach(part -> assertThat(made.get(part)).isEqualTo(preview.get(part)));
        Stream.of("customer_id", "address_id", "order_id", "subscription_id", "order_status_id")
                .forEach(id -> assertThat(made.get(id).asLong()).isPositive());
        assertThat(made.toString())
                .as("this reseller has no owner to write to")
                .contains("partner_checkout_billed_account")
                .endsWith(json("'emails_sent':false,'idempotency_replayed':false}"));
        assertThat(partner.execute(full, "one").expect(200))
                .isEqualTo(made.deepCopy().put("idempotency_replayed", true));
        partner.execute(request, "one").expect(409);
        assertThat(api.get(availability).expect(200).findValuesAsText("exists"))
                .containsExactly("true", "true", "false");

        String path = API + "/orders/" + made.get("order_id");
        JsonNode order = api.get(path).expect(200);
        Instant added = Instant.parse(order.get("date_added").asText());
        assertThat(order.toString())
                .contains(
                        email,
                        "Reef <Tours> Pty",
                        json(
                                "'subscription_expiry':'%s','free_trial_month':true,'client_reference':'c-1','metadata':{'seats':[1,2]}",
                                LocalDate.ofInstant(added, ZoneOffset.UTC).plusMonths(2)),
                        json("'cancel_window_closes':'%s','cancellable':true", added.plus(Duration.ofDays(60))));
        JsonNode kept = partner.execute(partner.request(), "two").expect(200);
        String cancellation = json("{'order_id':%s}", made.get("order_id"));
        Client other = new Partner().api;
        other.get(path).expect(403);
        other.post(API + "/orders/cancel", cancellation).expect(403);
        api.get(API + "/orders/0").expect(404);

        JsonNode cancelled = api.post(API + "/orders/cancel", cancellation).expect(200);
        assertThat(cancelled.get("history").findValuesAsText("status")).containsExactly("complete", "cancelled");
        assertThat(cancelled.at("/credit/total")).hasToString("-228.80");
        api.post(API + "/orders/cancel", cancellation).expect(409);
        assertThat(listed(api, "")).containsExactly(kept.get("order_id"), made.get("order_id"));
        assertThat(listed(api, "?limit=1&offset=1"))
                .isEqualTo(listed(api, "?status=cancelled"))
                .containsExactly(made.get("order_id"));
        assertThat(listed(other, "")).isEmpty();

        JsonNode invoice =
                api.post("/v1/sandbox/partner-invoices", "{}").expect(200).at("/data/0");
        String invoicePath = "/v1/partner-invoices/" + idOf(invoice);
        assertThat(invoice.get("total").asLong()).isEqualTo(17_160);
        assertThat(api.get(invoicePath + "/lines").expect(200).findValuesAsText("kind"))
                .containsExactly("cancellation", "sign_up", "sign_up");
        assertThat(api.post("/v1/sandbox/partner-invoices", "{}").expect(200).get("data"))
                .isEmpty();
        other.get(invoicePath).expect(404);
        api.post(invoicePath + "/settle", "{}").expect(403);
        assertThat(Platform.operator()
                        .post(invoicePath + "/settle", "{}")
                        .expect(200)
                        .get("status")
                        .asText())
                .isEqualTo("settled");
    }

    @Test
    void theLaunchersResellerSignsUpANewZealanderWhoChoosesAPassword() {
        JsonNode login = Platform.credentials().get("reseller");
        Client reseller = new Client(Client.anonymous()
                .postForm(
                        "/connect/token",
                        "grant_type=client_credentials&scope=openapi+partner.checkout.write+*.read+sandbox.write&client_id=%s&client_secret=%s"
                                .formatted(
                                        login.get("client_id").asText(),
                                        login.get("client_secret").asText()))
                .expect(200)
                .get("access_token")
                .asText());
        ObjectNode kiwi = with(
                        with(
                                with(request, "company", "'abn':null,'ird_number':'" + Partner.newIrdNumber() + "'"),
                                "billing_address",
                                "'zone_code':'auk'"),
                        "order",
                        "'add_free_trial_month':false")
                .put("send_customer_welcome_email", true);

        JsonNode made = reseller.with("Idempotency-Key", UUID.randomUUID().toString())
                .post(API + "/orders", kiwi.toString())
                .expect(200);

        assertThat(made.toString())
                .contains(
                        json(
                                "'currency':'NZD','subtotal':176.00,'promo_discount':4.40,'promo_name':'Welcome offer','tax':25.74,'total':197.34"),
                        json("'warnings':[],'emails_sent':true"));
        assertThat(message(reseller, "Order " + made.get("order_id") + " is billed"))
                .contains("197.34 NZD");
        URI link = URI.create(message(reseller, kiwi.at("/customer/email").asText())
                .lines()
                .filter(line -> line.contains("ticket="))
                .findFirst()
                .orElseThrow());
        Client customer = Client.anonymous();
        String page = link.getPath().replace("/password", "");
        assertThat(customer.get(link.toString()).body()).contains("Choose a password");
        assertThat(customer.postForm(link.getPath(), link.getQuery() + "&password=short")
                        .status())
                .isEqualTo(422);
        assertThat(customer.postForm(link.getPath(), link.getQuery() + "&password=a+long+enough+phrase")
                        .status())
                .isEqualTo(200);
        assertThat(customer.get(link.toString()).status()).isEqualTo(410);
        assertThat(customer.postForm(page, "password=a+long+enough+phrase").body())
                .contains("Reef &lt;Tours&gt; Pty", "Payroll, monthly");
    }

    @Test
    void twentySignUpsWithOneEmailAbnOrKeyMakeOneCustomer() throws Exception {
        String email = "'email':'" + Partner.newEmail() + "'";
        String abn = "'abn':'" + Partner.newAbn() + "'";

        assertThat(together(
                        20,
                        i -> partner.execute(
                                        with(
                                                with(request, "customer", email),
                                                "company",
                                                "'abn':'" + Partner.newAbn() + "'"),
                                        "email" + i)
                                .status()))
                .containsOnly(200, 409)
                .containsOnlyOnce(200);
        assertThat(together(
                        20,
                        i -> partner.execute(
                                        with(
                                                with(request, "company", abn),
                                                "customer",
                                                "'email':'" + Partner.newEmail() + "'"),
                                        "abn" + i)
                                .status()))
                .containsOnly(200, 409)
                .containsOnlyOnce(200);
        List<JsonNode> twins =
                Together.times(20, () -> partner.execute(request, "same").expect(200));

        assertThat(twins)
                .extracting(twin -> twin.get("customer_id"))
                .containsOnly(twins.get(0).get("customer_id"));
        assertThat(twins)
                .extracting(twin -> twin.get("idempotency_replayed").asBoolean())
                .containsOnlyOnce(false);
        assertThat(listed(api, "")).hasSize(3);
        partner.preview(request).expect(409);
    }

    @Test
    void eachRouteTakesItsScopesFromAnEligibleResellerOnly() {
        Map<String, List<Integer>> expected = Map.of(
                "partner.checkout.preview",
                List.of(200, 403, 403),
                "partner.checkout.write",
                List.of(403, 400, 404),
                "partner.checkout.cancel",
                List.of(403, 403, 404));
        expected.forEach((scope, statuses) -> {
            Client key = scoped(partner.id, scope);
            Stream.of("/options", "/zones", "/availability?abn=1", "/orders")
                    .forEach(path -> key.get(API + path).expect(200));
            assertThat(List.of(
                            key.post(
                                            API + "/orders",
                                            request.deepCopy()
                                                    .put("dry_run", true)
                                                    .toString())
                                    .status(),
                            key.post(API + "/orders", request.toString()).status(),
                            key.post(API + "/orders/cancel", "{\"order_id\":0}").status()))
                    .as(scope)
                    .isEqualTo(statuses);
        });
        assertThat(api.get(API + "/zones").expect(200).get("countries"))
                .extracting(country -> country.get("country_code").asText()
                        + country.at("/zones/0/code").asText())
                .containsExactly("AUACT", "NZAUK");
        assertThat(Client.anonymous()
                        .get(API + "/zones")
                        .expect(401)
                        .propertyStream()
                        .map(Map.Entry::getKey))
                .containsExactly("detail");
        scoped(partner.id, "payments.write").get(API + "/zones").expect(403);
        Merchant.open().api().get(API + "/zones").expect(403);
        partner.switchOn(false);
        api.get(API + "/zones").expect(403);
    }

    private static List<JsonNode> listed(Client reseller, String query) {
        return reseller.get(API + "/orders" + query).expect(200).findValues("order_id");
    }

    private static String message(Client reseller, String text) {
        return Platform.eventually()
                .until(
                        () -> reseller.get("/v1/sandbox/messages")
                                .expect(200)
                                .get("data")
                                .valueStream()
                                .filter(message -> message.toString().contains(text))
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow()
                .get("text")
                .asText();
    }
}

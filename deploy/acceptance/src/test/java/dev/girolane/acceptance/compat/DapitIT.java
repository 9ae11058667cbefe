package dev.girolane.acceptance.compat;

import static dev.girolane.acceptance.compat.Fixtures.body;
import static dev.girolane.acceptance.compat.Fixtures.chargeForRefunds;
import static dev.girolane.acceptance.compat.Fixtures.key;
import static dev.girolane.acceptance.compat.Fixtures.like;
import static dev.girolane.acceptance.compat.Fixtures.until;
import static dev.girolane.acceptance.compat.Fixtures.webhook;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Browser;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.acceptance.harness.Reply;
import dev.girolane.acceptance.harness.Site;
import dev.girolane.model.json.Json;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DapitIT {
    private static final String ROUTE = "/api/gateway/gateway.php?action=";
    private static final String RICH = "LT223740020032524104";
    private static final String POOR = "LT923740020074597273";
    private static final String TIME = "\\d{4}-\\d\\d-\\d\\d \\d\\d:\\d\\d:\\d\\d";

    private final Merchant merchant = Merchant.open();
    private final Client server = Client.anonymous().with("X-Gateway-Key", merchant.key());

    @Test
    void theStagingChecklistRunsWithABrowserOnAnotherOrigin() {
        try (Site site = new Site();
                Browser browser = new Browser()) {
            JsonNode session = like(
                    open(
                            "'amount':2.50,'currency':'EUR','order_id':'ORD-1','customer_email':'jo@shop.example','customer_name':'Jo',"
                                    + "'items':[{'name':'Credits','qty':1,'price':2.50,'total':2.50}],'expires_minutes':30,'callback_url':'"
                                    + site.url("/dapit") + "'"),
                    "{'success':true,'session_id':-1,'session_token':'?','expires_at':'?','amount':2.50,'currency':'EUR','merchant_order_id':'ORD-1','environment':'staging'}");
            String token = session.get("session_token").asText();
            assertThat(session.get("checkout_url").asText()).isEqualTo("/checkout/pay.html?session=" + token);
            assertThat(session.get("expires_at").asText()).matches(TIME);
            like(ask("get_session", session), "{'status':'pending','reference_number':null}");
            JsonNode invoice = like(
                    ask("create_invoice", session),
                    "{'success':true,'reference_number':'?','invoice_number':'?','amount':2.50,'currency':'EUR','iban':'?','beneficiary_name':'?','account_name':'?','bank_name':'?'}");
            String reference = invoice.get("reference_number").asText();
            assertThat(reference).matches("DP-\\d{6}-[A-Z0-9]{6}");
            assertThat(invoice.get("invoice_number").asText()).matches("INV-\\d{6}-\\d{5,}");
            like(ask("get_session", session), "{'status':'invoiced'}");

            browser.open(site.url("/checkout"));
            like(
                    fetch(browser, "confirm_paid", token),
                    "{'success':true,'status':'polling','reference':'%s','message':'?'}".formatted(reference));
            like(
                    fetch(browser, "check_payment", token),
                    "{'success':true,'status':'pending','message':'?','poll_count':1,'max_polls':60}");
            like(fetch(browser, "check_payment", "unknown"), "{'success':false,'error':'?'}");
            send(invoice, 250, RICH);
            like(
                    until(() -> fetch(browser, "check_payment", token), "/status", "confirmed"),
                    "{'success':true,'paid_at':'?','invoice_amount':2.50,'total_paid':2.50,'payment_count':1,'amount_match':true,'payments':[{'amount':2.50,'debtor_name':'Bank Has Money','debtor_iban':'%s'}]}"
                            .formatted(RICH));
            like(webhook(site, token), """
                    {'event':'payment.confirmed','reference_number':'%s','invoice_number':%s,'merchant_order_id':'ORD-1','amount':2.50,'invoice_amount':2.50,
                     'amount_paid':2.50,'amount_remaining':0,'overpaid_amount':0,'refund_amount':0,'refund_fee':0,'currency':'EUR','paid_at':'?',
                     'session_token':'%s','customer_email':'jo@shop.example','customer_name':'Jo'}""".formatted(reference, invoice.get("invoice_number"), token));
            for (String which : List.of("reference=" + reference, "session_token=" + token)) {
                like(
                        server.get(ROUTE + "payment_status&" + which).expect(200),
                        "{'success':true,'reference_number':'%s','invoice_number':'?','amount':2.50,'currency':'EUR','status':'confirmed','confirmed_at':'?'}"
                                .formatted(reference));
            }
            like(
                    ask("get_session", session),
                    "{'success':true,'session_id':%s,'merchant_name':'Harbour Coffee','amount':2.50,'currency':'EUR','status':'confirmed','reference_number':'?','invoice_number':'?','paid_at':'?'}"
                            .formatted(session.get("session_id")));
            like(
                    merchant.payment(session.get("payment_id").asText()),
                    "{'status':'settled','amount':250,'reference':'ORD-1'}");
        }
    }

    @Test
    void aPartPaymentIsToppedUpAndTheExcessGoesBackLessTheFee() {
        chargeForRefunds(merchant);
        try (Site site = new Site()) {
            site.subscribe(merchant, "dapit");
            JsonNode session = open("'amount':5");
            JsonNode invoice = ask("create_invoice", session);
            send(invoice, 300, POOR);
            like(
                    until(() -> ask("check_payment", session), "/status", "partial"),
                    "{'success':true,'invoice_amount':5,'total_paid':3,'amount_remaining':2,'payment_count':1,'payments':[{'amount':3,'debtor_name':'Bank Has No Money'}],'message':'?'}");
            ask("confirm_paid", session);
            like(ask("check_payment", session), "{'status':'pending','poll_count':1}");
            send(invoice, 500, RICH);
            like(
                    until(() -> ask("check_payment", session), "/status", "overpaid"),
                    "{'success':true,'paid_at':'?','invoice_amount':5,'total_paid':8,'overpaid_amount':3,'refund_fee':1,'refund_net':2,'message':'?'}");
            like(
                    webhook(site, "payment.confirmed"),
                    "{'amount_paid':8,'overpaid_amount':3,'refund_fee':1,'refund_amount':2}");
            like(
                    server.get(ROUTE + "list_refunds").expect(200),
                    "{'total':1,'refunds':[{'refund_id':-1,'amount':2,'processing_fee':1}]}");
        }
    }

    @Test
    void pollingTimesOutAndMoneyStillSettles() {
        JsonNode session = open("'amount':1");
        JsonNode invoice = ask("create_invoice", session);
        ask("confirm_paid", session);
        IntStream.rangeClosed(1, 60)
                .forEach(count ->
                        like(ask("check_payment", session), "{'status':'pending','poll_count':" + count + "}"));
        like(ask("check_payment", session), "{'success':true,'status':'timeout','message':'?'}");
        like(server.get(ROUTE + "list_transactions&status=failed").expect(200), "{'total':1}");
        send(invoice, 100, RICH);
        until(() -> ask("get_session", session), "/status", "confirmed");
    }

    @Test
    void aRefundWaitsUntilItIsSentAndShowsInTheReports() {
        chargeForRefunds(merchant);
        like(server.get(ROUTE + "dashboard").expect(200), "{'all_time_volume':0,'success_rate':0}");
        JsonNode session = open("'amount':30");
        JsonNode invoice = ask("create_invoice", session);
        open("'amount':1");
        send(invoice, 3000, RICH);
        until(() -> ask("get_session", session), "/status", "confirmed");
        String of = "'api_key':'%s','reference':%s".formatted(merchant.key(), invoice.get("reference_number"));

        call("create_refund", of + ",'amount':30.01").expect(400);
        JsonNode refund = like(
                call("create_refund", of + ",'amount':25,'reason':'Broken'").expect(200),
                "{'success':true,'refund_id':-1,'reference_number':'?','amount':25,'processing_fee':1,'status':'pending','waiting_for':'destination'}");
        String sending = "'api_key':'%s','refund_id':" + refund.get("refund_id") + ",'debtor_iban':'" + RICH
                + "','debtor_name':'Bank Has Money'";
        call("send_refund", sending.formatted(Merchant.open().key())).expect(404);
        like(call("send_refund", sending.formatted(merchant.key())).expect(200), "{'success':true,'waiting_for':null}");
        call("send_refund", sending.formatted(merchant.key())).expect(400);
        until(() -> call("list_refunds", of + ",'status':'completed'").expect(200), "/total", "1");

        like(
                server.get(ROUTE + "list_transactions&limit=1&offset=1").expect(200),
                "{'success':true,'total':2,'limit':1,'offset':1,'transactions':[{'reference_number':%s,'amount':30,'status':'confirmed','confirmed_at':'?'}]}"
                        .formatted(invoice.get("reference_number")));
        LocalDate day = LocalDate.parse(
                ask("get_session", session).get("paid_at").asText().substring(0, 10));
        like(
                server.get(ROUTE + "settlement_report&date_from=" + day + "&date_to=" + day.plusDays(1))
                        .expect(200),
                "{'success':true,'gross_volume':30,'total_refunds':25,'total_fees':1,'net_settlement':4,'transaction_count':1,'daily_breakdown':[{'date':'%s','gross_volume':30,'transaction_count':1}]}"
                        .formatted(day));
        assertThat(like(
                                Client.anonymous()
                                        .get(ROUTE + "dashboard&api_key=" + merchant.key())
                                        .expect(200),
                                "{'success':true,'today_volume':-1,'month_volume':-1,'all_time_volume':30,'success_rate':100,'average_transaction':30,'recent_transactions':[{'amount':1},{'amount':30}]}")
                        .get("trend"))
                .hasSize(7);
    }

    @Test
    void theHostedPageShowsTheInvoiceAndThenTheOutcome() throws IOException {
        try (Browser browser = new Browser()) {
            JsonNode session = open("'amount':1.10,'items':[{'name':'Credits','qty':3,'price':0.37,'total':1.10}]");
            browser.open(Platform.baseUrl() + session.get("checkout_url").asText());
            like(ask("get_session", session), "{'status':'invoiced'}");
            JsonNode invoice = ask("create_invoice", session);
            assertThat(browser.find("main").getText())
                    .contains(
                            "Harbour Coffee",
                            "Credits × 3",
                            invoice.get("reference_number").asText(),
                            invoice.get("invoice_number").asText());
            browser.screenshot("dapit");
            browser.click("#paid");
            browser.awaitText("#checking", "looking for your transfer");
            send(invoice, 110, RICH);
            browser.awaitText("#result", "Payment received");
        }
    }

    @Test
    void refusalsAreInItsOwnWords() {
        JsonNode session = open("'amount':1,'expires_minutes':0.01");
        String token = session.get("session_token").asText();
        String refusal = "{'success':false,'error':'?'}";
        like(call("create_session", "'amount':1").expect(401), refusal);
        like(call("dashboard", "'api_key':'wrong'").expect(401), refusal);
        like(
                call(
                                "create_refund",
                                "'api_key':'%s'"
                                        .formatted(
                                                key(merchant.id(), "{'mode':'sandbox','scopes':['payments.write']}")))
                        .expect(403),
                refusal);
        like(call("create_invoice", "").expect(400), refusal);
        like(call("create_invoice", "'token':'unknown'").expect(404), refusal);
        like(
                Merchant.open()
                        .api()
                        .get(ROUTE + "payment_status&session_token=" + token)
                        .expect(404),
                refusal);
        like(server.post(ROUTE + "create_session", "{").expect(400), refusal);
        for (String bad : List.of(
                "nothing",
                "payment_status",
                "list_transactions&limit=x",
                "list_transactions&limit=1.5",
                "list_transactions&status=x",
                "settlement_report&date_from=2027-02-02&date_to=2027-02-01",
                "settlement_report",
                "create_session&amount=1&currency=GBP")) {
            like(server.get(ROUTE + bad).expect(400), refusal);
        }
        assertThat(server.get(ROUTE + "dashboard").header("Access-Control-Allow-Origin"))
                .isNull();
        until(() -> ask("get_session", session), "/status", "expired");
        like(call("create_invoice", "'token':'%s'".formatted(token)).expect(400), refusal);
    }

    private JsonNode open(String fields) {
        return server.post(ROUTE + "create_session", body("{" + fields + "}")).expect(200);
    }

    private static Reply call(String action, String fields) {
        return Client.anonymous().post(ROUTE + action, body("{" + fields + "}"));
    }

    private static JsonNode ask(String action, JsonNode session) {
        return call(action, "'token':" + session.get("session_token")).expect(200);
    }

    private void send(JsonNode invoice, long amount, String from) {
        merchant.api()
                .post(
                        "/v1/sandbox/transfers",
                        body(
                                "{'amount':%d,'currency':'EUR','creditor_iban':%s,'debtor_iban':'%s','remittance':'order %s'}"
                                        .formatted(
                                                amount,
                                                invoice.get("iban"),
                                                from,
                                                invoice.get("reference_number")
                                                        .asText()
                                                        .toLowerCase(Locale.ROOT))))
                .expect(201);
    }

    private static JsonNode fetch(Browser browser, String action, String token) {
        return Json.read(
                String.valueOf(browser.driver().executeAsyncScript("""
                const [url, token, done] = arguments;
                fetch(url, {method: "POST", headers: {"Content-Type": "application/json"}, body: JSON.stringify({token})})
                  .then(answer => answer.text()).then(done, failure => done(String(failure)));""", Platform.baseUrl() + ROUTE + action, token)),
                JsonNode.class);
    }
}

package dev.girolane.acceptance.release.recording;

import static dev.girolane.acceptance.release.Api.id;
import static dev.girolane.acceptance.release.recording.Till.pathOf;
import static dev.girolane.acceptance.release.recording.Till.referenceOf;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.release.Api;
import dev.girolane.acceptance.release.BankFeed;
import dev.girolane.acceptance.release.Feed;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;

/**
 * The last minute before the dump: work that the platform finishes by itself is begun, and cut short. Its money is all in pounds,
 * so that finishing it changes nothing that has been read about the other currencies.
 */
final class Interruption {
    private final Stage stage;
    private final Holds holds;
    private final BankFeed bank;
    private final Till till;
    private final Api payer;
    private final BankHistories psd2;

    Interruption(Stage stage) {
        this.stage = stage;
        this.holds = stage.holds;
        this.bank = BankFeed.of(stage.operator, "GBP");
        this.till = Till.open(stage, bank, "interrupted");
        this.payer = stage.operator.anonymous();
        this.psd2 = new BankHistories(stage, till.merchant());
    }

    void happen(Answers answers) {
        String deadLetter = Mishaps.deadLetter(stage, till);
        answers.read("operator live", "/v1/dead-letters", true);
        holds.rows("collections", "payment_change");
        holds.rows("collections", "balance_change");
        holds.rows("ais-gateway", "staged_entry");
        till.addPayoutAccount();
        orders();
        standingOrder();
        sending();
        attempts();
        consents();
        webhook();
        entries();
        withoutKafka(deadLetter);
        withoutThePaymentGateway();
        for (String list : List.of("/v1/payments", "/v1/refunds", "/v1/payouts")) {
            answers.read(till.merchant().name(), list, true);
        }
        withoutCollections();
    }

    private void orders() {
        holds.jobs("checkout-orders", "invoice", "instalments");
        OrderHistories orders = new OrderHistories(stage);
        Tenant partner = orders.partner("Interrupted partner");
        orders.signUp(partner, "");
        JsonNode invoice =
                partner.api().post("/v1/sandbox/partner-invoices", "{}").at("/data/0");
        stage.leave("unsent invoice", partner, "/v1/partner-invoices/" + id(invoice));
        Tenant shop = stage.merchant("Interrupted leasing");
        shop.api().post("/v2/orders/" + orders.signedLease(shop, "556677-8899") + "/shipped");
        stage.leave("lease without instalments", shop, "/v1/schedules");
    }

    /** Its customer is still at the bank. */
    private void standingOrder() {
        JsonNode schedule = till.api()
                .post("/v1/schedules", """
                {'amount':2500,'currency':'GBP','customer':{'email':'first@example.com'},'start_date':'%s',
                 'recurrence':{'unit':'month','calendar':'gb'},'standing_order':true}""", LocalDate.now(ZoneOffset.UTC).plusDays(10));
        Pages.redirect(payer.postForm(schedule.get("customer_url").asText() + "/standing-order", "bank=SANDDEFF"));
        till.api().await("/v1/schedules/" + id(schedule), "standing_order/bank_status", "awaiting_approval");
    }

    private void sending() {
        JsonNode payment = till.settled("interrupted", 20_000);
        stage.operator.post(
                "/v1/sandbox/faults", "{'kind':'late_booking','iban':'%s','times':2,'delay_ms':300000}", bank.iban());
        for (JsonNode outbound : List.of(till.refund(payment, 1_000), till.payOut(2_000))) {
            till.api().await(Feed.pathOf(outbound), "status", "sent");
        }
        stage.awaitRow("SELECT FROM girolane_sandbox_bank.late_entry HAVING count(*) = 2");
        stage.operator.post(
                "/v1/sandbox/faults",
                "{'kind':'latency','operation':'cancel','bank':'SANDDEFF','account_id':'%s','delay_ms':1}",
                till.merchant().id());
        holds.jobs("collections", "send-outbound");
        till.api()
                .with("Idempotency-Key", "interrupted")
                .post("/v1/refunds", "{'payment_id':'%s','amount':1100}", id(payment));
        till.payOut(2_100);
        till.leave("refunds", "/v1/refunds");
        till.leave("payouts", "/v1/payouts");
    }

    private void attempts() {
        holds.jobs("collections", "withdraw-attempts", "watch-attempts", "refresh-tariff");
        holds.jobs("pis-gateway", "follow-instruction");
        JsonNode withdrawn = till.ask("cancelled-at-the-bank", 3_000);
        goToBank(withdrawn);
        till.api().post(pathOf(withdrawn) + "/cancel");
        stage.setTerms(till.merchant(), "{'reserves':[{'currency':'GBP','amount':1}]}");
        holds.awaitJob("collections", "refresh-tariff");
    }

    private void consents() {
        String consent = psd2.consent();
        psd2.approve("SANDDEFF", consent);
        psd2.at("SANDDEFF").get(consent);
        holds.jobs("ais-gateway", "delete-consent");
        psd2.at("SANDDEFF").call("DELETE", consent, "");
    }

    /** The first attempt fails, as does that of the invitation's mail. */
    private void webhook() {
        till.api().post("/v1/webhook-endpoints", "{'url':'%s/late','events':['payment.created']}", stage.deadEnd);
        till.leave("payment with a queued webhook", pathOf(till.ask("queued-webhook", 3_100)));
        till.api().await("/v1/webhook-deliveries", "data/0/status", "pending");
        invite("queued@shop.example");
        till.merchant().live().await("/v1/messages", "data/0/status", "pending");
    }

    private void entries() {
        holds.jobs("collections", "pull-entries");
        JsonNode read = till.ask("read-and-not-posted", 3_200);
        bank.credit(till.api(), till.buyer(), 3_200, referenceOf(read));
        holds.awaitJob("collections", "pull-entries");
        stage.awaitRow(
                "SELECT FROM girolane_ais_gateway.entry WHERE amount = 3200 AND feed_id = '" + bank.accountId() + "'");
        till.leave("payment whose credit is not posted", pathOf(read));

        holds.jobs("ais-gateway", "read-feed");
        JsonNode unread = till.ask("booked-and-not-read", 3_300);
        bank.credit(till.api(), till.buyer(), 3_300, referenceOf(unread));
        till.leave("payment whose credit is not read", pathOf(unread));
    }

    /** Each service is given something to announce, which stays in its outbox. */
    private void withoutKafka(String deadLetter) {
        stage.installation.run("stop", "kafka");
        JsonNode approved = till.ask("approved-and-not-followed", 3_400);
        Pages.approve(payer, goToBank(approved), till.buyer().iban());
        till.leave("payment approved at the bank", pathOf(approved));
        psd2.consent();
        invite("unannounced@shop.example");
        stage.liveOperator.post("/v1/dead-letters/" + deadLetter + "/redrive");
    }

    private void withoutThePaymentGateway() {
        stage.installation.run("stop", "pis-gateway");
        holds.endOfJobs("collections", "watch-attempts");
        JsonNode unopened = till.ask("attempt-never-opened", 3_500);
        payer.postForm("/checkout/" + id(unopened) + "/attempts", "bank=SANDDEFF");
        till.leave("payment whose attempt never opened", pathOf(unopened));
    }

    private void withoutCollections() {
        Api api = till.api();
        JsonNode schedule = api.post(
                "/v1/schedules",
                "{'amount':3600,'currency':'GBP','customer':{'email':'first@example.com'},'start_date':'%s','recurrence':{'unit':'month'}}",
                LocalDate.now(ZoneOffset.UTC).plusDays(10));
        stage.installation.run("stop", "collections");
        api.post("/v1/sandbox/schedules/" + id(schedule) + "/advance");
        till.leave("schedule that has not billed", "/v1/schedules/" + id(schedule));
        JsonNode order = api.post(
                "/v1/shop-orders",
                "{'shop_id':'%s','items':[{'product_id':'%s'}],'customer':{'name':'First Payer','email':'first@example.com'},"
                        + "'reference':'order-2','locale':'en','expires_in':86400,"
                        + "'success_url':'https://shop.example/thanks','failure_url':'https://shop.example/sorry'}",
                id(api.post("/v1/shops", "{'name':'Web shop'}")),
                id(api.post("/v1/products", "{'name':'Wash','unit_amount':3700,'currency':'GBP'}")));
        till.leave("shop order without its payment", "/v1/shop-orders/" + id(order));
    }

    private String goToBank(JsonNode payment) {
        return Pages.redirect(payer.postForm("/checkout/" + id(payment) + "/attempts", "bank=SANDDEFF"));
    }

    private void invite(String email) {
        stage.liveOperator
                .with("Girolane-Account", till.merchant().id())
                .post("/v1/users", "{'email':'%s','role':'viewer'}", email);
    }
}

package dev.girolane.acceptance.release.recording;

import static dev.girolane.acceptance.release.recording.Till.pathOf;
import static dev.girolane.acceptance.release.recording.Till.referenceOf;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.release.Api;
import dev.girolane.acceptance.release.Feed;

/** The ways in which money comes in, fits a payment or does not, and is taken back. */
final class PaymentHistories {
    private final Stage stage;
    private final Feed feed;
    private final Till till;

    PaymentHistories(Stage stage, Feed feed) {
        this.stage = stage;
        this.feed = feed;
        this.till = Till.open(stage, feed, "payments");
    }

    void tell() {
        whole();
        inParts();
        tooMuch();
        unwanted();
        reversed();
        underAReseller();
        topUps();
        series();
    }

    private void whole() {
        JsonNode described = till.ask("settled-by-one-credit", 10_000, """
                ,'description':'Two bags of coffee','customer':{'name':'First Payer','email':'first@example.com'},
                'items':[{'name':'Coffee','quantity':2,'unit_amount':5000}],'country':'DE','locale':'de-DE','metadata':{'cart':'7'},
                'success_url':'https://shop.example/thanks','failure_url':'https://shop.example/sorry'""");
        till.pay(described, till.buyer(), 10_000);
        till.leave("open payment", pathOf(till.ask("open", 1_100)));
        JsonNode late = till.ask("settled-late", 1_200, ",'expires_in':1");
        till.await(late, "status", "expired");
        till.pay(late, till.buyer(), 1_200);
        till.await(till.ask("expired", 1_250, ",'expires_in':1"), "status", "expired");
    }

    private void inParts() {
        JsonNode shared = till.ask("two-parts-two-payers", 9_000);
        till.pay(shared, till.buyer(), 6_000);
        till.pay(shared, till.stranger(), 3_000);

        JsonNode open = till.ask("part-open", 5_000);
        till.pay(open, till.buyer(), 2_000);
        till.leave("part payment", pathOf(open));

        JsonNode refunded = till.ask("part-partly-refunded", 5_100);
        till.pay(refunded, till.buyer(), 3_000);
        till.complete(till.refund(refunded, 1_000));
        till.leave("refunded part payment", pathOf(refunded));
    }

    private void tooMuch() {
        till.completeReturnOf(till.pay(till.ask("overpaid-excess-sent-back", 500), till.buyer(), 800));
        till.pay(till.ask("overpaid-excess-too-small", 500), till.buyer(), 550);
        till.completeReturnOf(till.pay(till.settled("paid-twice", 2_000), till.buyer(), 2_000));
        till.completeReturnOf(till.pay(till.settled("paid-twice-two-payers", 2_050), till.stranger(), 2_050));

        JsonNode owed = till.pay(till.ask("amount-owed", 600), till.buyer(), 1_500);
        till.sendBack(till.completeReturnOf(owed), till.buyer(), 0);
        till.leave("payment that owes", pathOf(owed));
    }

    private void unwanted() {
        JsonNode part = till.pay(till.ask("part-cancelled", 7_000), till.buyer(), 3_100);
        till.api().post(pathOf(part) + "/cancel");
        till.completeReturnOf(part);

        JsonNode shared = till.pay(till.ask("part-cancelled-two-payers", 7_100), till.buyer(), 3_200);
        till.pay(shared, till.stranger(), 1);
        till.api().post(pathOf(shared) + "/cancel");
        till.completeReturnOf(shared);

        JsonNode cancelled = till.ask("money-after-cancel", 2_100);
        till.api().post(pathOf(cancelled) + "/cancel");
        till.completeReturnOf(till.pay(cancelled, till.buyer(), 2_100));

        JsonNode late = till.ask("late-returned", 2_200, ",'expires_in':1,'on_late':'return'");
        till.await(late, "status", "expired");
        till.completeReturnOf(till.pay(late, till.buyer(), 2_200));
    }

    private void reversed() {
        JsonNode whole = till.settled("reversed-whole", 2_300);
        feed.reverse(till.buyer(), 2_300, referenceOf(whole));
        till.await(whole, "status", "reversed");

        JsonNode shared = till.pay(till.ask("reversed-one-of-two", 4_000), till.buyer(), 2_500);
        till.pay(shared, till.stranger(), 1_500);
        feed.reverse(till.stranger(), 1_500, referenceOf(shared));
        till.await(shared, "status", "reversed");

        JsonNode refunded = till.settled("reversed-after-refund", 2_400);
        till.complete(till.refund(refunded, 400));
        feed.reverse(till.buyer(), 2_400, referenceOf(refunded));
        till.await(refunded, "status", "reversed");
    }

    private void underAReseller() {
        Tenant reseller = stage.reseller(feed.currency() + " reseller");
        Till resold = Till.of(stage, feed, stage.merchantOf(reseller, feed.currency() + " resold"));
        Api acting = reseller.api().with("Girolane-Account", resold.merchant().id());
        String request = "{'reference':'%s','amount':20000,'currency':'%s','application_fee':1500}";
        resold.pay(acting.post("/v1/payments", request, "application-fee", feed.currency()), resold.buyer(), 20_000);
        JsonNode refunded = acting.post("/v1/payments", request, "application-fee-refunded", feed.currency());
        resold.complete(resold.refund(resold.pay(refunded, resold.buyer(), 20_000), 5_000));
    }

    private void topUps() {
        Till own = Till.open(stage, feed, "top-ups");
        String reference = own.api()
                .get("/v1/top-up-details?currency=" + feed.currency())
                .get("reference")
                .asText();
        feed.credit(own.api(), own.buyer(), 3_300, reference);
        feed.credit(own.api(), own.buyer(), 1_700, reference);
        own.api().await("/v1/balances", "data/0/available", 5_000);
        feed.reverse(own.buyer(), 1_700, reference);
        own.unmatched(-1_700);
    }

    private void series() {
        JsonNode series = till.api().post("/v1/payment-series", "{'currency':'%s'}", feed.currency());
        String inSeries = ",'series_id':'" + Api.id(series) + "'";
        JsonNode first = till.ask("series-cycle", 2_500, inSeries);
        feed.credit(till.api(), till.buyer(), 2_500, referenceOf(series));
        till.await(first, "status", "settled");

        feed.credit(till.api(), till.buyer(), 2_510, referenceOf(series));
        till.unmatched(2_510);
        till.await(till.ask("series-cycle-paid-by-waiting-credit", 2_510, inSeries), "status", "settled");

        feed.credit(till.api(), till.buyer(), 2_520, referenceOf(series));
        till.unmatched(2_520);
        till.leave("series with a waiting credit", "/v1/payment-series/" + Api.id(series));
    }
}

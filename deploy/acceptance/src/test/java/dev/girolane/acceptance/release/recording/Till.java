package dev.girolane.acceptance.release.recording;

import static dev.girolane.acceptance.release.Api.id;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.release.Api;
import dev.girolane.acceptance.release.Feed;
import dev.girolane.acceptance.release.Feed.Person;

/** A merchant who takes payments into one collection account, and two people who pay them. */
record Till(Stage stage, Feed feed, Tenant merchant, Person buyer, Person stranger) {
    static Till open(Stage stage, Feed feed, String purpose) {
        return of(stage, feed, stage.merchant(feed.currency() + " " + purpose));
    }

    static Till of(Stage stage, Feed feed, Tenant merchant) {
        return new Till(
                stage,
                feed,
                merchant,
                feed.person(merchant.api(), "First Payer"),
                feed.person(merchant.api(), "Second Payer"));
    }

    static String pathOf(JsonNode payment) {
        return "/v1/payments/" + id(payment);
    }

    static String referenceOf(JsonNode paymentOrSeries) {
        return paymentOrSeries.at("/transfer/reference").asText();
    }

    Api api() {
        return merchant.api();
    }

    /** @param history becomes the payment's {@code reference}, by which it is found in the dump */
    JsonNode ask(String history, long amount) {
        return ask(history, amount, "");
    }

    JsonNode ask(String history, long amount, String more) {
        return api().post(
                        "/v1/payments",
                        "{'reference':'%s','amount':%s,'currency':'%s'" + more + "}",
                        history,
                        amount,
                        feed.currency());
    }

    /** Returns once the payment has received it. */
    JsonNode pay(JsonNode payment, Person payer, long amount) {
        long before = api().get(pathOf(payment)).get("amount_received").asLong();
        feed.credit(api(), payer, amount, referenceOf(payment));
        return await(payment, "amount_received", before + amount);
    }

    JsonNode settled(String history, long amount) {
        return pay(ask(history, amount), buyer, amount);
    }

    JsonNode await(JsonNode payment, String field, Object value) {
        return api().await(pathOf(payment), field, value);
    }

    JsonNode refund(JsonNode payment, long amount) {
        return refund(payment, amount, "");
    }

    JsonNode refund(JsonNode payment, long amount, String more) {
        return api().post("/v1/refunds", "{'payment_id':'%s','amount':%s" + more + "}", id(payment), amount);
    }

    JsonNode complete(JsonNode outbound) {
        feed.complete(api(), outbound);
        return outbound;
    }

    /** The refund that the platform made unasked, once it is completed. */
    JsonNode completeReturnOf(JsonNode payment) {
        return complete(api().awaitListed("/v1/refunds?payment_id=" + id(payment), JsonNode::isObject));
    }

    void sendBack(JsonNode outbound, Person receiver, long charge) {
        feed.sendBack(outbound, receiver, charge);
        api().await(Feed.pathOf(outbound), "status", "returned");
    }

    /** Answers the merchant as the holder of a new, verified payout account. */
    Person addPayoutAccount() {
        Person holder = feed.person(api(), merchant.name());
        stage.verifyPayoutAccount(merchant, feed.currency(), holder.iban());
        return holder;
    }

    JsonNode payOut(long amount) {
        return api().post("/v1/payouts", "{'currency':'%s','amount':%s}", feed.currency(), amount);
    }

    /** Answers the path of the open entry with that amount, which is the only one. */
    String unmatched(long amount) {
        return "/v1/unmatched-entries/"
                + id(stage.operator.awaitListed(
                        "/v1/unmatched-entries?limit=200",
                        entry -> entry.get("amount").asLong() == amount
                                && entry.get("currency").asText().equals(feed.currency())));
    }

    void leave(String name, String path) {
        stage.leave(feed.currency() + " " + name, merchant, path);
    }
}

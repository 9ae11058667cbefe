package dev.girolane.acceptance.release.recording;

import static dev.girolane.acceptance.release.Api.id;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.release.Feed;

/** Entries that matched nothing, and each thing that the operator can do with one. An entry's text names its history. */
final class SuspenseHistories {
    private final Stage stage;
    private final Feed feed;
    private final Till till;

    SuspenseHistories(Stage stage, Feed feed) {
        this.stage = stage;
        this.feed = feed;
        this.till = Till.open(stage, feed, "suspense");
    }

    void tell() {
        stage.leaveToOperator(feed.currency() + " open entry", stray(701, "left open"));

        JsonNode paid = till.ask("assigned", 7_020);
        assign(stray(7_020, "assigned to a payment"), "'payment_id':'" + id(paid) + "'");

        JsonNode refund = till.complete(till.refund(paid, 703));
        assign(stray(703, "assigned to a refund"), "'refund_id':'" + id(refund) + "'");

        assign(stray(704, "assigned to the operator"), "'ledger_account':'operator_funds'");
        assign(
                stray(705, "assigned to a balance"),
                "'ledger_account':'available','account_id':'" + till.merchant().id() + "'");

        String undone = stray(706, "assigned and unassigned");
        assign(undone, "'payment_id':'" + id(till.ask("assigned-then-unassigned", 706)) + "'");
        stage.operator.post(undone + "/unassign");

        stage.operator.post(stray(707, "returned") + "/return");
        feed.complete(
                stage.operator,
                stage.operator.awaitListed(
                        "/v1/refunds",
                        sent -> sent.get("amount").asLong() == 707
                                && sent.get("currency").asText().equals(feed.currency())));

        stray(708, "reversed while open");
        feed.reverse(till.stranger(), 708, "reversed while open");
        till.unmatched(-708);
    }

    private String stray(long amount, String text) {
        feed.credit(till.api(), till.stranger(), amount, text);
        return till.unmatched(amount);
    }

    private void assign(String entry, String target) {
        stage.operator.post(entry + "/assign", "{" + target + "}");
    }
}

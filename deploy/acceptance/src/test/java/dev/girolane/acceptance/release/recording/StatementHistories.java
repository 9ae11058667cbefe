package dev.girolane.acceptance.release.recording;

import static dev.girolane.acceptance.release.Api.id;
import static dev.girolane.acceptance.release.recording.Till.referenceOf;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.release.Feed.Person;
import dev.girolane.acceptance.release.FileFeed;

/** The entries that only a statement file can hold. */
final class StatementHistories {
    private final Stage stage;
    private final FileFeed files;
    private final Till till;

    StatementHistories(Stage stage, FileFeed files) {
        this.stage = stage;
        this.files = files;
        this.till = Till.open(stage, files, "statements");
    }

    void tell() {
        batchOfCredits();
        batchThatDoesNotAddUp();
        charges();
        describedLater();
        debitsAssignedByHand();
    }

    private void batchOfCredits() {
        JsonNode first = till.ask("first-in-one-entry", 6_100);
        JsonNode second = till.ask("second-in-one-entry", 6_200);
        String structured = "<Strd><CdtrRefInf><Ref>" + referenceOf(first) + "</Ref></CdtrRefInf></Strd>";
        String endToEnd = "<Refs><EndToEndId>" + referenceOf(second) + "</EndToEndId></Refs>";
        files.book(
                12_300,
                "",
                files.detail(6_100, till.buyer(), "", structured) + files.detail(6_200, till.stranger(), endToEnd, ""));
        files.book(
                6_250,
                "",
                files.detail(
                        6_250,
                        till.buyer(),
                        "<Refs><EndToEndId>INVOICE-12</EndToEndId></Refs>",
                        "<Ustrd>references of others</Ustrd><Strd><CdtrRefInf><Ref>RF18539007547034</Ref></CdtrRefInf></Strd>"));
    }

    private void batchThatDoesNotAddUp() {
        files.book(
                6_270,
                "",
                files.detail(6_000, till.buyer(), "too much") + files.detail(6_000, till.stranger(), "together"));
    }

    private void charges() {
        JsonNode payment = till.ask("credited-gross-of-charges", 6_300);
        files.book(
                6_040,
                "<Chrgs>" + files.amount(260) + "</Chrgs>",
                files.detail(6_300, till.buyer(), referenceOf(payment)));
    }

    private void describedLater() {
        JsonNode payment = till.ask("matched-by-a-later-notification", 6_400);
        files.book(6_400, "", "");
        files.describe(6_400, files.detail(6_400, till.buyer(), referenceOf(payment)));
        till.await(payment, "status", "settled");
        String later = referenceOf(till.ask("described-and-not-yet-booked", 6_450));
        files.describe(6_450, files.detail(6_450, till.buyer(), later));
    }

    private void debitsAssignedByHand() {
        Person unnamed = new Person("Receiver", null);
        JsonNode refund = till.refund(till.settled("refund-completed-by-assignment", 6_500), 650);
        till.api().await("/v1/refunds/" + id(refund), "waiting_for", "signature");
        files.export();
        files.book(-650, "", files.detail(-650, unnamed, "a debit that lost its reference"));
        stage.operator.post(till.unmatched(-650) + "/assign", "{'refund_id':'%s'}", id(refund));

        JsonNode payment = till.settled("reversed-by-assignment", 6_600);
        files.book(-6_600, "", files.detail(-6_600, unnamed, "a recall that lost its reference"));
        stage.operator.post(till.unmatched(-6_600) + "/assign", "{'payment_id':'%s'}", id(payment));
    }
}

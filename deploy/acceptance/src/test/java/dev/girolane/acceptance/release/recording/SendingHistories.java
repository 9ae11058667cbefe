package dev.girolane.acceptance.release.recording;

import static dev.girolane.acceptance.release.Api.id;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.release.BankFeed;
import dev.girolane.acceptance.release.Feed;
import dev.girolane.acceptance.release.Feed.Person;
import dev.girolane.acceptance.release.FileFeed;

/** Refunds, payouts and batches in each of their states. It is told last, because a later batch would gather what it leaves waiting. */
final class SendingHistories {
    private final Stage stage;
    private final Feed feed;
    private final Till till;

    SendingHistories(Stage stage, Feed feed) {
        this.stage = stage;
        this.feed = feed;
        this.till = Till.open(stage, feed, "sending");
    }

    void tell() {
        Person holder = till.addPayoutAccount();
        stage.setTerms(till.merchant(), "{'reserves':[{'currency':'" + feed.currency() + "','amount':500}]}");
        till.settled("funds-for-payouts", 50_000);
        endedRefunds();
        till.complete(till.payOut(4_100));
        till.sendBack(till.complete(till.payOut(4_200)), holder, 150);
        waitingForFunds();
        waitingForApproval();
        if (feed instanceof FileFeed files) {
            inFiles(files);
        } else if (feed instanceof BankFeed bank) {
            atTheBank(bank);
        }
    }

    private void endedRefunds() {
        till.complete(till.refund(
                till.settled("refund-completed", 3_000),
                1_000,
                ",'reason':'One bag was torn','metadata':{'ticket':'12'}"));
        till.complete(till.refund(till.settled("refund-completed-whole", 3_050), 3_050));
        till.sendBack(till.complete(till.refund(till.settled("refund-returned-whole", 3_100), 1_100)), till.buyer(), 0);
        till.sendBack(
                till.complete(till.refund(till.settled("refund-returned-short", 3_200), 1_200)), till.buyer(), 150);
    }

    private void waitingForFunds() {
        Till poor = Till.open(stage, feed, "without funds");
        poor.addPayoutAccount();
        JsonNode payment = poor.settled("refund-waiting-for-funds", 3_300);
        poor.complete(poor.api().post("/v1/payouts", "{'currency':'%s'}", feed.currency()));
        leaveWaiting(poor, poor.refund(payment, 1_300), "funds");
    }

    private void waitingForApproval() {
        String elsewhere = destination(till.stranger());
        leaveWaiting(
                till, till.refund(till.settled("refund-waiting-for-approval", 3_400), 1_400, elsewhere), "approval");
        JsonNode approved = till.refund(till.settled("refund-approved", 3_450), 1_450, elsewhere);
        stage.operator.post(Feed.pathOf(approved) + "/approve");
        till.complete(approved);
        till.api()
                .post(Feed.pathOf(till.refund(till.settled("refund-cancelled", 3_500), 1_500, elsewhere)) + "/cancel");
    }

    private void inFiles(FileFeed files) {
        JsonNode unnamed = till.ask("refund-waiting-for-destination", 3_600);
        till.pay(unnamed, new Person("Payer Without Account", null), 3_600);
        leaveWaiting(till, till.refund(unnamed, 1_600), "destination");

        JsonNode rejected = awaitSignature(till.refund(till.settled("refund-failed", 3_700), 1_700));
        stage.operator
                .with("Content-Type", "application/xml")
                .post(
                        "/v1/outbound-batches/status-reports",
                        """
                        <Document><CstmrPmtStsRpt><OrgnlGrpInfAndSts><OrgnlMsgId>%s</OrgnlMsgId><GrpSts>PART</GrpSts></OrgnlGrpInfAndSts>
                        <OrgnlPmtInfAndSts><TxInfAndSts><OrgnlEndToEndId>%s</OrgnlEndToEndId><TxSts>RJCT</TxSts></TxInfAndSts></OrgnlPmtInfAndSts>
                        </CstmrPmtStsRpt></Document>""",
                        id(files.export()).replace('_', '-'),
                        rejected.get("transfer_reference").asText());
        till.api().await(Feed.pathOf(rejected), "status", "failed");

        leaveInABatch();
        stage.leaveToOperator(feed.currency() + " open batch", "/v1/outbound-batches/" + id(files.export()));
        leaveOutsideABatch();
    }

    private void atTheBank(BankFeed bank) {
        Person inPounds = BankFeed.of(stage.operator, "GBP").person(till.api(), "Holder Of Pounds");
        JsonNode rejected = till.refund(till.settled("refund-failed", 3_700), 1_700, destination(inPounds));
        stage.operator.post(Feed.pathOf(rejected) + "/approve");
        till.api().await(Feed.pathOf(rejected), "status", "failed");

        JsonNode fault = stage.operator.post("/v1/sandbox/faults", "{'kind':'signature','iban':'%s'}", bank.iban());
        JsonNode signed = awaitSignature(till.refund(till.settled("refund-in-signed-batch", 3_750), 1_750));
        bank.sign(batch());
        till.complete(signed);

        leaveInABatch();
        stage.leaveToOperator(feed.currency() + " open batch", "/v1/outbound-batches/" + id(batch()));
        leaveOutsideABatch();
        stage.operator.call("DELETE", "/v1/sandbox/faults/" + id(fault), "");
    }

    private void leaveInABatch() {
        JsonNode refund = till.refund(till.settled("refund-in-open-batch", 3_800), 1_800);
        till.leave("refund in a batch", Feed.pathOf(awaitSignature(refund)));
        till.leave("payout in a batch", Feed.pathOf(awaitSignature(till.payOut(4_300))));
    }

    private void leaveOutsideABatch() {
        till.settled("in-cancelled-payout", 3_850);
        till.api().post(Feed.pathOf(awaitSignature(till.payOut(4_400))) + "/cancel");
        leaveWaiting(till, till.refund(till.settled("refund-waiting-for-signature", 3_900), 1_900), "signature");
        till.leave("payout waiting for signature", Feed.pathOf(awaitSignature(till.payOut(4_500))));
    }

    private JsonNode batch() {
        return stage.operator.post("/v1/outbound-batches", "{'collection_account_id':'%s'}", feed.accountId());
    }

    private JsonNode awaitSignature(JsonNode outbound) {
        return till.api().await(Feed.pathOf(outbound), "waiting_for", "signature");
    }

    private static void leaveWaiting(Till till, JsonNode refund, String reason) {
        till.api().await(Feed.pathOf(refund), "waiting_for", reason);
        till.leave("refund waiting for " + reason, Feed.pathOf(refund));
    }

    private static String destination(Person person) {
        return ",'destination':{'name':'%s','iban':'%s'}".formatted(person.name(), person.iban());
    }
}

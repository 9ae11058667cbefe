package dev.girolane.collections.payin.payment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.collections.bank.account.SendingStop;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.path.json.JsonPath;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class BatchesIT extends MoneyServiceTest {
    private static final String QR_IBAN = "CH4431999123000889012";

    private OwnAccount usualEuros;

    /** Other tests take euros into the default account. */
    @AfterEach
    void restoreTheDefault() {
        if (usualEuros != null) {
            expect(
                    200,
                    OPERATOR.request()
                            .body("{\"default\":true}")
                            .patch("/v1/collection-accounts/"
                                    + usualEuros.account().id()));
        }
    }

    @Test
    void aQrIbanIsNeitherACollectionAccountNorADestination() {
        String account = "{'iban':'" + QR_IBAN + "','currency':'CHF','holder':'Operator','feed':'files'}";
        String refund = "{'payment_id':'%s','destination':{'name':'Paula Payer','iban':'%s'}}"
                .formatted(paid(1_000, 1_000).getString("id"), QR_IBAN);

        assertThat(post(OPERATOR, "/v1/collection-accounts", account, 422).getString("detail"))
                .contains("QR-IBAN");
        assertThat(post(merchant, "/v1/refunds", refund, 422).getString("detail"))
                .contains("QR-IBAN");
    }

    @Test
    void aRefundWaitsForADestinationIfTheStatementGaveAQrIban() {
        JsonPath payment = ask(1_000, "");
        own.book(1_000, reference(payment), "Paula Payer", QR_IBAN);

        assertThat(refund(payment, "").getString("waiting_for")).isEqualTo("destination");
    }

    @Test
    void eurosThatLeaveSepaGoInAFileOfTheirOwn() {
        usualEuros = OwnAccount.open("EUR", accounts, poster);
        own = usualEuros.another();
        for (String payer : List.of(OwnAccount.PAYER_IBAN, "TR330006100519786457841326", STRANGER_IBAN)) {
            JsonPath payment = post(merchant, "/v1/payments", "{'amount':100,'currency':'EUR'}", 201);
            own.book(100, reference(payment), "Işık Yıldız", payer);
            String destination =
                    ",'destination':{'name':'Işık Yıldız','iban':'%s','bic':'TGBATRIS','address':{'town':'İzmir','country':'TR'}}";
            awaitWaiting(refund(payment, payer.startsWith("TR") ? destination.formatted(payer) : ""), "signature");
        }
        own.setAddress();
        bankSays(300);

        assertThat(file(makeBatch())).contains("<NbOfTxs>2<", "<Cd>SEPA<", "Isik Yildiz");
        assertThat(file(makeBatch())).contains("<NbOfTxs>1<", "<Cd>NURG<", "TR330006100519786457841326");
    }

    @Test
    void oneDebitCompletesABatchAndASecondStopsSending() {
        JsonPath batch = batchOfSixHundred();
        own.book(-600, "KREF+" + idInFile(batch), null, null);
        assertThat(statuses(batch)).containsExactly("completed", "completed", "completed");
        assertThat(check.stop(own.account().id()).await().indefinitely()).isEmpty();

        own.book(-600, "KREF+" + idInFile(batch), null, null);
        assertThat(check.stop(own.account().id()).await().indefinitely()).contains(SendingStop.UNKNOWN_DEBIT);
        assertThat(available(merchant)).isEqualTo(400);
    }

    @Test
    void aDebitIsAssignedToItsBatchWithTheBanksChargeAndUnassigned() {
        JsonPath batch = batchOfSixHundred();
        String toBatch = "{'batch_id':'" + batch.getString("id") + "'";
        own.book(-625, "3 transfers", null, null);
        String debit = openEntry();

        post(OPERATOR, debit + "/assign", "{'batch_id':'bat_unknown'}", 422);
        assertThat(post(OPERATOR, debit + "/assign", toBatch + "}", 409).getString("code"))
                .isEqualTo("amount_differs");
        assertThat(post(OPERATOR, debit + "/assign", toBatch + ",'difference':25}", 200)
                        .getList("assignment.outbound_ids"))
                .hasSize(3);
        assertThat(statuses(batch)).containsExactly("completed", "completed", "completed");

        post(OPERATOR, debit + "/unassign", "", 200);
        assertThat(statuses(batch)).containsExactly("sent", "sent", "sent");
    }

    @Test
    void aBatchsReversalIsAssignedAndUnassigned() {
        JsonPath batch = batchOfSixHundred();
        own.book(-600, idInFile(batch), null, null);
        own.book(600, idInFile(batch), null, null);
        String credit = openEntry();

        post(OPERATOR, credit + "/assign", "{'batch_id':'" + batch.getString("id") + "'}", 200);
        assertThat(statuses(batch)).containsExactly("returned", "returned", "returned");
        assertThat(available(merchant)).isEqualTo(1_000);

        post(OPERATOR, credit + "/unassign", "", 200);
        assertThat(statuses(batch)).containsExactly("completed", "completed", "completed");
        assertThat(available(merchant)).isEqualTo(400);
    }

    @Test
    void aBatchsStatusFollowsItsFileAndItsItems() {
        JsonPath batch = batchOfSixHundred();
        String path = "/v1/outbound-batches/" + batch.getString("id");
        assertThat(batch.getString("status")).isEqualTo("pending");

        file(batch);
        assertThat(get(OPERATOR, path).getString("status")).isEqualTo("sent");

        own.book(-600, idInFile(batch), null, null);
        assertThat(get(OPERATOR, "/v1/outbound-batches")
                        .getMap("data.find { it.id == '" + batch.getString("id") + "' }"))
                .containsEntry("status", "completed");
    }

    @Test
    void aRejectedFileFailsEveryItemWithTheBanksReason() {
        JsonPath batch = batchOfSixHundred();
        String items = "/v1/outbound-batches/" + batch.getString("id") + "/items";
        String report = """
                <Document><CstmrPmtStsRpt><OrgnlGrpInfAndSts><OrgnlMsgId>%s</OrgnlMsgId><GrpSts>RJCT</GrpSts></OrgnlGrpInfAndSts>
                <OrgnlPmtInfAndSts><TxInfAndSts><OrgnlEndToEndId>%s</OrgnlEndToEndId><TxSts>RJCT</TxSts>
                <StsRsnInf><Rsn><Cd>AC04</Cd></Rsn></StsRsnInf></TxInfAndSts></OrgnlPmtInfAndSts></CstmrPmtStsRpt></Document>""".formatted(idInFile(batch), get(OPERATOR, items).getString("payouts[0].transfer_reference"));

        expect(
                200,
                OPERATOR.request()
                        .contentType("application/xml")
                        .body(report)
                        .post("/v1/outbound-batches/status-reports"));

        assertThat(statuses(batch)).containsExactly("failed", "failed", "failed");
        assertThat(get(OPERATOR, items).getMap("payouts[0].bank_reason"))
                .containsEntry("code", "AC04")
                .containsEntry("description", "The account is closed");
        assertThat(available(merchant)).isEqualTo(1_000);
    }

    /** Refunds of 1.00 and 2.00 and a payout of 3.00, from a balance of 10.00. */
    private JsonPath batchOfSixHundred() {
        awaitWaiting(refund(paid(500, 500), ",'amount':100"), "signature");
        awaitWaiting(refund(paid(500, 500), ",'amount':200"), "signature");
        awaitWaiting(post(merchant, "/v1/payouts", "{'currency':'NOK','amount':300}", 201), "signature");
        bankSays(1_000);
        return makeBatch();
    }

    private static String idInFile(JsonPath batch) {
        return batch.getString("id").replace('_', '-');
    }

    private static List<String> statuses(JsonPath batch) {
        JsonPath items = get(OPERATOR, "/v1/outbound-batches/" + batch.getString("id") + "/items");
        return Stream.of("refunds.status", "payouts.status")
                .flatMap(path -> items.getList(path, String.class).stream())
                .toList();
    }

    private JsonPath makeBatch() {
        return post(
                OPERATOR,
                "/v1/outbound-batches",
                "{'collection_account_id':'" + own.account().id() + "'}",
                201);
    }

    private static String file(JsonPath batch) {
        return OPERATOR.request().get(batch.getString("file_path")).asString();
    }
}

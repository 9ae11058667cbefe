package dev.girolane.acceptance.banks;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EbicsIT {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "h005 | {'statements':['camt_052','camt_053','camt_054']}",
                "h004 | {'version':'h004','statements':['mt940']}"
            })
    void withNobodyTouchingAFileADebitIsCollectedOneComesBackAndARefundLeaves(String version, String terms) {
        EbicsFirm firm = new EbicsFirm(terms, ",'debit_days_ahead':14");
        String kept = scheduledDebit(firm, 3_000);
        String returned = scheduledDebit(firm, 1_000);

        firm.merchant.awaitStatus(kept, "settled");
        firm.merchant.awaitStatus(returned, "settled");
        firm.post(
                "/v1/sandbox/payments/" + returned + "/debit",
                "{'outcome':'return','reason_code':'AC04','charge':300}",
                200);
        assertThat(firm.merchant
                        .awaitStatus(returned, "reversed")
                        .get("reason_code")
                        .asText())
                .isEqualTo("AC04");
        String refund = firm.refund(kept, 500);
        firm.await(refund, "/status", "completed");

        firm.awaitBooksEqualToBank(2_200);
        String batch = firm.batchOf(refund);
        firm.await(batch, "/bank_order/status", "accepted");
        assertThat(firm.filesAtTheBank()).doesNotHaveDuplicates();
        assertThat(firm.merchant
                        .api()
                        .get(batch + "/file")
                        .expect(409)
                        .get("code")
                        .asText())
                .isEqualTo("batch_uploaded");
        assertThat(firm.merchant.api().get(batch + "/file?copy=true").body()).contains(">5.00<");
        assertThat(firm.get(firm.connection).at("/ebics/version").asText()).isEqualTo(version);
        assertThat(firm.get(firm.connection + "/exchanges?failed=true").get("data"))
                .isEmpty();
    }

    @Test
    void aLostAnswerSendsNothingTwiceAndLosesNeitherAStatementNorTheKeys() {
        EbicsFirm firm = new EbicsFirm("{}", "");
        String payment = firm.settled();

        firm.fault("lost_answer", "authorise", "")
                .during(() -> firm.await(firm.batchOf(firm.refund(payment, 500)), "/bank_order/status", "accepted"));
        firm.fault("lost_answer", "authorise", "").during(() -> firm.post(firm.connection + "/change-keys", "", 422));
        firm.settled();

        firm.awaitBooksEqualToBank(8_500);
        assertThat(firm.filesAtTheBank()).hasSize(1);
        assertThat(firm.get(firm.connection).at("/ebics/key_change_pending").asBoolean())
                .isFalse();
    }

    @Test
    void aRefusedBatchIsUploadedAgainAndSignedByPeopleOrCancelled() {
        EbicsFirm firm = new EbicsFirm("{'signs_alone':false}", ",'signature':'girolane'");
        String payment = firm.settled();
        String refund = firm.refund(payment, 500);
        String batch = firm.batchOf(refund);

        assertThat(firm.await(batch, "/bank_order/status", "refused")
                        .at("/bank_order/detail")
                        .asText())
                .contains("may not sign it alone");
        firm.merchant
                .api()
                .send("PATCH", firm.connection, "{\"ebics\":{\"signature\":\"distributed\"}}")
                .expect(200);
        firm.post(batch + "/upload", "", 200);
        String number = firm.await(batch, "/bank_order/status", "awaiting_signature")
                .at("/bank_order/number")
                .asText();
        assertThat(Stream.of("/upload", "/cancel")
                        .map(verb ->
                                firm.post(batch + verb, "", 409).get("code").asText()))
                .containsOnly("batch_uploaded");
        assertThat(firm.merchant
                        .api()
                        .send("DELETE", firm.connection, "")
                        .expect(409)
                        .get("detail")
                        .asText())
                .contains("Suspend them first");
        firm.post(firm.user + "/orders/" + number + "/sign", "", 200);
        firm.await(refund, "/status", "completed");

        String unwanted = firm.refund(payment, 700);
        String other = firm.batchOf(unwanted);
        firm.post(
                firm.user + "/orders/"
                        + firm.await(other, "/bank_order/status", "awaiting_signature")
                                .at("/bank_order/number")
                                .asText()
                        + "/cancel",
                "",
                200);
        firm.await(other, "/bank_order/status", "refused");
        firm.post(other + "/cancel", "", 200);

        assertThat(firm.get(unwanted).get("status").asText()).isEqualTo("cancelled");
        firm.awaitBooksEqualToBank(4_000);
        firm.post(firm.connection + "/suspend", "", 200);
        assertThat(firm.get(firm.user).get("status").asText()).isEqualTo("suspended");
    }

    @Test
    void aStatusReportFailsADebitAndARefundToAnotherAccountWaitsForTheOwner() {
        EbicsFirm firm = new EbicsFirm("{}", ",'debit_days_ahead':14");
        String closed = firm.bankAccount(0);
        firm.post("/v1/sandbox/bank-accounts/" + closed + "/debit-refusal", "{'reason_code':'AC04'}", 200);
        String debit = firm.create(
                "/v1/payments",
                "{'amount':900,'currency':'EUR','mandate_id':'%s'}"
                        .formatted(mandate(firm, firm.create("/v1/customers", "{'name':'A member'}"), closed)));
        assertThat(firm.merchant.awaitStatus(debit, "failed").get("reason_code").asText())
                .isEqualTo("AC04");

        String payment = firm.settled();
        String elsewhere = "/v1/refunds/"
                + firm.create(
                        "/v1/refunds",
                        "{'payment_id':'%s','amount':200,'destination':{'name':'Firm','iban':'%s'}}"
                                .formatted(payment, closed));
        firm.post(elsewhere + "/approve", "", 200);
        firm.await(elsewhere, "/waiting_for", "signature");
        firm.await(firm.refund(payment, 100), "/status", "completed");

        assertThat(firm.get(elsewhere).get("status").asText()).isEqualTo("pending");
        firm.post("/v1/outbound-batches", "{'collection_account_id':'" + firm.account + "'}", 201);
        firm.await(elsewhere, "/status", "completed");
        firm.awaitBooksEqualToBank(4_200);
    }

    @Test
    void aConnectionServesOnlyItsOwner() {
        EbicsFirm firm = new EbicsFirm("{}", "");
        Client other = Merchant.open().api();
        String iban = other.post("/v1/sandbox/bank-accounts", "{\"holder\":\"B\",\"currency\":\"EUR\"}")
                .expect(201)
                .get("iban")
                .asText();

        assertThat(Stream.of("", "/files", "/exchanges", "/letters")
                        .map(path -> other.get(firm.connection + path).status()))
                .containsOnly(404);
        assertThat(Stream.of("/suspend", "/fetch", "/test", "/change-keys")
                        .map(path -> other.post(firm.connection + path, "").status()))
                .containsOnly(404);
        assertThat(other.post(
                                "/v1/collection-accounts",
                                "{'iban':'%s','currency':'EUR','holder':'B','feed':'files','bank_connection_id':%s}"
                                        .formatted(
                                                iban, firm.get(firm.connection).get("id"))
                                        .replace('\'', '"'))
                        .expect(422)
                        .get("detail")
                        .asText())
                .contains("of this account's owner");
    }

    /** Answers the payment of a schedule's first cycle. */
    private static String scheduledDebit(EbicsFirm firm, long amount) {
        String customer = firm.create("/v1/customers", "{'name':'A member','email':'member@club.example'}");
        mandate(firm, customer, firm.bankAccount(10_000));
        firm.create(
                "/v1/schedules",
                "{'amount':%d,'currency':'EUR','customer_id':'%s','direct_debit':true,'start_date':'%s','recurrence':{'unit':'month'}}"
                        .formatted(
                                amount, customer, LocalDate.now(ZoneOffset.UTC).plusDays(1)));
        return Platform.eventually()
                .until(() -> firm.get("/v1/payments?customer_id=" + customer).at("/data/0/id"), JsonNode::isTextual)
                .asText();
    }

    private static String mandate(EbicsFirm firm, String customer, String iban) {
        return firm.create(
                "/v1/mandates",
                "{'customer_id':'%s','scheme':'core','iban':'%s','signed_on':'%s','notice_days':2}"
                        .formatted(customer, iban, LocalDate.now(ZoneOffset.UTC).minusMonths(1)));
    }
}

package dev.girolane.acceptance.banks;

import static dev.girolane.acceptance.banks.ConnectedBank.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.acceptance.harness.Reply;
import java.util.List;
import java.util.stream.IntStream;

/** A euro collection account at a connected bank. */
public record OperatorsAccount(String id) {
    /** Held while another account than the usual one is the default. */
    static final Object DEFAULT_ACCOUNT = new Object();

    /** The sandbox bank's app approves nothing for this holder, so no consent comes before a test gives it. */
    private static final String NEVER_SIGNS = "holder-0000";

    private static final String ACCOUNTS = "/v1/collection-accounts";

    /** @param more fields, each after a comma */
    public static OperatorsAccount open(ConnectedBank bank, String iban, String more) {
        return new OperatorsAccount(Platform.operator()
                .post(
                        ACCOUNTS,
                        json(
                                "{'iban':'%s','currency':'EUR','holder':'Platform','feed':'bank','bic':'%s','psu_id':'%s'%s}"
                                        .formatted(iban, bank.bic(), NEVER_SIGNS, more)))
                .expect(201)
                .get("id")
                .asText());
    }

    /** Makes it the default for just long enough to create a payment. */
    public String createPayment(Merchant merchant, long amount) {
        synchronized (DEFAULT_ACCOUNT) {
            String usual = Platform.operator()
                    .get(ACCOUNTS + "?limit=200")
                    .expect(200)
                    .get("data")
                    .valueStream()
                    .filter(account -> account.get("default").asBoolean()
                            && account.get("currency").asText().equals("EUR"))
                    .findFirst()
                    .orElseThrow()
                    .get("id")
                    .asText();
            change("'default':true");
            try {
                return merchant.api()
                        .post("/v1/payments", json("{'amount':" + amount + ",'currency':'EUR'}"))
                        .expect(201)
                        .get("id")
                        .asText();
            } finally {
                new OperatorsAccount(usual).change("'default':true");
            }
        }
    }

    public void change(String fields) {
        Platform.operator()
                .send("PATCH", ACCOUNTS + "/" + id, json("{" + fields + "}"))
                .expect(200);
    }

    public JsonNode read() {
        return Platform.operator()
                .get(ACCOUNTS + "?limit=200")
                .expect(200)
                .get("data")
                .valueStream()
                .filter(account -> account.get("id").asText().equals(id))
                .findFirst()
                .orElseThrow();
    }

    public JsonNode feed() {
        return Platform.operator().get(ACCOUNTS + "/" + id + "/feed").expect(200);
    }

    public void awaitBooksEqualToBank(long balance) {
        Platform.eventually()
                .untilAsserted(() -> assertThat(Platform.operator()
                                .get("/v1/reconciliation")
                                .expect(200)
                                .get("data"))
                        .filteredOn(line ->
                                line.get("collection_account_id").asText().equals(id))
                        .extracting(line -> line.get("bank_balance") + " " + line.get("difference"))
                        .containsExactly(balance + " 0"));
    }

    public Reply ask(String readOrConsent) {
        return Platform.operator().send("POST", ACCOUNTS + "/" + id + "/feed/" + readOrConsent, null);
    }

    /** Names the real holder, and answers the link on which they approve. */
    public String awaitApprovalUrl() {
        change("'psu_id':'" + Holder.USER_ID + "'");
        Platform.eventually().until(() -> ask("consent").status() == 200);
        return read().get("approval_url").asText();
    }

    /** Asks for refunds that are each a cent larger than the last, gathers them, and answers the batch. */
    public JsonNode batchOfRefunds(Merchant merchant, String payment, int count) {
        List<String> refunds = IntStream.range(0, count)
                .mapToObj(i -> merchant.api()
                        .post("/v1/refunds", json("{'payment_id':'%s','amount':%d}".formatted(payment, 100 + i)))
                        .expect(201)
                        .get("id")
                        .asText())
                .toList();
        refunds.forEach(refund -> Platform.eventually()
                .untilAsserted(() -> assertThat(merchant.api()
                                .get("/v1/refunds/" + refund)
                                .json()
                                .get("waiting_for")
                                .asText())
                        .isEqualTo("signature")));
        JsonNode batch = Platform.operator()
                .post("/v1/outbound-batches", json("{'collection_account_id':'" + id + "'}"))
                .expect(201);
        assertThat(batch.get("count").asInt()).isEqualTo(count);
        return batch;
    }

    public static String signAgain(JsonNode batch) {
        return Platform.operator()
                .send("POST", "/v1/outbound-batches/" + batch.get("id").asText() + "/authorise", null)
                .expect(200)
                .get("approval_url")
                .asText();
    }

    public static void awaitItems(JsonNode batch, String status) {
        Platform.eventually()
                .untilAsserted(() -> assertThat(Platform.operator()
                                .get("/v1/outbound-batches/" + batch.get("id").asText() + "/items")
                                .expect(200)
                                .get("refunds"))
                        .extracting(refund -> refund.get("status").asText())
                        .containsOnly(status));
    }
}

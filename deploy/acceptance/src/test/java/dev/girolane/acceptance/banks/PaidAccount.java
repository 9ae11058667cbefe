package dev.girolane.acceptance.banks;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;

/** A new collection account at a connected bank, which is being read and holds one settled payment of 45.00. */
public record PaidAccount(BankAccount atBank, OperatorsAccount account, Merchant merchant, String payment) {
    public static PaidAccount at(ConnectedBank bank, Merchant merchant, Holder payer) {
        BankAccount atBank = BankAccount.open(Platform.operator(), "Platform", "EUR", 0, 1);
        OperatorsAccount account = OperatorsAccount.open(bank, atBank.iban(), "");
        Holder.APPROVING.visit(account.awaitApprovalUrl());
        String payment = account.createPayment(merchant, 4_500);
        payer.visit(bank.goThere(payment));
        merchant.awaitStatus(payment, "settled");
        return new PaidAccount(atBank, account, merchant, payment);
    }

    public static JsonNode read(JsonNode batch) {
        return Platform.operator()
                .get("/v1/outbound-batches/" + batch.get("id").asText())
                .expect(200);
    }

    public JsonNode batchOfRefunds(int count) {
        return account.batchOfRefunds(merchant, payment, count);
    }

    /** Puts the next look at each item an hour away, as it is minutes away for one that has waited long. */
    public void putOffPolls(JsonNode batch) {
        Platform.eventually()
                .until(() -> Platform.count("""
                WITH put_off AS (UPDATE girolane_collections.job SET run_at = now() + interval '1 hour', turn = turn + 1
                    WHERE kind = 'send-outbound' AND subject IN (SELECT id FROM girolane_collections.outbound WHERE batch_id = ?) RETURNING 1)
                SELECT count(*) FROM put_off""", batch.get("id").asText())
                        == batch.get("count").asInt());
    }

    long unsignedAtBank() {
        return Platform.count(
                "SELECT count(*) FROM girolane_sandbox_bank.payment WHERE state = 'received' AND strpos(terms::text, ?) > 0",
                atBank.iban());
    }
}

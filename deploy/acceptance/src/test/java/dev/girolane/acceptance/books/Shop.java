package dev.girolane.acceptance.books;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.acceptance.harness.Reply;
import java.util.Optional;

/** A merchant who pays 1.00 for each refund, and a payer with 1,000.00 at the sandbox bank. */
record Shop(Merchant merchant, String payerIban) {
    static Shop open() {
        Merchant merchant = Merchant.open();
        String plan = Platform.liveOperator()
                .post("/v1/fee-plans", "{\"name\":\"Refunds\",\"rates\":[{\"refund_fixed\":100}]}")
                .expect(201)
                .get("id")
                .asText();
        Platform.liveOperator()
                .send("PATCH", "/v1/accounts/" + merchant.id(), "{\"fee_plan_id\":\"" + plan + "\"}")
                .expect(200);
        return new Shop(merchant, bankAccount(merchant, "Paying Customer", 100_000));
    }

    static String bankAccount(Merchant tenant, String holder, long balance) {
        return tenant.api()
                .post(
                        "/v1/sandbox/bank-accounts",
                        "{\"holder\":\"%s\",\"currency\":\"EUR\",\"balance\":%d}".formatted(holder, balance))
                .expect(201)
                .get("iban")
                .asText();
    }

    Client api() {
        return merchant.api();
    }

    JsonNode ask(long amount, String more) {
        return api().post("/v1/payments", "{\"amount\":%d,\"currency\":\"EUR\"%s}".formatted(amount, more))
                .expect(201);
    }

    void transfer(JsonNode details, long amount, String remittance) {
        api().post(
                        "/v1/sandbox/transfers",
                        "{\"amount\":%d,\"currency\":\"EUR\",\"creditor_iban\":%s,\"debtor_iban\":\"%s\",\"remittance\":\"%s\"}"
                                .formatted(amount, details.get("iban"), payerIban, remittance))
                .expect(201);
    }

    void transfer(JsonNode details, long amount) {
        transfer(details, amount, details.get("reference").asText());
    }

    /** Answers the id of a payment that has settled. */
    String paid(long amount, long sent) {
        JsonNode payment = ask(amount, "");
        transfer(payment.get("transfer"), sent);
        return merchant.awaitStatus(payment.get("id").asText(), "settled")
                .get("id")
                .asText();
    }

    Reply refund(String payment, String more) {
        return api().post("/v1/refunds", "{\"payment_id\":\"%s\"%s}".formatted(payment, more));
    }

    JsonNode await(JsonNode refundOrPayout, String field, String value) {
        String id = refundOrPayout.get("id").asText();
        return Platform.eventually()
                .until(
                        () -> api().get((id.startsWith("po_") ? "/v1/payouts/" : "/v1/refunds/") + id)
                                .expect(200),
                        now -> now.get(field).asText().equals(value));
    }

    long available() {
        return merchant.balance("EUR").get("available").asLong();
    }

    long atBank(String iban) {
        return api().get("/v1/sandbox/bank-accounts/" + iban)
                .expect(200)
                .get("balance")
                .asLong();
    }

    /** Answers the IBAN of a new, verified payout account. */
    String addPayoutAccount() {
        String iban = bankAccount(merchant, "Harbour Coffee", 0);
        String path = "/v1/accounts/" + merchant.id() + "/payout-accounts";
        String id = Platform.liveOperator()
                .post(path, "{\"currency\":\"EUR\",\"iban\":\"%s\",\"holder\":\"Harbour Coffee\"}".formatted(iban))
                .expect(201)
                .get("id")
                .asText();
        Platform.liveOperator().send("POST", path + "/" + id + "/verify", null).expect(200);
        return iban;
    }

    static JsonNode reconciliation(String iban) {
        return Platform.operator()
                .get("/v1/reconciliation")
                .expect(200)
                .get("data")
                .valueStream()
                .filter(line -> line.get("iban").asText().equals(iban))
                .findFirst()
                .orElseThrow();
    }

    static JsonNode awaitUnmatched(String text) {
        return Platform.eventually()
                .until(
                        () -> Platform.operator()
                                .get("/v1/unmatched-entries?limit=200")
                                .expect(200)
                                .get("data")
                                .valueStream()
                                .filter(entry -> entry.toString().contains(text))
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow();
    }
}

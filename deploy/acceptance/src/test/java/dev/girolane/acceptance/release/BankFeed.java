package dev.girolane.acceptance.release;

import com.fasterxml.jackson.databind.JsonNode;

/** A collection account at the sandbox bank. */
public record BankFeed(Api operator, String currency, String accountId, String iban) implements Feed {
    public static BankFeed of(Api operator, String currency) {
        JsonNode line = Feed.reconciliation(operator, currency);
        return new BankFeed(
                operator,
                currency,
                line.get("collection_account_id").asText(),
                line.get("iban").asText());
    }

    @Override
    public Person person(Api tenant, String name) {
        return new Person(
                name,
                tenant.post(
                                "/v1/sandbox/bank-accounts",
                                "{'holder':'%s','currency':'%s','balance':10000000}",
                                name,
                                currency)
                        .get("iban")
                        .asText());
    }

    @Override
    public void credit(Api tenant, Person payer, long amount, String text) {
        tenant.post(
                "/v1/sandbox/transfers",
                "{'amount':%s,'currency':'%s','creditor_iban':'%s','remittance':'%s','%s':'%s'}",
                amount,
                currency,
                iban,
                text,
                payer.iban() == null ? "debtor_name" : "debtor_iban",
                payer.iban() == null ? payer.name() : payer.iban());
    }

    @Override
    public void reverse(Person payer, long amount, String text) {
        operator.post("/v1/sandbox/reversals", "{'reference':'%s','iban':'%s'}", text, iban);
    }

    @Override
    public void complete(Api tenant, JsonNode outbound) {
        tenant.await(Feed.pathOf(outbound), "status", "completed");
    }

    @Override
    public void sendBack(JsonNode outbound, Person receiver, long charge) {
        operator.post(
                "/v1/sandbox/returns", "{'reference':%s,'charge':%s}", outbound.get("transfer_reference"), charge);
    }

    public void sign(JsonNode batch) {
        operator.post("/v1/sandbox/approvals", "{'token':%s,'outcome':'approve'}", batch.get("approval_url"));
    }
}

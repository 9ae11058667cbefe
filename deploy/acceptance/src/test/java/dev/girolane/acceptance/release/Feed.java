package dev.girolane.acceptance.release;

import com.fasterxml.jackson.databind.JsonNode;
import org.jspecify.annotations.Nullable;

/** A collection account's bank, played so that the same history can be told over a connection and in statement files. */
public interface Feed {
    record Person(String name, @Nullable String iban) {}

    String currency();

    String accountId();

    /** Someone with a bank account of their own, opened where the tenant can pay from it. */
    Person person(Api tenant, String name);

    void credit(Api tenant, Person payer, long amount, String text);

    /** The bank takes back the latest credit with that text. */
    void reverse(Person payer, long amount, String text);

    /** Takes a refund or a payout to the bank, and returns once it is completed. */
    void complete(Api tenant, JsonNode outbound);

    /** The receiving bank sends a completed refund or payout back. */
    void sendBack(JsonNode outbound, Person receiver, long charge);

    static String pathOf(JsonNode outbound) {
        return (Api.id(outbound).startsWith("po_") ? "/v1/payouts/" : "/v1/refunds/") + Api.id(outbound);
    }

    static JsonNode reconciliation(Api operator, String currency) {
        return operator.awaitListed(
                "/v1/reconciliation", line -> line.get("currency").asText().equals(currency));
    }
}

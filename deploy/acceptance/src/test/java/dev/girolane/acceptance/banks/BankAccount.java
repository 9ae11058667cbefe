package dev.girolane.acceptance.banks;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Client;
import java.util.List;

/** An account at the sandbox bank, and the client that may read it. */
public record BankAccount(Client owner, String iban) {
    public static BankAccount open(Client owner, String currency, long balance) {
        return open(owner, "Astrid Müller", currency, balance, 1);
    }

    public static BankAccount open(Client owner, String holder, String currency, long balance, int signers) {
        return new BankAccount(
                owner,
                owner.post(
                                "/v1/sandbox/bank-accounts",
                                "{\"holder\":\"%s\",\"currency\":\"%s\",\"balance\":%d,\"signers\":%d}"
                                        .formatted(holder, currency, balance, signers))
                        .expect(201)
                        .get("iban")
                        .asText());
    }

    public long balance() {
        return read().get("balance").asLong();
    }

    /** Newest first. */
    public List<JsonNode> entries() {
        return read().get("entries").valueStream().toList();
    }

    private JsonNode read() {
        return owner.get("/v1/sandbox/bank-accounts/" + iban).expect(200);
    }
}

package dev.girolane.acceptance.access;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;

/** Issues keys as the operator. */
final class Keys {
    private Keys() {}

    record Key(String id, Client client) {}

    static Key issue(Merchant merchant, String body) {
        JsonNode key = Platform.liveOperator()
                .post("/v1/accounts/" + merchant.id() + "/api-keys", body)
                .expect(201);
        return new Key(key.get("id").asText(), new Client(key.get("secret").asText()));
    }
}

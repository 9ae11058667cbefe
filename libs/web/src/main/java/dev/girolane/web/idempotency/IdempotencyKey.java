package dev.girolane.web.idempotency;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import dev.girolane.database.Statement;
import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.json.Json;
import dev.girolane.runtime.Digests;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.problem.Problem;
import java.util.Optional;

/**
 * A caller's key for one request.
 *
 * @param fingerprint of the route and the body; the order of fields and white space do not count
 */
record IdempotencyKey(AccountId account, Mode mode, String key, String fingerprint) {
    private static final String HEADER = "Idempotency-Key";
    private static final ObjectWriter SORTED = Json.MAPPER.writer().with(JsonNodeFeature.WRITE_PROPERTIES_SORTED);

    static Optional<IdempotencyKey> of(Call call) {
        String key = call.header(HEADER).orElse(null);
        if (key == null) {
            return Optional.empty();
        }
        if (key.isBlank() || key.length() > 255) {
            throw new Problem(400, "invalid_idempotency_key", HEADER + " must have from 1 to 255 characters.");
        }
        Caller caller = call.caller();
        // The actor counts, so that an account cannot replay what the operator or its reseller was told.
        String request = call.uri() + "\n" + caller.ownType() + "\n"
                + call.body().map(IdempotencyKey::canonical).orElse("");
        return Optional.of(new IdempotencyKey(caller.accountId(), caller.mode(), key, Digests.sha256(request)));
    }

    Statement where(Statement statement) {
        return statement.plus("WHERE account_id = ? AND mode = ? AND key = ?", account, mode, key);
    }

    String purpose() {
        return "idempotency:" + account + ":" + mode + ":" + key;
    }

    private static String canonical(JsonNode body) {
        try {
            return SORTED.writeValueAsString(body);
        } catch (JsonProcessingException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}

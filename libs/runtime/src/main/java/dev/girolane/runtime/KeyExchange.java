package dev.girolane.runtime;

import dev.girolane.events.id.AccountId;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The call by which the gateway turns an API key into a token. */
public final class KeyExchange {
    public static final String PATH = "/internal/key-exchanges";

    /** The codes of the two refusals. */
    public static final String UNKNOWN_KEY = "unknown_key";

    public static final String CANNOT_ACT = "cannot_act_for_account";

    private KeyExchange() {}

    /** @param actingFor the merchant named in {@code Girolane-Account} */
    public record Request(String key, @Nullable AccountId actingFor) {
        @Override
        public String toString() {
            return "Request[hidden]";
        }
    }

    /** @param rateAccount whose rate the requests count against: the key's own account */
    public record Grant(String token, Instant expiresAt, AccountId rateAccount, int rateLimit) {
        @Override
        public String toString() {
            return "Grant[" + rateAccount + "]";
        }
    }
}

package dev.girolane.runtime;

import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The calls by which the gateway turns an API key or an OAuth token into a token for the services, and keeps that true. */
public final class KeyExchange {
    public static final String PATH = "/internal/key-exchanges";
    public static final String CHANGES_PATH = "/internal/access-changes";

    /** The codes of the two refusals. */
    public static final String UNKNOWN_KEY = "unknown_key";

    public static final String CANNOT_ACT = "cannot_act_for_account";

    private KeyExchange() {}

    /**
     * @param key an API key or an OAuth access token
     * @param actingFor the merchant named in {@code Girolane-Account}
     * @param inSandbox whether a live credential is to work in the sandbox
     */
    public record Request(String key, @Nullable AccountId actingFor, boolean inSandbox) {
        @Override
        public String toString() {
            return "Request[hidden]";
        }
    }

    /**
     * @param expiresAt never after the credential's own end
     * @param rateAccount whose rate the requests count against: the credential's own account
     * @param dependsOn a change to any of these accounts puts the grant in doubt
     */
    public record Grant(
            String token,
            Instant expiresAt,
            String credential,
            Mode mode,
            AccountId rateAccount,
            int rateLimit,
            List<AccountId> dependsOn) {
        @Override
        public String toString() {
            return "Grant[" + rateAccount + "]";
        }
    }

    /**
     * The accounts whose standing or credentials have changed since the cursor given as {@code since}.
     *
     * @param checkSecret see {@link ApiKeys}
     */
    public record Changes(String cursor, List<AccountId> accounts, String checkSecret) {
        @Override
        public String toString() {
            return "Changes" + accounts;
        }
    }
}

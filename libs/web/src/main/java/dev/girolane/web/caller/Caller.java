package dev.girolane.web.caller;

import dev.girolane.events.Mode;
import dev.girolane.events.account.AccountStatus;
import dev.girolane.events.account.AccountType;
import dev.girolane.events.account.KybStatus;
import dev.girolane.events.id.AccountId;
import dev.girolane.web.problem.Problem;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The account that a request is for, as its token says.
 *
 * @param credential the id of the key that was used
 * @param actor the operator or reseller that is acting for the account, if one is
 */
public record Caller(
        String credential,
        Mode mode,
        Set<String> scopes,
        AccountId accountId,
        AccountType accountType,
        long accountNumber,
        String accountName,
        AccountStatus accountStatus,
        KybStatus kybStatus,
        @Nullable AccountId resellerId,
        @Nullable Actor actor) {
    public static final String EVERY_SCOPE = "*";

    public record Actor(AccountId id, AccountType type) {}

    /** Whoever may write a resource may read it. */
    public boolean hasScope(String scope) {
        return scopes.contains(EVERY_SCOPE)
                || scopes.contains(scope)
                || scopes.contains(scope.replace(".read", ".write"));
    }

    /** The type of the account that the credential belongs to. */
    public AccountType ownType() {
        return actor == null ? accountType : actor.type();
    }

    public void requireOperator() {
        if (ownType() != AccountType.OPERATOR) {
            throw Problem.forbidden("operator_only", "Only the operator may do this.");
        }
    }

    public void requireSandbox() {
        if (mode != Mode.SANDBOX) {
            throw Problem.forbidden("sandbox_only", "This route takes a sandbox key (gl_test_…).");
        }
    }

    public void requireLive() {
        if (mode != Mode.LIVE) {
            throw Problem.forbidden(
                    "live_credential_required", "Both modes share this, so changing it takes a live key (gl_live_…).");
        }
    }
}

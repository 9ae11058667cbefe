package dev.girolane.web.caller;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.model.Mode;
import dev.girolane.model.account.AccountStatus;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.account.KybStatus;
import dev.girolane.model.account.Role;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.statement.Author;
import dev.girolane.web.problem.Problem;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Set;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/**
 * The account that a request is for, as its token says.
 *
 * @param credential the id of the key or the OAuth client that was used
 * @param actor the operator or reseller that is acting for the account, if one is
 * @param user the person who signed in, if one did
 * @param everApproved whether the account's KYB is approved, or once was
 */
@Builder(style = BuilderStyle.STAGED)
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
        @Nullable Actor actor,
        @Nullable Person user,
        boolean everApproved,
        Provenance provenance) {
    public static final String EVERY_SCOPE = "*";
    public static final String EVERY_READ_SCOPE = "*.read";

    /** Scopes that only the operator can give, and so are not among another account's {@link #EVERY_SCOPE}. */
    public static final Set<String> RESERVED_SCOPES = Set.of(Scope.FINANCING_DECIDE.wireName());

    public Caller {
        // A token that the previous version signed has neither.
        everApproved |= kybStatus == KybStatus.APPROVED;
        provenance = requireNonNullElse(provenance, Provenance.UNLIMITED);
    }

    /**
     * What limits a key or an OAuth client besides its scopes.
     *
     * @param makerId the user who made it, directly or through other keys and clients
     * @param expiresAt of a key that expires
     * @param restricted whether its maker has been removed, or now has a role that could not have made it
     * @param makerAccount the account whose credential or user made it
     */
    public record Provenance(
            @Nullable String makerId,
            @Nullable Instant expiresAt,
            boolean restricted,
            @Nullable AccountId makerAccount) {
        public static final Provenance UNLIMITED = new Provenance(null, null, false, null);
    }

    public record Actor(AccountId id, AccountType type) {}

    /**
     * @param signedInAt when they last gave their password
     * @param unconfirmedUntil of someone whom an API key let in, and who may not yet say where money goes
     */
    public record Person(
            String id,
            String email,
            Role role,
            Instant signedInAt,
            @Nullable Instant unconfirmedUntil) {
        /** Whether they have just proved who they are, as the most dangerous changes require. */
        public boolean isFreshAt(Instant now) {
            return freshUntil().isAfter(now);
        }

        public Instant freshUntil() {
            return signedInAt.plus(Duration.ofMinutes(5));
        }

        @Override
        public String toString() {
            return "Person[" + id + "]";
        }
    }

    /** A program, with no person behind it. */
    public Caller(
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
        this(
                credential,
                mode,
                scopes,
                accountId,
                accountType,
                accountNumber,
                accountName,
                accountStatus,
                kybStatus,
                resellerId,
                actor,
                null,
                false,
                Provenance.UNLIMITED);
    }

    /** Whoever may write a resource may read it. */
    public static boolean covers(Collection<String> held, String scope) {
        return (held.contains(EVERY_SCOPE) && !RESERVED_SCOPES.contains(scope))
                || held.contains(scope)
                || (scope.endsWith(".read")
                        && (held.contains(EVERY_READ_SCOPE) || held.contains(scope.replace(".read", ".write"))));
    }

    public boolean hasScope(Scope scope) {
        return holds(scope.wireName());
    }

    /** For a scope's name or a wildcard. A person is held to their role as well as to their token. */
    public boolean holds(String scope) {
        boolean granted = covers(scopes, scope) || (ownType() == AccountType.OPERATOR && scopes.contains(EVERY_SCOPE));
        return granted && (user == null || Roles.allows(user.role(), scope));
    }

    public Author author() {
        return new Author(credential, user == null ? null : user.id(), user == null ? null : user.email());
    }

    /** The account that the credential belongs to. */
    public AccountId ownId() {
        return actor == null ? accountId : actor.id();
    }

    /** The type of the account that the credential belongs to. */
    public AccountType ownType() {
        return actor == null ? accountType : actor.type();
    }

    /** Whether the sender is the operator, acting for this account. */
    public boolean operatorActs() {
        return actor != null && actor.type() == AccountType.OPERATOR;
    }

    /** Whether the sender may be this merchant's reseller: it acts for the merchant, or made the key or client, and so knows its secret. */
    public boolean resellerActs() {
        return actor != null
                ? actor.type() == AccountType.RESELLER
                : user == null && resellerId != null && resellerId.equals(provenance.makerAccount());
    }

    /** Refuses if the account is suspended, even when the operator is acting for it. */
    public void requireActive() {
        if (accountStatus == AccountStatus.SUSPENDED) {
            throw Problem.forbidden(
                    "account_suspended",
                    operatorActs()
                            ? "This account is suspended, so nothing new can be asked of its payers. Resume it first."
                            : "This account is suspended. Ask the operator to resume it.");
        }
    }

    /** Refuses a restricted credential, which may not change who can reach the account or its money. */
    public void requireUnrestricted() {
        if (provenance.restricted()) {
            throw Problem.forbidden(
                    "credential_restricted",
                    "Whoever made this key or client has left or has a lesser role, so it can no longer change users, keys, clients or payout accounts. An owner can roll the key, or rotate the client's secret.");
        }
    }

    /** Once a merchant has been approved, its reseller has no say in who can reach its money. A later rejection gives none back. */
    public void requireInCharge(String what) {
        if (resellerActs() && everApproved) {
            throw merchantApproved(what);
        }
    }

    /**
     * For a change by which a thief with a stolen key could lead live money elsewhere.
     *
     * @param done such as "A live bank account is added"
     */
    public void requireProvedUser(String what, String done, Instant now) {
        requireInCharge(what);
        if (mode == Mode.SANDBOX) {
            return;
        }
        requireUnrestricted();
        if (ownType() != AccountType.OPERATOR && (user == null || !user.isFreshAt(now))) {
            throw Problem.forbidden(
                    "fresh_sign_in_required",
                    done + " by a user who signed in within the last 5 minutes, or by the operator.");
        }
        if (user != null
                && user.unconfirmedUntil() != null
                && user.unconfirmedUntil().isAfter(now)) {
            throw Problem.forbidden(
                    "user_unconfirmed",
                    "An API key let you in. Ask an owner to confirm you, or wait until a day has passed.");
        }
    }

    public static Problem merchantApproved(String what) {
        return Problem.forbidden(
                "merchant_approved",
                "A reseller cannot change the " + what
                        + " of a merchant that has been approved. Nor can a key or client that the reseller made, until an owner replaces its secret.");
    }

    public void requireScope(Scope scope) {
        requireHeld(scope.wireName());
    }

    public void requireHeld(String scope) {
        if (!holds(scope)) {
            throw Problem.forbidden("insufficient_scope", "This needs the scope " + scope + ".");
        }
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
